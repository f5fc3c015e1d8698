#include "ak/suggest/survey/measures.hpp"

#include <set>

#include "drivers/base/text.hpp"

namespace cw::suggest {
namespace {

// The tables that are larger than the sample share the first bound.
constexpr size_t most_rows_of_all = 4'000'000;
constexpr size_t most_rows_of_one = 1'000'000;
constexpr size_t most_looked_up = 200;

Hash hash_of_tuple(const Tuple& tuple) {
  if (tuple.empty()) return 0;
  Hash hash = hash_of(tuple[0]);
  for (size_t i = 1; i < tuple.size(); ++i) hash = combined(hash, hash_of(tuple[i]));
  return hash;
}

// As the common case-blind collations see it.
Tuple folded(Tuple tuple) {
  for (std::string& text : tuple) text = lower(text.substr(0, text.find_last_not_of(' ') + 1));
  return tuple;
}

bool changes_if_folded(const std::string& text) {
  return text.ends_with(' ') ||
         std::ranges::any_of(text, [](char c) { return c >= 'A' && c <= 'Z'; });
}

bool may_ignore_case(const Table& table, const db::Key& key) {
  return std::ranges::any_of(key, [&](size_t c) {
    return !table.definition->columns[c].collation.empty() &&
           table.columns[c].form == db::Type::text && !table.columns[c].is_whole_numbers;
  });
}

// Calls `visit` with each distinct value and the times that it occurs.
void for_each_run(const std::vector<Hash>& sorted, const std::function<void(Hash, size_t)>& visit) {
  for (size_t start = 0, end = 0; start < sorted.size(); start = end) {
    while (end < sorted.size() && sorted[end] == sorted[start]) ++end;
    visit(sorted[start], end - start);
  }
}

KeyValues summarise(std::vector<Hash> hashes, bool is_whole) {
  KeyValues values{.rows = hashes.size(), .is_whole = is_whole};
  std::erase(hashes, 0);
  std::ranges::sort(hashes);
  for_each_run(hashes, [&](Hash /*value*/, size_t times) {
    ++values.distinct;
    values.most_repeats = std::max(values.most_repeats, times);
  });
  values.sorted = std::move(hashes);
  return values;
}

}  // namespace

std::string KeyValues::extent() const {
  if (is_whole && rows == 1) return "the only row";
  return (is_whole ? "all " : "the first ") + counted(rows, "row");
}

Measures::Measures(const mapping::View& view, const std::vector<Table>& tables, Probe& probe,
                   size_t sample_rows)
    : view_(view), tables_(tables), probe_(probe) {
  const auto large = static_cast<size_t>(std::ranges::count_if(
      tables, [](const Table& table) { return !table.is_whole && !table.sampled.empty(); }));
  most_rows_ = std::max(sample_rows,
                        std::min(most_rows_of_one, most_rows_of_all / std::max(large, size_t{1})));
}

// A row with a NULL gives an empty tuple.
TakeRow Measures::as_tuples(const Table& table, const db::Key& key, TakeTuple take) {
  std::vector<mapping::LiteralType> types;
  for (const size_t c : key)
    types.push_back(mapping::natural_type(table.definition->columns[c].type));
  return [types, take = std::move(take), tuple = Tuple(key.size()),
          scratch = std::string()](std::span<const db::Field> fields) mutable {
    if (std::ranges::any_of(fields, &db::Field::is_null)) return take({});
    for (size_t i = 0; i < types.size(); ++i)
      tuple[i] = mapping::lexical_of(types[i], fields[i], scratch).text;
    return take(tuple);
  };
}

KeyValues Measures::in_sample(const Table& table, const db::Key& key) {
  if (!std::ranges::all_of(key, [&](size_t c) { return contains(table.sampled, c); })) return {};
  std::vector<Hash> hashes = table.columns[key[0]].values;
  for (size_t i = 1; i < key.size(); ++i) {
    for (size_t row = 0; row < hashes.size(); ++row)
      hashes[row] = combined(hashes[row], table.columns[key[i]].values[row]);
  }
  return summarise(std::move(hashes), table.is_whole);
}

Containment Measures::compare(const KeyValues& child, const KeyValues& parent) {
  Containment result{child.distinct, 0, child.is_whole, parent.is_whole};
  auto key = parent.sorted.begin();
  for_each_run(child.sorted, [&](Hash value, size_t /*times*/) {
    key = std::find_if(key, parent.sorted.end(), [&](Hash other) { return other >= value; });
    if (key != parent.sorted.end() && *key == value) ++result.found;
  });
  return result;
}

KeyValues Measures::read_values(const Table& table, const db::Key& key, bool folds) {
  std::vector<Hash> hashes;
  bool may_fold = false;
  const auto take = [&](const Tuple& tuple) {
    may_fold = may_fold || std::ranges::any_of(tuple, &changes_if_folded);
    hashes.push_back(folds ? hash_of_tuple(folded(tuple)) : hash_of_tuple(tuple));
    return true;
  };
  const Probe::Outcome outcome =
      probe_.read(table.index, key, most_rows_, as_tuples(table, key, take));
  KeyValues values = summarise(std::move(hashes), outcome == Probe::Outcome::whole);
  values.may_fold = may_fold;
  return values;
}

const KeyValues& Measures::values(const Table& table, const db::Key& key) {
  const auto [entry, is_new] = values_.try_emplace({table.index, key});
  if (is_new && !table.sampled.empty())
    entry->second = table.is_whole ? in_sample(table, key) : read_values(table, key, false);
  return entry->second;
}

bool Measures::is_unique(const Table& table, const db::Key& key) {
  return in_sample(table, key).is_unique() && values(table, key).is_unique() &&
         (!may_ignore_case(table, key) || !values(table, key).may_fold ||
          read_values(table, key, true).is_unique());
}

Containment Measures::containment(const Table& child, const mapping::Link& link) {
  const Table& parent = tables_[link.target];
  const KeyValues& keys = values(parent, link.target_columns);
  const bool folds = may_ignore_case(parent, link.target_columns);
  // Most guesses end here, before the rest of a large table is read.
  Containment result = compare(in_sample(child, link.columns), keys);
  if (keys.is_whole && !folds && result.share() < 0.5) return result;
  result = compare(values(child, link.columns), keys);
  if (result.found < result.tested && (!keys.is_whole || folds)) ask_engine(child, link, result);
  return result;
}

// About some of the values that we have not seen among the keys.
void Measures::ask_engine(const Table& child, const mapping::Link& link, Containment& result) {
  const Table& parent = tables_[link.target];
  const KeyValues& keys = values(parent, link.target_columns);
  const size_t unseen = result.tested - result.found;
  std::set<Tuple> missing;
  probe_.read(child.index, link.columns, most_rows_,
              as_tuples(child, link.columns, [&](const Tuple& tuple) {
                if (!tuple.empty() && !keys.has(hash_of_tuple(tuple))) missing.insert(tuple);
                return missing.size() < std::min(unseen, most_looked_up);
              }));
  const std::vector<Tuple> wanted(missing.begin(), missing.end());
  std::set<Tuple> answers;
  const auto take = as_tuples(parent, link.target_columns, [&](const Tuple& tuple) {
    answers.insert(folded(tuple));
    return true;
  });
  if (probe_.look_up(parent.index, link.target_columns, wanted, take) != Probe::Outcome::whole)
    return;
  const auto found = static_cast<size_t>(std::ranges::count_if(
      wanted, [&](const Tuple& tuple) { return answers.contains(folded(tuple)); }));
  result.is_decisive = true;
  if (found == 0) return;
  result.is_whole = result.is_whole && wanted.size() == unseen;
  result.tested = result.found + wanted.size();
  result.found += found;
}

std::vector<ValueCount> Measures::tally(const Table& table, size_t column, size_t most,
                                        bool sample_only) {
  const mapping::LiteralType& type = view_.relations[table.index].types[column];
  std::map<rdf::Term, size_t> counts;
  std::string scratch;
  probe_.read(
      table.index, {column}, sample_only ? table.rows : most_rows_,
      [&](std::span<const db::Field> fields) {
        if (!fields[0].is_null())
          ++counts[mapping::literal_of(type, mapping::lexical_of(type, fields[0], scratch))];
        return counts.size() <= most;
      });
  std::vector<ValueCount> tally;
  if (counts.size() > most) return tally;
  tally.reserve(counts.size());
  for (const auto& [value, rows] : counts) tally.push_back({value, rows});
  std::ranges::stable_sort(tally, std::greater(), &ValueCount::rows);
  return tally;
}

}  // namespace cw::suggest
