#include "mapping/rdf/read/recognise.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "mapping/rdf/read/turtle/tokens.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::rdf {
namespace {

constexpr std::string_view save_as = "save it as Turtle, RDF/XML or OWL/XML";

std::string_view foreign_syntax(std::string_view text) {
  const Token one = token_at(text, 0);
  const Token two = token_at(text, one.end());
  if (is_one_of(one.text, {"Prefix", "Ontology"}) && two.is("(")) return "OWL functional syntax";
  if (is_one_of(one.text, {"Prefix:", "Ontology:", "Namespace:", "Class:", "ObjectProperty:",
                           "DataProperty:", "AnnotationProperty:", "Individual:", "Datatype:"})) {
    return "OWL Manchester syntax";
  }
  if (one.text.starts_with("format-version:")) return "in the OBO format";
  if ((one.is("{") && two.kind == TokenKind::string) || (one.is("[") && two.is("{"))) {
    return has_text(text, "\"@") ? "JSON-LD" : "JSON";
  }
  if (text.starts_with("{\\rtf")) return "rich text (RTF)";
  return {};
}

bool is_html(std::string_view text) {
  const std::string start = lower(trim(text).substr(0, 200));
  return start.starts_with("<!doctype html") || start.starts_with("<html ") ||
         (start.starts_with("<html>") && has_text(lower(text), "</html>"));
}

Error web_page(const std::string& name) {
  return Error{name + ": this is an HTML page; download the ontology itself, as Turtle or RDF/XML"};
}

// owl:Ontology can also be the root of RDF/XML, where it has RDF's attributes and properties.
bool is_owl_xml(const xml::Node& root) {
  if (!root.name.is(owl::ns, "Ontology") || root.attribute(ns, "about") != nullptr) return false;
  if (root.attribute("", "ontologyIRI") != nullptr) return true;
  const std::vector<const xml::Node*> children = root.elements();
  if (children.empty()) return true;
  const xml::Name& name = children[0]->name;
  return name.space == owl::ns && name.local[0] >= 'A' && name.local[0] <= 'Z';
}

// RDF/XML may go without rdf:RDF, but most XML that does is not meant as RDF.
bool is_rdf_xml(const xml::Tree& tree) {
  const std::string_view space = tree.root.name.space;
  return space.ends_with('#') || space.ends_with('/') ||
         std::any_of(tree.namespaces.begin(), tree.namespaces.end(),
                     [](const auto& declared) { return declared.second == ns; });
}

}  // namespace

void refuse_foreign_syntax(std::string_view text, const std::string& name) {
  if (is_html(text)) throw web_page(name);
  if (const std::string_view syntax = foreign_syntax(text); !syntax.empty()) {
    throw Error(fmt::format("{}: this is {}, which is not read; {}", name, syntax, save_as));
  }
}

// Turtle can start with <name> too, but has no attributes and no end tag.
bool looks_like_xml(std::string_view text) {
  text = trim(text);
  if (!text.starts_with('<')) return false;
  if (text.starts_with("<?xml") || text.starts_with("<!")) return true;
  const std::string_view tag = text.substr(1, text.find('>') - 1);
  if (tag.find_first_of("\"'", tag.find_first_of(" \t\r\n")) != std::string_view::npos) {
    return has_text(tag, "=");
  }
  return text.ends_with(fmt::format("</{}>", tag));
}

InputSyntax xml_syntax(const xml::Tree& tree, const std::string& name) {
  const xml::Node& root = tree.root;
  if (is_owl_xml(root)) return InputSyntax::owl_xml;
  if (root.name.local == "html") throw web_page(name);
  if (root.name.is("http://www.w3.org/2006/12/owl2-xml#", "Ontology")) {
    throw Error(fmt::format(
        "{}: this is a draft form of OWL/XML; open it in a current editor and {}", name, save_as));
  }
  if (root.name.local == "RDF" ? root.name.space == ns : is_rdf_xml(tree))
    return InputSyntax::rdf_xml;
  throw Error(message_at(
      name, root.place,
      fmt::format(
          "this XML is neither RDF/XML nor OWL/XML: its root is {} in the namespace \"{}\", "
          "not RDF in \"{}\" or Ontology in \"{}\"",
          root.name.local, excerpt(root.name.space), ns, owl::ns)));
}

}  // namespace cw::rdf
