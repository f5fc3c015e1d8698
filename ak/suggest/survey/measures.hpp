// Tests of what a sample has hinted at, on as much of the columns concerned as the bounds allow.
#pragma once

#include <map>

#include "ak/suggest/survey/survey.hpp"
#include "drivers/base/text.hpp"

namespace cw::suggest {

// Some columns of a table, taken together.
struct KeyValues {
  std::vector<Hash> sorted;  // with repeats, and without the rows that have a NULL
  size_t rows = 0;
  size_t distinct = 0;
  size_t most_repeats = 0;
  bool is_whole = false;  // these are all of the table's rows

  bool may_fold = true;  // some value may have capitals, or spaces at its end

  bool is_unique() const { return distinct == sorted.size(); }
  bool is_filled() const { return rows == sorted.size(); }
  bool has(Hash value) const { return std::ranges::binary_search(sorted, value); }
  // "all 347 rows", or "the first 20,000 rows".
  std::string extent() const;
};

// How one key's distinct values fall among another's.
struct Containment {
  size_t tested = 0;
  size_t found = 0;
  bool is_whole = false;    // no value went untested
  bool is_decisive = true;  // those not found are not there; else they may be in unread rows

  double share() const {
    return tested == 0 ? 1 : static_cast<double>(found) / static_cast<double>(tested);
  }
};

struct ValueCount {
  rdf::Term value;
  size_t rows = 0;
};

class Measures {
 public:
  Measures(const mapping::View& view, const std::vector<Table>& tables, Probe& probe,
           size_t sample_rows);

  static KeyValues in_sample(const Table& table, const db::Key& key);
  static Containment compare(const KeyValues& child, const KeyValues& parent);
  const KeyValues& values(const Table& table, const db::Key& key);
  // No two rows share it, also where the engine ignores case. Rows with a NULL are passed over.
  bool is_unique(const Table& table, const db::Key& key);
  Containment containment(const Table& child, const mapping::Link& link);
  // The commonest first, in the sample or in all that may be read. None if there are over `most`.
  std::vector<ValueCount> tally(const Table& table, size_t column, size_t most, bool sample_only);

 private:
  using TakeTuple = std::function<bool(const Tuple&)>;

  static TakeRow as_tuples(const Table& table, const db::Key& key, TakeTuple take);
  KeyValues read_values(const Table& table, const db::Key& key, bool folds);
  void ask_engine(const Table& child, const mapping::Link& link, Containment& result);

  const mapping::View& view_;
  const std::vector<Table>& tables_;
  Probe& probe_;
  size_t most_rows_;
  std::map<std::pair<size_t, db::Key>, KeyValues> values_;
};

}  // namespace cw::suggest
