// Reads the mapping files, and gives each triples map to its source.
#pragma once

#include <deque>
#include <set>

#include "mapping/r2rml/read/rules.hpp"

namespace cw {

class Mappings {
 public:
  // A source, with its tables as knowledge declares them and before any is hidden.
  struct Target {
    db::Source* source = nullptr;
    std::string base;
    std::vector<db::Table> tables;
    std::vector<std::filesystem::path> files;  // that are for it alone
  };

  // Adds each file to `consulted` before it reads it.
  Mappings(std::vector<Target> targets, const std::vector<std::filesystem::path>& shared_files,
           const Warn& warn, std::set<std::filesystem::path>& consulted);

  // `source` must be the view's last.
  void add_to(mapping::View& view, size_t source);

 private:
  mapping::r2rml::Database database_of(size_t source);
  size_t source_for(const mapping::r2rml::TriplesMap& map);

  std::vector<Target> targets_;
  const Warn& warn_;
  std::deque<mapping::r2rml::Mapping> mappings_;
  std::vector<std::vector<mapping::r2rml::Assigned>> assigned_;
  std::map<size_t, db::Session> sessions_;
};

}  // namespace cw
