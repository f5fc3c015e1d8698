// Runs a scan: as one SQL statement, or from plain scans where the dialect has nothing more.
#pragma once

#include <memory>

#include "drivers/source.hpp"
#include "wrapper/scan/scan.hpp"

namespace cw::scan {

// Asks for only some of a scan's rows. Near misses may come too.
struct Narrowing {
  std::vector<std::pair<mapping::ColumnRef, sql::Sought>> values;
  std::vector<mapping::ColumnRef> order;
  std::optional<std::uint64_t> limit;
  std::uint64_t offset = 0;
};

// The fields are those of `scan.columns`. A narrowed scan is taken to be small.
std::unique_ptr<db::Rows> open(const mapping::View& view, const Scan& scan,
                               const db::Session& session, const Narrowing& narrowing = {});

// The same from plain scans, with the links' targets held in memory.
std::unique_ptr<db::Rows> open_plain(const mapping::View& view, const Scan& scan,
                                     const db::Session& session, const Narrowing& narrowing);

// Some of a table's columns, with the ordinal, if it is among them, counted as the rows come.
std::unique_ptr<db::Rows> read_columns(const db::Table& table, const db::Key& columns,
                                       const db::Session& session);

}  // namespace cw::scan
