// The checks of one table: its values' types, its foreign keys, and the keys declared for it.
#pragma once

#include <map>

#include "wrapper/check/rows.hpp"

namespace cw::check {

// For each column that has values that don't fit. All are read in one statement.
std::map<size_t, Violation> find_misfits(const Table& table);

Violation find_dangling(const Table& table, const mapping::Link& link);

// Values are equal if they are spelled alike, as they are for the rows' IRIs.
Violation find_duplicates(const Table& table, const db::Key& key, size_t memory);

}  // namespace cw::check
