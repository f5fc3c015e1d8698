#include "ak/suggest/survey/survey.hpp"

#include <charconv>
#include <map>
#include <set>

#include "drivers/base/text.hpp"

namespace cw::suggest {
namespace {

// A sample ends early at this size, so that a table of documents costs no more than another.
constexpr size_t most_sample_bytes = size_t{16} << 20U;

// TPC-H's "l_orderkey" and "l_quantity", and the like.
void drop_column_prefix(Table& table, const db::Key& shown) {
  if (shown.size() < 2 || table.columns[shown[0]].words.empty()) return;
  const std::string prefix = table.columns[shown[0]].words[0];
  const auto has_it = [&](size_t c) {
    return table.columns[c].words.size() > 1 && table.columns[c].words[0] == prefix;
  };
  if (prefix.size() > 3 || !std::ranges::all_of(shown, has_it)) return;
  for (const size_t c : shown) table.columns[c].words.erase(table.columns[c].words.begin());
}

// A word that begins most names, as "wp" does WordPress's, tells no table from another.
void drop_table_prefixes(std::vector<Table>& tables) {
  std::map<std::pair<size_t, std::string>, size_t> uses;
  std::map<size_t, size_t> sizes;
  std::set<std::pair<size_t, std::string>> whole_names;
  for (const Table& table : tables) {
    ++sizes[table.source];
    if (table.words.size() > 1) ++uses[{table.source, table.words[0]}];
    whole_names.insert({table.source, glued(table.words)});
  }
  for (Table& table : tables) {
    Words& words = table.words;
    if (words.size() > 1 && among(words.back(), "tbl table tab master mst")) words.pop_back();
    if (words.size() < 2 || is_digit(words[1][0])) continue;
    const size_t count = uses[{table.source, words[0]}];
    const bool is_shared = count > 1 && 2 * count > sizes[table.source] &&
                           !whole_names.contains({table.source, words[0]});
    if (is_shared || among(words[0], "t tb tbl tab dim fact lkp lu v vw mst"))
      words.erase(words.begin());
  }
}

void note_value(Column& column, const mapping::Lexical& value) {
  if (column.filled++ == 0 && column.form == db::Type::any) column.form = value.form;
  column.values.push_back(hash_of(value.text));
  column.longest = std::max(column.longest, value.text.size());
  column.has_misfits = column.has_misfits || !value.fits || value.form != column.form;
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(value.text.begin(), value.text.end(), number);
  if (error != std::errc() || end != value.text.end()) column.is_whole_numbers = false;
  column.least = std::min(column.least, number);
  column.most = std::max(column.most, number);
}

void read_sample(Table& table, Probe& probe, size_t sample_rows) {
  std::vector<mapping::LiteralType> types;
  for (const size_t c : table.sampled)
    types.push_back(mapping::natural_type(table.columns[c].form));
  std::string scratch;
  size_t bytes = 0;
  const auto take = [&](std::span<const db::Field> fields) {
    for (size_t i = 0; i < types.size(); ++i) {
      Column& column = table.columns[table.sampled[i]];
      bytes += fields[i].text.size();
      if (fields[i].is_null()) {
        column.values.push_back(0);
      } else {
        note_value(column, mapping::lexical_of(types[i], fields[i], scratch));
      }
    }
    ++table.rows;
    return bytes < most_sample_bytes;
  };
  const Probe::Outcome outcome = probe.read(table.index, table.sampled, sample_rows, take);
  table.is_whole = outcome == Probe::Outcome::whole;
  if (outcome == Probe::Outcome::failed) table.sampled.clear();
  for (Column& column : table.columns) {
    column.sorted = column.values;
    std::erase(column.sorted, 0);
    std::ranges::sort(column.sorted);
    column.sorted.erase(std::ranges::unique(column.sorted).begin(), column.sorted.end());
  }
}

Table describe(const mapping::View& view, size_t index) {
  const mapping::Relation& relation = view.relations[index];
  const db::Table& definition = relation.table;
  Table table{.index = index,
              .definition = &definition,
              .source = relation.source,
              .label = (view.sources.size() > 1 ? view.sources[relation.source].name + "/" : "") +
                       definition.label(),
              .words = words_of(definition.id.name),
              .key = definition.primary_key,
              .unique_keys = definition.unique_keys};
  if (table.words.empty()) table.words = {"table"};
  for (const db::Column& column : definition.columns) {
    Column& added = table.columns.emplace_back(Column{words_of(column.name), column.type});
    added.is_plural = !added.words.empty() && added.words.back() != split_name(column.name).back();
    if (added.words.empty()) added.words = {"column"};
  }
  for (const mapping::Link& link : relation.links) table.references.push_back({link});
  table.sampled = definition.columns_with(db::Role::shown);
  drop_column_prefix(table, table.sampled);
  std::erase_if(table.sampled, [&](size_t c) {
    return table.columns[c].form == db::Type::binary && !looks_like_key(table.columns[c].words) &&
           !contains(table.key, c) && !table.refers_by(c);
  });
  return table;
}

void mark_echoes(std::vector<Table>& tables) {
  std::set<std::pair<size_t, std::string>> names;
  for (const Table& table : tables) {
    if (table.is_view()) continue;
    for (const size_t c : table.sampled) names.insert({table.source, lower(table.name_of(c))});
  }
  for (Table& table : tables) {
    if (!table.is_view()) continue;
    for (const size_t c : table.sampled)
      table.columns[c].is_echo = names.contains({table.source, lower(table.name_of(c))});
  }
}

}  // namespace

Hash hash_of(std::string_view text) {
  return std::hash<std::string_view>()(text) | 1U;
}

Hash combined(Hash first, Hash next) {
  return first == 0 || next == 0 ? 0
                                 : (((first ^ (first >> 29U)) * 0x9E3779B97F4A7C15U) + next) | 1U;
}

bool Table::is_unique(const db::Key& some) const {
  const auto is_within = [&](const db::Key& unique) {
    return !unique.empty() &&
           std::ranges::all_of(unique, [&](size_t c) { return contains(some, c); });
  };
  return is_within(key) || std::ranges::any_of(unique_keys, is_within);
}

bool Table::refers_by(size_t column) const {
  return std::ranges::any_of(
             references, [&](const Reference& r) { return contains(r.link.columns, column); }) ||
         std::ranges::any_of(definition->foreign_keys,
                             [&](const db::ForeignKey& k) { return contains(k.columns, column); });
}

bool Table::refers_to(size_t table) const {
  return std::ranges::any_of(references,
                             [&](const Reference& r) { return r.link.target == table; });
}

bool Table::is_attribute(size_t column) const {
  return !columns[column].is_echo && !contains(key, column) && !is_unique({column}) &&
         !refers_by(column);
}

std::string Table::label_of(const db::Key& some) const {
  if (some.size() == 1) return label + "." + name_of(some[0]);
  return label + " (" + join(definition->names_of(some), ", ") + ")";
}

Words Table::own_words(size_t column) const {
  const Words& all = columns[column].words;
  if (all.size() > words.size() && begins_with(all, words))
    return {all.begin() + static_cast<std::ptrdiff_t>(words.size()), all.end()};
  if (all.size() > 1 && abbreviates(all[0], glued(words))) return {all.begin() + 1, all.end()};
  return all;
}

std::vector<Table> survey(const mapping::View& view, const std::vector<bool>& wanted, Probe& probe,
                          size_t sample_rows) {
  std::vector<Table> tables;
  for (size_t r = 0; r < view.relations.size(); ++r) {
    Table& table = tables.emplace_back(describe(view, r));
    if (!wanted[r]) table.sampled.clear();
    if (!table.sampled.empty()) read_sample(table, probe, sample_rows);
  }
  drop_table_prefixes(tables);
  mark_echoes(tables);
  return tables;
}

}  // namespace cw::suggest
