// RDF/XML, one rdf:Description a subject.
#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/rdf/name_characters.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/rdf/write/abbreviations.hpp"
#include "mapping/rdf/write/syntaxes.hpp"

namespace cw::rdf {
namespace {

// Where the longest XML name at the end of `iri` begins, if there is one. A percent escape stays
// whole in the namespace.
std::optional<size_t> local_name_start(std::string_view iri) {
  std::optional<size_t> start;
  for (size_t at = 0; at < iri.size();) {
    const CodePoint next = first_code_point(iri.substr(at));
    if (!is_name_part(next.value) && next.value != '.') {
      start.reset();
    } else if (!start && is_name_start(next.value)) {
      start = at;
    }
    at += next.value == '%' ? 3 : next.size;
  }
  return start;
}

bool is_syntax_name(std::string_view iri) {
  return iri.starts_with(ns) &&
         is_one_of(iri.substr(ns.size()),
                   {"RDF", "ID", "about", "bagID", "parseType", "resource", "nodeID", "li",
                    "aboutEach", "aboutEachPrefix", "Description", "datatype"});
}

class RdfXml final : public Syntax {
 public:
  explicit RdfXml(const Prefixes& prefixes) : abbreviations_(prefixes) {}

  const Layout& layout() const override {
    static const Layout instance{.close = "  </rdf:Description>\n"};
    return instance;
  }
  const Escaper& escaper() const override { return Escaper::xml(); }

  Frame subject(const NodeShape& node) override {
    return reference("  <rdf:Description", "about", node, ">\n");
  }

  Frame link(const Term& predicate, const NodeShape& object) override {
    return reference(element(predicate).before, "resource", object, "/>\n");
  }

  Frame value(const Term& predicate, const Term& like) override {
    Frame frame = element(predicate);
    if (!like.language.empty()) frame.before += " xml:lang=\"" + like.language + "\"";
    if (!like.datatype.empty())
      frame.before += " rdf:datatype=\"" + escaper()(like.datatype) + "\"";
    frame.before += '>';
    return frame;
  }

  std::string in_graph(const Term& name, std::string_view /*groups*/) override {
    refuse_named_graph(name, "RDF/XML");
  }

  std::string header() override {
    std::string text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF";
    Prefixes used = abbreviations_.freeze();
    used["rdf"] = ns;
    for (const auto& [prefix, space] : used) {
      text +=
          "\n    xmlns" + (prefix.empty() ? "" : ":" + prefix) + "=\"" + escaper()(space) + "\"";
    }
    return text + ">\n";
  }
  std::string footer() const override { return "</rdf:RDF>\n"; }

 private:
  Frame reference(const std::string& start, const char* attribute, const NodeShape& node,
                  const char* end) const {
    return {start + " rdf:" + (node.blank ? "nodeID" : attribute) + "=\"" + escaper()(node.head),
            escaper()(node.tail) + "\"" + end};
  }

  // The start tag without its ">", and the end tag.
  Frame element(const Term& predicate) {
    const std::optional<size_t> start = local_name_start(predicate.text);
    if (!start || is_syntax_name(predicate.text)) {
      throw Inexpressible("RDF/XML can't hold the predicate <" + predicate.text + ">, which " +
                          (start ? "it reserves" : "ends in no XML name") +
                          ". Use the format turtle or ntriples.");
    }
    const std::string space = predicate.text.substr(0, *start);
    std::string name = predicate.text.substr(*start);
    std::string declaration;
    if (const std::string* prefix = abbreviations_.prefix_of(space); prefix == nullptr) {
      declaration = " xmlns=\"" + escaper()(space) + "\"";
    } else if (!prefix->empty()) {
      name = *prefix + ":" + name;
    }
    return {"    <" + name + declaration, "</" + name + ">\n"};
  }

  Abbreviations abbreviations_;
};

}  // namespace

std::unique_ptr<Syntax> make_rdfxml(const Prefixes& prefixes) {
  return std::make_unique<RdfXml>(prefixes);
}

}  // namespace cw::rdf
