#include "ak/suggest/keys/candidates.hpp"

#include <fmt/core.h>

#include <cmath>

#include "drivers/base/text.hpp"

namespace cw::suggest {
namespace {

using db::Type;

// Text may hold the digits of a number, if the name vouches for it.
bool are_comparable(const Table& child, size_t column, const Table& parent, size_t target,
                    double strength) {
  const Column& from = child.columns[column];
  const Column& to = parent.columns[target];
  if (from.form == Type::boolean || (from.form == Type::real && strength < 0.8)) return false;
  if (from.form == to.form || from.form == Type::any) return true;
  if (is_exact_number(from.form) && is_exact_number(to.form)) return true;
  const bool is_mixed = (from.form == Type::text && to.form == Type::integer) ||
                        (from.form == Type::integer && to.form == Type::text);
  return is_mixed && strength >= 0.8 && from.filled > 0 &&
         parent.definition->columns[target].type != Type::any;
}

// Whether the column's values could hardly be among the key's by chance. Small integers always can.
bool are_rare(const Column& from, const Column& to) {
  const bool is_code = from.form == Type::text || from.form == Type::binary;
  if (is_code && !to.is_whole_numbers)
    return from.longest >= 2 && from.distinct() >= (from.longest > 2 ? 3 : 5);
  if (from.distinct() < 5 || !to.is_whole_numbers || (!is_code && !is_exact_number(from.form)))
    return false;
  const double span = static_cast<double>(to.most) - static_cast<double>(to.least) + 1;
  const double density = static_cast<double>(to.distinct()) / span;
  if (density < 0.2) return std::pow(density, from.distinct()) < 1e-6 && from.most > 200;
  // A run that starts far from zero, and is not one of years.
  const bool are_years = to.least >= 1800 && to.most <= 2200;
  return static_cast<double>(to.least) > std::max(1000.0, 4 * span) && !are_years;
}

Hint by_values(const Table& child, size_t column, const Table& parent, size_t target) {
  const Column& from = child.columns[column];
  const Column& to = parent.columns[target];
  if (parent.key != db::Key{target} || parent.is_view() || &from == &to || from.form != to.form ||
      to.distinct() == 0 || !are_rare(from, to))
    return {};
  // Of two keys with the same values, neither is plainly the other's parent.
  if (child.is_unique({column}) && parent.is_whole && from.distinct() >= to.distinct()) return {};
  const auto is_there = [&](Hash value) { return to.has(value); };
  if (parent.is_whole ? !std::ranges::all_of(from.sorted, is_there)
                      : std::ranges::count_if(from.sorted, is_there) < 3)
    return {};
  return {0.44, "The names say nothing, but such values would hardly match by chance."};
}

// Two tables that each count their rows from 1 share their keys by chance.
bool is_own_counter(const Table& table, size_t column) {
  const Column& values = table.columns[column];
  return table.key == db::Key{column} && values.is_whole_numbers && table.rows > 1 &&
         values.least <= 1 &&
         static_cast<double>(values.most) <= 1.1 * static_cast<double>(table.rows);
}

bool may_be_referred_to(const Table& table, size_t column) {
  const Column& values = table.columns[column];
  if (table.is_unique({column})) return true;
  return !table.is_view() && table.rows > 1 && values.distinct() == table.rows &&
         !table.refers_by(column) &&
         (looks_like_key(table.own_words(column)) ||
          any_among(values.words, "email username login")) &&
         (values.form == Type::text || names_table(values.words, table) >= 0.9);
}

bool has_column_named_after(const Table& table, const Table& other) {
  return table.refers_to(other.index) || std::ranges::any_of(table.sampled, [&](size_t c) {
           return table.key != db::Key{c} && hint_of(table, c, other, other.key[0]).strength >= 0.6;
         });
}

void sort_by_strength(std::vector<Candidate>& candidates) {
  std::ranges::stable_sort(candidates, std::greater(),
                           [](const Candidate& each) { return each.hint.strength; });
}

}  // namespace

Candidates::Candidates(const std::vector<Table>& tables) : tables_(tables) {
  for (const Table& table : tables) {
    for (const size_t c : table.sampled) {
      if (may_be_referred_to(table, c)) targets_.emplace_back(table.index, c);
    }
    for (const auto& [link, needs, dangles] : table.references) {
      if (link.columns.size() > 1 || link.target == table.index) continue;
      const Words& words = table.columns[link.columns[0]].words;
      if (stems_of(words).back().words.empty()) continue;
      examples_[{link.target, link.target_columns[0]}].try_emplace(glued(words),
                                                                   table.label_of(link.columns));
    }
  }
}

Hint Candidates::by_example(const Table& child, size_t column, const mapping::Link& link) const {
  const auto names = examples_.find({link.target, link.target_columns[0]});
  if (names == examples_.end() || child.key == db::Key{column}) return {};
  const auto example = names->second.find(glued(child.columns[column].words));
  if (example == names->second.end()) return {};
  return {0.78, fmt::format("{} has the same name, and refers there.", example->second)};
}

std::vector<Candidate> Candidates::of_column(const Table& child, size_t column) const {
  std::vector<Candidate> found;
  for (const auto& [index, target] : targets_) {
    const Table& parent = tables_[index];
    if (parent.source != child.source || (index == child.index && target == column) ||
        !are_comparable(child, column, parent, target, 1))
      continue;
    const mapping::Link link{{column}, index, {target}};
    Hint hint = hint_of(child, column, parent, target);
    if (child.key == link.columns && hint.strength > 0 && hint.strength < 0.8 &&
        (is_own_counter(child, column) || child.rows == 0 ||
         has_column_named_after(child, parent) || has_column_named_after(parent, child)))
      hint = {};
    if (Hint other = by_example(child, column, link); other.strength > hint.strength)
      hint = std::move(other);
    if (hint.strength == 0) hint = by_values(child, column, parent, target);
    if (hint.strength == 0 || !are_comparable(child, column, parent, target, hint.strength))
      continue;
    // A view mostly repeats a table's key, and so does a subclass.
    if (parent.is_view() && names_table(child.columns[column].words, parent) < 0.85) continue;
    if (parent.is_view()) hint.strength -= 0.1;
    if (parent.definition->id.schema != child.definition->id.schema) hint.strength -= 0.04;
    found.push_back({link, std::move(hint)});
  }
  sort_by_strength(found);
  return found;
}

std::vector<Candidate> Candidates::of_several_columns(const Table& child) const {
  std::vector<Candidate> found;
  for (const Table& parent : tables_) {
    if (parent.key.size() < 2 || parent.index == child.index || parent.source != child.source ||
        parent.is_view() || parent.sampled.empty())
      continue;
    mapping::Link link{{}, parent.index, parent.key};
    for (const size_t target : parent.key) {
      const Words& name = parent.columns[target].words;
      const auto match = std::ranges::find_if(child.sampled, [&](size_t c) {
        const std::string own = glued(child.columns[c].words);
        const bool is_named =
            own == glued(parent.words + name) || (own == glued(name) && child.key != db::Key{c});
        return is_named && !contains(link.columns, c) &&
               are_comparable(child, c, parent, target, 0);
      });
      if (match != child.sampled.end()) link.columns.push_back(*match);
    }
    // Two tables with the same key may only share their parents.
    const bool is_twin = std::ranges::is_permutation(link.columns, child.key) &&
                         (child.is_view() || child.rows >= parent.rows);
    if (link.columns.size() == parent.key.size() && !is_twin)
      found.push_back({link, {0.8, "They have the names of the columns of that key."}});
  }
  return found;
}

}  // namespace cw::suggest
