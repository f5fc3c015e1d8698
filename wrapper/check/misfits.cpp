// Values that don't fit their column's type.
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/check/tables.hpp"
#include "wrapper/sparql/spelling.hpp"

namespace cw::check {
namespace {

// True at least where the value doesn't fit.
sql::Expr may_misfit(const Table& table, size_t index) {
  const sql::Operand value = table.from().operand(index);
  const db::Column& column = *value.column;
  const sql::Comparisons* comparisons = table.grammar().comparisons();
  if (table.relation().types[index] != mapping::natural_type(column.type)) return sql::truth(true);
  if (column.strict) return sql::truth(false);
  if (comparisons == nullptr) return sql::truth(true);
  if (column.type == db::Type::text || column.type == db::Type::any) {
    // Only we can tell bytes that are no UTF-8, where the engine lets them in.
    return sql::truth(table.grammar().select(value).wire == db::Wire::tagged ||
                      !column.encoding.empty());
  }
  std::vector<sql::Expr> ways;
  for (const sql::Reading& reading : comparisons->readings(value)) {
    if (reading.type == db::Type::text)
      ways.push_back(sql::all_of({table.all_present({index}), reading.when}));
  }
  return sql::any_of(std::move(ways));
}

Violation misfit_in(const Table& table, size_t column) {
  const mapping::LiteralType& type = table.relation().types[column];
  std::string expected;
  if (type.form == db::Type::any || type.datatype == xsd::string) {
    expected = "UTF-8 text";
  } else {
    sparql::append_term(expected, rdf::iri(type.datatype), table.graph.prefixes);
  }
  return {.fault = Fault::misfit,
          .axiom = table.graph.label(table.index) + "." + table.definition().columns[column].name +
                   " holds " + expected,
          .message = "the value is not valid as " + expected};
}

}  // namespace

std::map<size_t, Violation> find_misfits(const Table& table) {
  db::Key columns;
  std::vector<sql::Expr> suspect;
  for (const size_t column : table.definition().columns_with(db::Role::shown)) {
    sql::Expr condition = may_misfit(table, column);
    if (condition.is_false()) continue;
    columns.push_back(column);
    suspect.push_back(std::move(condition));
  }
  std::map<size_t, Violation> found;
  if (columns.empty()) return found;

  // A longer condition would pass the depth that an engine allows an expression.
  constexpr size_t most_conditions = 200;
  if (suspect.size() > most_conditions) suspect = {sql::truth(true)};
  std::string scratch;
  for (RowReader rows(table, columns, sql::any_of(std::move(suspect))); rows.next();) {
    for (size_t i = 0; i < columns.size(); ++i) {
      const size_t column = columns[i];
      const db::Field& field = rows.fields()[i];
      const mapping::LiteralType& type = table.relation().types[column];
      if (field.is_null() || mapping::lexical_of(type, field, scratch).fits) continue;
      if (!found.contains(column)) found[column] = misfit_in(table, column);
      found[column].add(rows.offender({column}));
    }
  }
  return found;
}

}  // namespace cw::check
