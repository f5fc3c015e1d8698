#include "mapping/views/selection.hpp"

#include <fmt/core.h>

#include <set>

#include "drivers/base/text.hpp"
#include "mapping/views/glob.hpp"

namespace cw::mapping {
namespace {

// What a list of patterns names, by the index of the relation.
struct Named {
  std::set<size_t> tables;
  std::set<std::pair<size_t, size_t>> columns;
  std::vector<std::string> unmatched;

  bool has_column_of(size_t table) const {
    const auto next = columns.lower_bound({table, 0});
    return next != columns.end() && next->first == table;
  }
};

bool add_matches(const Glob& glob, const std::vector<Relation>& relations, Named& named) {
  bool any = false;
  for (size_t r = 0; r < relations.size(); ++r) {
    const db::Table& table = relations[r].table;
    if (glob.names_table(table)) {
      named.tables.insert(r);
      any = true;
    }
    for (const size_t c : table.columns_with(db::Role::shown)) {
      if (!glob.names_column(table, table.columns[c].name)) continue;
      named.columns.insert({r, c});
      any = true;
    }
    for (const std::string& name : table.unreadable_columns) {
      any = any || glob.names_column(table, name);
    }
  }
  if (any) return true;
  // Only now, since a MariaDB database is often named after its main table.
  for (size_t r = 0; r < relations.size(); ++r) {
    if (!glob.names_default_schema(relations[r].table)) continue;
    named.tables.insert(r);
    any = true;
  }
  return any;
}

// What a wildcard hides must not depend on which other tables there are, so it always ignores case.
Named match(const std::vector<std::string>& patterns, const std::vector<Relation>& relations,
            bool hiding) {
  Named named;
  for (const std::string& pattern : patterns) {
    const bool exact_first = !hiding || !has_wildcard(pattern);
    if ((!exact_first || !add_matches(Glob(pattern, Case::exact), relations, named)) &&
        !add_matches(Glob(pattern, Case::ignored), relations, named)) {
      named.unmatched.push_back(pattern);
    }
  }
  return named;
}

// PostgreSQL would run a second statement.
bool ends_statement(std::string_view condition) {
  char quote = 0;
  for (const char c : condition) {
    if (quote == 0 && c == ';') return true;
    if (quote == 0 && contains(std::string_view("'\"`"), c)) {
      quote = c;
    } else if (c == quote) {
      quote = 0;
    }
  }
  return false;
}

// A table's name may itself hold a colon, so each one is tried. Returns the name as it was written.
std::optional<std::string> add_filter(std::vector<Relation>& relations, const std::string& where) {
  for (size_t at = where.find(':'); at != std::string::npos; at = where.find(':', at + 1)) {
    std::string name(trim(std::string_view(where).substr(0, at)));
    const std::optional<size_t> found = find_relation(relations, name);
    if (!found) continue;
    const std::string condition(trim(std::string_view(where).substr(at + 1)));
    if (condition.empty()) throw UsageError("--where " + enclose(where) + " has no condition");
    if (ends_statement(condition)) {
      throw UsageError("--where " + enclose(where) + " holds a semicolon; give one condition");
    }
    std::string& filter = relations[*found].table.filter;
    // The line end closes a trailing comment.
    filter += fmt::format("{}({}\n)", filter.empty() ? "" : " AND ", condition);
    return name;
  }
  return std::nullopt;
}

// A bare name in --exclude is for every schema, so a user may well expect the same of --where.
void warn_of_namesakes(const std::vector<Relation>& shown, const std::set<std::string>& filtered,
                       const Warn& warn) {
  for (const Relation& relation : shown) {
    const db::Table& table = relation.table;
    if (!table.filter.empty() || !filtered.contains(table.id.name)) continue;
    warn(fmt::format("--where on {} does not apply to {}, all of whose rows are shown",
                     enclose(table.id.name), enclose(table.label())));
  }
}

void hide_column(db::Table& table, size_t column, bool excluded) {
  if (contains(table.primary_key, column)) {
    const std::string name = table.label() + "." + table.columns[column].name;
    throw UsageError(fmt::format(
        "{} can't be hidden: it is part of the primary key, which names each row, so its values "
        "would still show in the rows' IRIs. {}",
        name, excluded ? "Exclude the whole table instead." : "Add --include " + name + "."));
  }
  table.columns[column].role = db::Role::hidden;
  std::erase_if(table.unique_keys, [&](const db::Key& key) { return contains(key, column); });
  std::erase_if(table.foreign_keys,
                [&](const db::ForeignKey& key) { return contains(key.columns, column); });
}

bool is_readable(const db::Table& table, const Selection& selection, const Warn& warn) {
  if (!table.problem.empty()) {
    warn(fmt::format("{} is left out: {}", enclose(table.label()), table.problem));
    return false;
  }
  for (const std::string& name : table.unreadable_columns) {
    const auto names_it = [&](const std::string& pattern) {
      return Glob(pattern, Case::ignored).names_column(table, name);
    };
    if (std::any_of(selection.exclude.begin(), selection.exclude.end(), names_it)) continue;
    warn(fmt::format("{} is left out: permission denied", enclose(table.label() + "." + name)));
  }
  return true;
}

std::vector<std::string> nameable(std::span<const Relation> relations) {
  std::vector<std::string> names;
  for (const Relation& relation : relations) {
    const db::Table& table = relation.table;
    names.push_back(table.label());
    for (const std::string& name : table.names_of(table.columns_with(db::Role::shown))) {
      names.push_back(table.label() + "." + name);
    }
  }
  return names;
}

}  // namespace

bool Selection::asks_for_schema(const std::string& schema) const {
  return std::any_of(include.begin(), include.end(), [&](const std::string& pattern) {
    return Glob(pattern, Case::ignored).spells_schema(schema);
  });
}

Selection apply_selection(std::vector<Relation>& relations, const Selection& selection,
                          const Warn& warn) {
  const Named included = match(selection.include, relations, false);
  const Named excluded = match(selection.exclude, relations, true);
  Selection unmatched{included.unmatched, excluded.unmatched};
  std::set<std::string> filtered;
  for (const std::string& where : selection.where) {
    if (std::optional<std::string> name = add_filter(relations, where)) {
      filtered.insert(std::move(*name));
    } else {
      unmatched.where.push_back(where);
    }
  }

  std::vector<Relation> kept;
  for (size_t r = 0; r < relations.size(); ++r) {
    db::Table& table = relations[r].table;
    const bool whole = selection.include.empty() || included.tables.contains(r);
    if (excluded.tables.contains(r) || (!whole && !included.has_column_of(r))) continue;
    if (!is_readable(table, selection, warn)) continue;
    for (const size_t c : table.columns_with(db::Role::shown)) {
      const bool is_excluded = excluded.columns.contains({r, c});
      if (is_excluded || (!whole && !included.columns.contains({r, c}))) {
        hide_column(table, c, is_excluded);
      }
    }
    kept.push_back(std::move(relations[r]));
  }
  relations = std::move(kept);
  warn_of_namesakes(relations, filtered, warn);
  return unmatched;
}

void report_unmatched(const Selection& unmatched, std::span<const Relation> relations,
                      const Warn& warn) {
  for (const auto& [option, patterns] :
       {std::pair("--include", &unmatched.include), std::pair("--exclude", &unmatched.exclude)}) {
    for (const std::string& pattern : *patterns) {
      const std::string problem =
          fmt::format("{} {} matches no schema, table or column.", option, enclose(pattern));
      if (!has_wildcard(pattern))
        throw UsageError(problem + did_you_mean(pattern, nameable(relations)));
      warn(problem);
    }
  }
  if (unmatched.where.empty()) return;
  const std::string& where = unmatched.where[0];
  if (!contains(where, ':'))
    throw UsageError("--where takes 'TABLE:CONDITION', not " + enclose(where));
  const std::string table = where.substr(0, where.find(':'));
  throw UsageError("--where: there is no table " + enclose(table) + "." +
                   suggest_relation(relations, table));
}

}  // namespace cw::mapping
