// The direct view: the W3C Direct Mapping, with an OWL schema for it.
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/views/translation.hpp"

namespace cw::mapping {
namespace {

void add_column(const Translation& t, const rdf::Term& type, const NodeMap& row, size_t index) {
  const db::Column& column = t.table().columns[index];
  const rdf::Term property = rdf::iri(t.names.direct_column(t.table(), index));
  t.rules.push_back({t.index, row, property, LiteralMap{{0, static_cast<std::uint32_t>(index)}}});

  // The Direct Mapping gives a column "ref-a" the IRI of a link over "a". No axiom fits both.
  for (const Link& link : t.relation().links) {
    if (property.is(t.names.direct_link(t.table(), link.columns))) return;
  }
  const rdf::Term range = t.schema.declare_value(property, t.relation().types[index]);
  t.schema.annotate(property, column.name, column.comment);
  t.schema.add(property, rdfs::domain, type);
  if (!column.nullable) t.schema.add(type, rdfs::sub_class_of, t.schema.some(property, range));
}

void add_key(const Translation& t, const rdf::Term& type, const db::Key& key) {
  std::vector<rdf::Term> properties;
  for (const size_t column : key)
    properties.push_back(rdf::iri(t.names.direct_column(t.table(), column)));
  if (!properties.empty()) t.schema.add(type, owl::has_key, t.schema.list(properties));
}

void add_link(const Translation& t, const rdf::Term& type, const NodeMap& row, const Link& link) {
  const rdf::Term property = rdf::iri(t.names.direct_link(t.table(), link.columns));
  t.rules.push_back({t.index, row, property, t.linked_row(link), {}, {link}});

  t.schema.declare(property, owl::object_property);
  t.schema.add(property, rdfs::domain, type);
  const db::Key shown = t.table().columns_with(db::Role::shown);
  const bool names_a_column = std::any_of(shown.begin(), shown.end(), [&](size_t column) {
    return property.is(t.names.direct_column(t.table(), column));
  });
  if (t.links_over(link) == 1 && !names_a_column) {
    t.describe_link(property, link, type, rdf::iri(t.names.direct_table(t.target(link))));
  }
}

}  // namespace

void translate_direct(const Translation& t) {
  const db::Table& table = t.table();
  const rdf::Term type = rdf::iri(t.names.direct_table(table));
  const NodeMap row = t.row();
  t.rules.push_back({t.index, row, rdf::iri(rdf::type), type});
  t.schema.declare_table(type, table);
  add_key(t, type, table.primary_key);
  for (const db::Key& key : table.unique_keys) add_key(t, type, key);
  for (const size_t column : table.columns_with(db::Role::shown)) add_column(t, type, row, column);
  for (const Link& link : t.relation().links) add_link(t, type, row, link);
}

}  // namespace cw::mapping
