// Stores files in a database, and brings its inferences up to date.
#pragma once

#include <filesystem>

#include "drivers/address.hpp"

namespace cw::store {

struct Request {
  db::SourceRequest source;
  std::vector<std::filesystem::path> files;
  bool strict = false;
  Warn warn;
  // Hears what is being done, and of rows how many are written and how many there are in all.
  std::function<void(const std::string& what, std::uint64_t done, std::uint64_t all)> progress;
};

struct Outcome {
  size_t stated = 0;  // triples in the database
  size_t added = 0;   // of those, by this run
  size_t inferred = 0;
  size_t tables = 0;
  bool changed = false;
  // What the run worked in. Freeing it takes a tenth of the time, which a caller may save.
  std::shared_ptr<const void> memory;
};

Outcome store(const Request& request);

// The script that would make or alter the tables. With no database named, it is for an empty one
// of the request's dialect, or else SQLite's.
std::string definitions(const Request& request);

}  // namespace cw::store
