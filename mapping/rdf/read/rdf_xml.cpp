#include "mapping/rdf/read/rdf_xml.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "drivers/base/text.hpp"
#include "mapping/rdf/read/xml/canonical.hpp"
#include "mapping/rdf/read/xml/characters.hpp"
#include "mapping/rdf/read/xml/scope.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::rdf {
namespace {

using xml::Attribute;
using xml::Node;
using xml::Scope;

Term rdf_term(std::string_view local) {
  return iri(std::string(ns).append(local));
}

// Whether the syntax itself uses the name, so that it can be neither a class nor a property.
bool is_reserved(const xml::Name& name) {
  return name.space == ns &&
         is_one_of(name.local, {"RDF", "ID", "about", "parseType", "resource", "nodeID", "datatype",
                                "aboutEach", "aboutEachPrefix", "bagID"});
}

// An element's attributes, sorted into those of the syntax and those that state properties.
struct Attributes {
  std::map<std::string_view, const Attribute*> syntax;
  std::vector<const Attribute*> properties;

  const Attribute* operator[](std::string_view local) const {
    const auto found = syntax.find(local);
    return found == syntax.end() ? nullptr : found->second;
  }
};

// A node, with the IRI as the file spells it if it has one.
struct Object {
  Term term;
  const Attribute* reference = nullptr;
};

// A property element, waiting for its object.
struct Arc {
  Term subject;
  Term predicate;
  std::optional<Term> reification;
  Place place;
};

class Reader {
 public:
  explicit Reader(Builder& builder) : builder_(builder) {}

  void read(const Node& root) {
    const Scope outside{builder_.base()};
    if (!root.name.is(ns, "RDF")) {
      read_node(root, outside);
      return;
    }
    allow_only(attributes_of(root), {}, false, "on rdf:RDF");
    for (const Node* child : elements_of(root)) read_node(*child, outside.within(root));
  }

 private:
  Attributes attributes_of(const Node& element) const {
    Attributes found;
    for (const Attribute& attribute : element.attributes) {
      xml::Name name = attribute.name;
      if (lower(name.prefix.empty() ? name.local : name.prefix).starts_with("xml")) continue;
      if (name.is("http://www.w3.org/2001/XMLSchema-instance", "schemaLocation")) continue;
      if (name.space.empty()) {
        // The first version of RDF let these five go without a prefix.
        if (!is_one_of(name.local, {"ID", "about", "resource", "parseType", "type"})) {
          builder_.fail(attribute.place,
                        fmt::format("the attribute {} needs a prefix", name.local));
        }
        name.space = ns;
      }
      if (!is_reserved(name) && !name.is(ns, "li") && !name.is(ns, "Description")) {
        found.properties.push_back(&attribute);
      } else if (!found.syntax.emplace(name.local, &attribute).second) {
        builder_.fail(attribute.place, fmt::format("rdf:{} is repeated", name.local));
      }
    }
    return found;
  }

  void allow_only(const Attributes& attributes, std::initializer_list<std::string_view> syntax,
                  bool properties, std::string_view where) const {
    const auto refuse = [&](const Attribute& attribute) {
      builder_.fail(attribute.place,
                    fmt::format("{} is not allowed {}", attribute.name.written(), where));
    };
    for (const auto& [local, attribute] : attributes.syntax) {
      if (!contains(syntax, local)) refuse(*attribute);
    }
    if (!properties && !attributes.properties.empty()) refuse(*attributes.properties[0]);
  }

  std::vector<const Node*> elements_of(const Node& parent) const {
    if (const Node* words = parent.first_words()) {
      builder_.fail(words->place, fmt::format("expected an element in {}, not the text \"{}\"",
                                              parent.name.written(), excerpt(trim(words->text))));
    }
    return parent.elements();
  }

  Term term_of(const xml::Name& name, const Scope& scope, Place place) {
    if (name.space.empty()) {
      builder_.fail(place, fmt::format("{} has no namespace; give it a prefix", name.local));
    }
    return builder_.resolve(scope.base, std::string(name.space).append(name.local), place);
  }

  Term resolved(const Attribute& attribute, const Scope& scope) {
    return builder_.resolve(scope.base, attribute.value, attribute.place);
  }

  const std::string& checked_name(const Attribute& attribute) const {
    if (!xml::is_ncname(attribute.value)) {
      builder_.fail(attribute.place,
                    fmt::format("{} must be an XML name, which \"{}\" is not",
                                attribute.name.written(), excerpt(attribute.value)));
    }
    return attribute.value;
  }

  Term identified(const Attribute& id, const Scope& scope) {
    Term term = builder_.resolve(scope.base, "#" + checked_name(id), id.place);
    if (!identifiers_.insert(term.text).second) {
      builder_.fail(id.place, fmt::format("rdf:ID=\"{0}\" is used twice; write rdf:about=\"#{0}\" "
                                          "to say more about it",
                                          id.value));
    }
    return term;
  }

  Term text_literal(std::string_view text, const Scope& scope, Place place) const {
    return scope.language.empty() ? literal(text) : builder_.tagged(text, scope.language, place);
  }

  void add(const Arc& arc, const Object& object) {
    Quad quad{arc.subject, arc.predicate, object.term};
    if (object.reference != nullptr) {
      builder_.add(std::move(quad), arc.place, object.reference->value);
    } else {
      builder_.add(std::move(quad), arc.place);
    }
    if (!arc.reification) return;
    builder_.add({*arc.reification, iri(type), rdf_term("Statement")}, arc.place);
    builder_.add({*arc.reification, rdf_term("subject"), arc.subject}, arc.place);
    builder_.add({*arc.reification, rdf_term("predicate"), arc.predicate}, arc.place);
    builder_.add({*arc.reification, rdf_term("object"), object.term}, arc.place);
  }

  // The node named by rdf:nodeID or by the attribute `address`, or else a new one.
  Object node_named(const Attributes& attributes, std::string_view address, const Scope& scope) {
    if (const Attribute* named = attributes[address]) return {resolved(*named, scope), named};
    const Attribute* label = attributes["nodeID"];
    return {label != nullptr ? builder_.labelled_blank(checked_name(*label))
                             : builder_.fresh_blank()};
  }

  // `arc` is the property that leads here, if any. Its statement goes before those of the node.
  void read_node(const Node& element, const Scope& outer, const Arc* arc = nullptr) {
    if (is_reserved(element.name) || element.name.is(ns, "li")) {
      builder_.fail(element.place, element.name.written() + " can't stand for a resource");
    }
    const Scope scope = outer.within(element);
    const Attributes attributes = attributes_of(element);
    allow_only(attributes, {"ID", "nodeID", "about"}, true, "on the element of a resource");
    if (attributes.syntax.size() > 1) {
      builder_.fail(element.place, "give only one of rdf:about, rdf:ID and rdf:nodeID");
    }
    const Attribute* id = attributes["ID"];
    const Object node =
        id != nullptr ? Object{identified(*id, scope)} : node_named(attributes, "about", scope);
    if (arc != nullptr) add(*arc, node);
    if (!element.name.is(ns, "Description")) {
      builder_.add({node.term, iri(type), term_of(element.name, scope, element.place)},
                   element.place);
    }
    add_property_attributes(node.term, attributes, scope);
    read_properties(element, node.term, scope);
  }

  void add_property_attributes(const Term& subject, const Attributes& attributes,
                               const Scope& scope) {
    for (const Attribute* attribute : attributes.properties) {
      const Place place = attribute->place;
      if (attribute->name.is(ns, "type") || attribute->name.is("", "type")) {
        builder_.add({subject, iri(type), resolved(*attribute, scope)}, place);
      } else {
        builder_.add({subject, term_of(attribute->name, scope, place),
                      text_literal(attribute->value, scope, place)},
                     place);
      }
    }
  }

  void read_properties(const Node& parent, const Term& subject, const Scope& outer) {
    size_t members = 0;
    for (const Node* element : elements_of(parent)) {
      const xml::Name& name = element->name;
      if (is_reserved(name) || name.is(ns, "Description")) {
        builder_.fail(element->place, name.written() + " can't stand for a property");
      }
      const Scope scope = outer.within(*element);
      const Attributes attributes = attributes_of(*element);
      Arc arc{subject,
              name.is(ns, "li") ? rdf_term(fmt::format("_{}", ++members))
                                : term_of(name, scope, element->place),
              std::nullopt, element->place};
      if (const Attribute* id = attributes["ID"]) arc.reification = identified(*id, scope);
      read_object(*element, attributes, arc, scope);
    }
  }

  void read_object(const Node& element, const Attributes& attributes, const Arc& arc,
                   const Scope& scope) {
    if (const Attribute* parse_type = attributes["parseType"]) {
      allow_only(attributes, {"ID", "parseType"}, false, "beside rdf:parseType");
      read_parse_type(element, parse_type->value, arc, scope);
    } else if (!element.elements().empty()) {
      allow_only(attributes, {"ID"}, false, "on a property that holds an element");
      const std::vector<const Node*> nodes = elements_of(element);
      if (nodes.size() > 1) {
        builder_.fail(nodes[1]->place, fmt::format("{} can hold only one element; repeat it, or "
                                                   "give it an rdf:parseType",
                                                   element.name.written()));
      }
      read_node(*nodes[0], scope, &arc);
    } else if (element.first_words() == nullptr &&
               (attributes["resource"] != nullptr || attributes["nodeID"] != nullptr ||
                !attributes.properties.empty())) {
      allow_only(attributes, {"ID", attributes["resource"] != nullptr ? "resource" : "nodeID"},
                 true, "on this property, whose other attributes give its value");
      const Object object = node_named(attributes, "resource", scope);
      add(arc, object);
      add_property_attributes(object.term, attributes, scope);
    } else {
      allow_only(attributes, {"ID", "datatype"}, false, "on a property whose value is text");
      const Attribute* datatype = attributes["datatype"];
      add(arc, {datatype != nullptr ? literal(element.content(), resolved(*datatype, scope).text)
                                    : text_literal(element.content(), scope, element.place)});
    }
  }

  void read_parse_type(const Node& element, std::string_view kind, const Arc& arc,
                       const Scope& scope) {
    if (kind == "Resource") {
      const Term node = builder_.fresh_blank();
      add(arc, {node});
      read_properties(element, node, scope);
    } else if (kind == "Collection") {
      read_collection(element, arc, scope);
    } else {
      if (kind != "Literal") {
        builder_.warn(element.place,
                      fmt::format("rdf:parseType=\"{}\" is unknown, so it is read as "
                                  "Literal, not Resource or Collection",
                                  excerpt(kind)));
      }
      const auto count = [&](size_t bytes) { builder_.count_expansion(bytes, element.place); };
      add(arc, {literal(xml::canonical_content(element, count), rdf_term("XMLLiteral").text)});
    }
  }

  void read_collection(const Node& element, Arc link, const Scope& scope) {
    for (const Node* item : elements_of(element)) {
      const Term cell = builder_.fresh_blank();
      add(link, {cell});
      const Arc to_item{cell, iri(first), std::nullopt, item->place};
      read_node(*item, scope, &to_item);
      link = {cell, iri(rest), std::nullopt, item->place};
    }
    add(link, {iri(nil)});
  }

  Builder& builder_;
  std::unordered_set<std::string> identifiers_;
};

}  // namespace

void read_rdf_xml(const xml::Tree& tree, Builder& builder) {
  const Scope scope = Scope{builder.base()}.within(tree.root);
  for (const auto& [prefix, space] : tree.namespaces) {
    if (space.empty() || prefix == "xml") continue;
    builder.declare_prefix(prefix, resolve_iri(scope.base, space));
  }
  Reader(builder).read(tree.root);
}

}  // namespace cw::rdf
