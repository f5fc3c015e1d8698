#include "wrapper/graph/row_filters.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "drivers/queries/tokens.hpp"

namespace cw {
namespace {

void try_filter(const db::Session& session, const db::Table& table) {
  sql::Select probe{.from = {{&table, "t0"}}, .limit = 0};
  if (!table.columns.empty())
    probe.items = {session.source().grammar().select(probe.from[0].operand(0))};
  session.fetch(probe)->next();
}

// To MariaDB, "name" <> 'x' compares two strings, and so hides no row.
std::vector<std::string> columns_taken_for_strings(const db::Session& session,
                                                   const db::Table& table) {
  std::vector<std::string> found;
  if (!contains(table.filter, '"') || session.quotes_names()) return found;
  for (const sql::Token& token : sql::tokenize(table.filter, false)) {
    const auto is_meant = [&](const db::Column& column) {
      return equal_ignoring_case(token.text, '"' + column.name + '"');
    };
    if (std::ranges::any_of(table.columns, is_meant)) found.emplace_back(token.text);
  }
  return found;
}

}  // namespace

void check_row_filters(const LiveGraph& graph, const Warn& warn) {
  for (size_t r = 0; r < graph.view.relations.size(); ++r) {
    const db::Table& table = graph.view.relations[r].table;
    if (table.filter.empty()) continue;
    const std::string subject = "the --where condition on " + enclose(graph.label(r));
    try {
      const db::Session session = graph.source_of(r).open();
      try_filter(session, table);
      for (const std::string& text : columns_taken_for_strings(session, table)) {
        warn(fmt::format("in {}, this database reads {} as a string. Put a column in `backticks`.",
                         subject, text));
      }
    } catch (const db::DatabaseError& error) {
      throw Error(fmt::format("{} fails: {}", subject, error.what()));
    }
  }
}

}  // namespace cw
