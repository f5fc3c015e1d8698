// Runs a scan: as one SQL statement, or from plain scans where the dialect has nothing more.
#pragma once

#include <memory>

#include "wrapper/scan/key_sets.hpp"

namespace cw::scan {

struct Access {
  // Rows may be left out where this, which calls atom 0 "t0", does not hold.
  sql::Expr narrowing;
  const KeySets* keys = nullptr;  // of the atoms that need no join
  bool is_compact = false;        // what is left takes little memory
  bool reads_ahead = false;       // in a thread of its own
};

// The fields are those of `scan.columns`.
std::unique_ptr<db::Rows> open(const mapping::View& view, const Scan& scan,
                               const db::Session& session, const Access& access = {});

// The same from plain scans, with the links' targets held in memory.
std::unique_ptr<db::Rows> open_plain(const mapping::View& view, const Scan& scan,
                                     const db::Session& session);

// Some of a table's columns, with the ordinal, if it is among them, counted as the rows come.
std::unique_ptr<db::Rows> read_columns(const db::Table& table, const db::Key& columns,
                                       const db::Session& session);

}  // namespace cw::scan
