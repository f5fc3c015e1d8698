// Runs a scan: as one SQL statement, or from plain scans where the dialect has nothing more.
#pragma once

#include <memory>

#include "wrapper/scan/key_sets.hpp"

namespace cw::scan {

// The fields are those of `scan.columns`. Rows may be left out where `narrowing`, which calls atom
// 0 "t0", does not hold. The atoms that `keys` has are not joined.
std::unique_ptr<db::Rows> open(const mapping::View& view, const Scan& scan,
                               const db::Session& session, const sql::Expr& narrowing = {},
                               const KeySets& keys = {});

// The same from plain scans, with the links' targets held in memory.
std::unique_ptr<db::Rows> open_plain(const mapping::View& view, const Scan& scan,
                                     const db::Session& session);

// Some of a table's columns, with the ordinal, if it is among them, counted as the rows come.
std::unique_ptr<db::Rows> read_columns(const db::Table& table, const db::Key& columns,
                                       const db::Session& session);

}  // namespace cw::scan
