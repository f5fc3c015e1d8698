// The integer keys of the tables that a scan links to, a bit for each. Where the database doesn't
// vouch for a link, testing a bit costs far less than its join.
#pragma once

#include <map>

#include "drivers/source.hpp"
#include "wrapper/scan/scan.hpp"

namespace cw::scan {

class KeySet {
 public:
  // None unless all the column's values are integers that lie close enough together.
  static std::optional<KeySet> read(const db::Table& table, size_t column,
                                    const db::Session& session);

  bool has(const db::Field& value) const;

 private:
  std::int64_t least_ = 0;
  std::int64_t greatest_ = 0;
  std::vector<bool> bits_;  // empty if there is no gap
};

// By atom: those of the scan's targets of which it reads only the key, where that pays.
using KeySets = std::map<size_t, KeySet>;
KeySets read_key_sets(const mapping::View& view, const Scan& scan, const db::Session& session);

// Whether key sets will stand in for all its joins, unless the keys turn out not to suit.
bool may_need_no_join(const mapping::View& view, const Scan& scan);

}  // namespace cw::scan
