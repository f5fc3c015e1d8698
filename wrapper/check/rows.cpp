#include "wrapper/check/rows.hpp"

#include "drivers/base/text.hpp"
#include "mapping/views/key_text.hpp"
#include "wrapper/scan/open.hpp"
#include "wrapper/scan/terms.hpp"
#include "wrapper/sparql/spelling.hpp"

namespace cw::check {
namespace {

db::Key telling_columns(const db::Table& table) {
  constexpr size_t most = 4;
  db::Key columns = table.columns_with(db::Role::shown);
  std::erase_if(columns, [&](size_t c) { return table.columns[c].type == db::Type::binary; });
  columns.resize(std::min(columns.size(), most));
  return columns;
}

mapping::ColumnRef own(size_t column) {
  return {0, static_cast<std::uint32_t>(column)};
}

}  // namespace

sql::Expr Table::all_present(const db::Key& columns) const {
  std::vector<sql::Expr> conditions;
  for (const size_t column : columns)
    conditions.push_back(sql::negation(grammar().comparisons()->is_null(from().operand(column))));
  return sql::all_of(std::move(conditions));
}

std::string Table::label(const db::Key& columns) const {
  return graph.label(index) + " (" + mapping::spell_names(definition().names_of(columns)) + ")";
}

std::optional<std::string> spell_key(std::span<const db::Field> fields, const db::Table& table,
                                     const db::Key& as) {
  std::string key;
  std::string scratch;
  for (size_t i = 0; i < as.size(); ++i) {
    if (fields[i].is_null()) return std::nullopt;
    const mapping::LiteralType type = mapping::natural_type(table.columns[as[i]].type);
    key += enclose(mapping::lexical_of(type, fields[i], scratch).text) + ",";
  }
  return key;
}

RowReader::RowReader(const Table& table, const db::Key& columns, sql::Expr where)
    : table_(table), wanted_(columns.size()), name_(table.row_name), scan_{table.index} {
  for (const size_t column : columns) scan_.columns.push_back(own(column));
  const auto is_blank = [](const mapping::Template& choice) { return choice.blank; };
  if (std::erase_if(name_.choices, is_blank) > 0) telling_ = telling_columns(table.definition());
  for (const size_t column : telling_) read_too(column);
  for (const mapping::ColumnRef column : mapping::columns_of(name_)) read_too(column.column);

  if (table.grammar().limits().plain_scans_only()) {
    db::Key all;
    for (const mapping::ColumnRef column : scan_.columns) all.push_back(column.column);
    rows_ = scan::read_columns(table.definition(), all, table.session());
    return;
  }
  sql::Select select{.from = {table.from()}, .where = std::move(where)};
  select.from[0].numbered = table.relation().surrogate;
  for (const mapping::ColumnRef column : scan_.columns)
    select.items.push_back(table.grammar().select(select.from[0].operand(column.column)));
  rows_ = table.session().stream(select);
}

bool RowReader::next() {
  table_.control.check();
  return rows_->next();
}

Offender RowReader::offender(const db::Key& shown) const {
  Offender offender;
  for (const size_t column : shown) {
    if (std::optional<rdf::Term> value = literal(column)) offender.values.push_back(*value);
  }
  const std::optional<rdf::Term> name =
      scan::FetchedRow{table_.graph.view, scan_, rows_->fields()}.node(name_);
  offender.focus = name.value_or(rdf::blank("row"));
  if (name) return offender;
  for (const size_t column : telling_) {
    const std::optional<rdf::Term> value = literal(column);
    if (!value) continue;
    offender.row += offender.row.empty() ? "" : ", ";
    offender.row += table_.definition().columns[column].name + " = ";
    sparql::append_term(offender.row, *value, table_.graph.prefixes);
  }
  return offender;
}

void RowReader::read_too(size_t column) {
  if (!contains(scan_.columns, own(column))) scan_.columns.push_back(own(column));
}

std::optional<rdf::Term> RowReader::literal(size_t column) const {
  const db::Field& field = rows_->fields()[scan_.slot(own(column))];
  if (field.is_null()) return std::nullopt;
  const mapping::LiteralType& type = table_.relation().types[column];
  std::string scratch;
  return mapping::literal_of(type, mapping::lexical_of(type, field, scratch));
}

}  // namespace cw::check
