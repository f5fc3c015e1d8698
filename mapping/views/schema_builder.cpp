#include "mapping/views/schema_builder.hpp"

#include <ranges>

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/views/key_text.hpp"

namespace cw::mapping {

SchemaBuilder::SchemaBuilder(rdf::Graph& graph, const std::string& ontology, size_t number)
    : graph_(graph), label_start_("s" + std::to_string(number) + "_") {
  declare(rdf::iri(ontology), owl::ontology);
  declare(rdf::iri(vocab::primary_key), owl::annotation_property);
  declare(rdf::iri(vocab::unique_key), owl::annotation_property);
}

void SchemaBuilder::add(const rdf::Term& subject, std::string_view predicate,
                        const rdf::Term& object) {
  graph_.add(subject, predicate, object);
}

void SchemaBuilder::declare(const rdf::Term& term, std::string_view kind) {
  add(term, rdf::type, rdf::iri(kind));
}

void SchemaBuilder::annotate(const rdf::Term& term, const std::string& label,
                             const std::string& comment) {
  add(term, rdfs::label, rdf::literal(mended_utf8(label)));
  if (!comment.empty()) add(term, rdfs::comment, rdf::literal(mended_utf8(comment)));
}

void SchemaBuilder::declare_table(const rdf::Term& term, const db::Table& table) {
  declare(term, owl::class_type);
  annotate(term, table.label(), table.comment);
  if (!table.primary_key.empty()) annotate_key(term, vocab::primary_key, table, table.primary_key);
  for (const db::Key& key : table.unique_keys) annotate_key(term, vocab::unique_key, table, key);
}

void SchemaBuilder::annotate_key(const rdf::Term& term, std::string_view property,
                                 const db::Table& table, const db::Key& key) {
  add(term, property, rdf::literal(mended_utf8(spell_names(table.names_of(key)))));
}

rdf::Term SchemaBuilder::declare_value(const rdf::Term& property, const LiteralType& type) {
  declare(property, owl::datatype_property);
  declare(property, owl::functional_property);
  if (type.datatype.empty()) return rdf::iri(rdfs::literal);
  rdf::Term range = rdf::iri(type.datatype);
  add(property, rdfs::range, range);
  const bool in_owl =
      range.text.starts_with(xsd::ns) && !is_one_of(range.text, {xsd::date, xsd::time, xsd::year});
  if (!in_owl) declare(range, rdfs::datatype);
  return range;
}

rdf::Term SchemaBuilder::some(const rdf::Term& property, const rdf::Term& filler) {
  rdf::Term node = fresh_node();
  declare(node, owl::restriction);
  add(node, owl::on_property, property);
  add(node, owl::some_values_from, filler);
  return node;
}

rdf::Term SchemaBuilder::list(const std::vector<rdf::Term>& members) {
  rdf::Term rest = rdf::iri(rdf::nil);
  for (const rdf::Term& member : members | std::views::reverse) {
    rdf::Term node = fresh_node();
    add(node, rdf::first, member);
    add(node, rdf::rest, rest);
    rest = std::move(node);
  }
  return rest;
}

rdf::Term SchemaBuilder::fresh_node() {
  return rdf::blank(label_start_ + std::to_string(++nodes_));
}

}  // namespace cw::mapping
