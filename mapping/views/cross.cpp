// The CROSS view: each value sits in a cell, a thing of its own between the row and the literal.
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/views/translation.hpp"

namespace cw::mapping {
namespace {

NodeMap cell_of(NodeMap row, const db::Table& table, size_t column) {
  for (Template& choice : row.choices) {
    choice.texts.back() += choice.blank ? "_c" + std::to_string(column + 1)
                                        : "#" + cross_column_name(table.columns[column].name);
  }
  return row;
}

// Knowledge can make a link a subproperty of this one, which it can't do with owl:sameAs.
void add_identity(const Translation& t, const rdf::Term& type, const NodeMap& row) {
  const rdf::Term same = rdf::iri(t.names.cross_same(t.table()));
  t.rules.push_back({t.index, row, same, row});
  t.schema.declare(same, owl::object_property);
  t.schema.declare(same, owl::functional_property);
  t.schema.declare(same, owl::symmetric_property);
  t.schema.add(same, rdfs::domain, type);
  t.schema.add(same, rdfs::range, type);
}

void add_cell(const Translation& t, const rdf::Term& type, const NodeMap& row, size_t index) {
  const db::Column& column = t.table().columns[index];
  const rdf::Term to_cell = rdf::iri(t.names.cross_column(t.table(), index));
  const rdf::Term to_value = rdf::iri(t.names.cross_value(t.table(), index));
  const NodeMap cell = cell_of(row, t.table(), index);
  const ColumnRef value{0, static_cast<std::uint32_t>(index)};
  t.rules.push_back({t.index, row, to_cell, cell, {value}});
  t.rules.push_back({t.index, cell, to_value, LiteralMap{value}});

  SchemaBuilder& schema = t.schema;
  schema.declare(to_cell, owl::object_property);
  schema.declare(to_cell, owl::functional_property);
  schema.annotate(to_cell, column.name, column.comment);
  schema.add(to_cell, rdfs::domain, type);
  const rdf::Term range = schema.declare_value(to_value, t.relation().types[index]);
  if (!column.nullable) {
    schema.add(type, rdfs::sub_class_of, schema.some(to_cell, schema.some(to_value, range)));
  }
  // OWL 2 DL has no inverse-functional datatype property. So: a value has one cell, a cell one row.
  if (t.table().is_unique({index})) {
    schema.declare(to_cell, owl::inverse_functional_property);
    const rdf::Term cells = schema.some(to_value, range);
    schema.add(cells, owl::has_key, schema.list({to_value}));
  }
}

void add_reference(const Translation& t, const rdf::Term& type, const NodeMap& row,
                   const Link& link) {
  const db::Table& target = t.target(link);
  const rdf::Term property = rdf::iri(
      t.names.cross_link(t.table(), link.columns, t.links_over(link) > 1 ? &target : nullptr));
  t.rules.push_back({t.index, row, property, t.linked_row(link), {}, {link}});

  t.schema.declare(property, owl::object_property);
  t.schema.add(property, rdfs::domain, type);
  const rdf::Term target_type = rdf::iri(t.names.cross_table(target));
  // Keys from the same columns to different columns of one table still have one name.
  const auto shares_name = [&](const Link& other) {
    return other != link && other.columns == link.columns && other.target == link.target;
  };
  if (std::any_of(t.relation().links.begin(), t.relation().links.end(), shares_name)) {
    t.schema.add(property, rdfs::range, target_type);
  } else {
    t.describe_link(property, link, type, target_type);
  }
}

}  // namespace

void translate_cross(const Translation& t) {
  const rdf::Term type = rdf::iri(t.names.cross_table(t.table()));
  const NodeMap row = t.row();
  t.rules.push_back({t.index, row, rdf::iri(rdf::type), type});
  t.schema.declare_table(type, t.table());
  add_identity(t, type, row);
  for (const size_t column : t.table().columns_with(db::Role::shown))
    add_cell(t, type, row, column);
  for (const Link& link : t.relation().links) add_reference(t, type, row, link);
}

}  // namespace cw::mapping
