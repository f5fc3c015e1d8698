// Reads of a stored database what its view needs beforehand, which is none of the data.
#pragma once

#include "drivers/source.hpp"
#include "mapping/store/view/stored.hpp"
#include "wrapper/store/read/contents.hpp"

namespace cw::store {

// The tables of the default schema, by name.
std::map<std::string, db::Table> tables_of(const db::Catalog& catalog);
// Both must outlive the result.
Snapshot snapshot_of(const std::map<std::string, db::Table>& tables, const db::Session& session);

// So that no two sources share a blank node. `source` is the number of one.
std::string blank_prefix_of(size_t source);

// Null if `store` didn't make the database.
std::shared_ptr<const Stored> read_stored(db::Source& source, size_t number,
                                          const db::Catalog& catalog);

}  // namespace cw::store
