// Names for tables and columns that every engine takes, and that clash under none of their rules.
#pragma once

#include <set>

#include "drivers/write/writing.hpp"
#include "mapping/store/layout.hpp"

namespace cw::store {

class Names {
 public:
  Names(const Layout& layout, const db::Survey& database);

  // `wish` if that is free. If not, it gets an ending that depends on `whose` alone.
  std::string table(std::string_view wish, std::string_view whose);
  std::string column(const std::string& table, std::string_view wish, std::string_view whose);
  std::string companion(const Home& home, Companion companion);

 private:
  std::set<std::string> tables_;                          // folded, as are
  std::map<std::string, std::set<std::string>> columns_;  // these, by table
};

// `name` without case and accents.
std::string folded(std::string_view name);

}  // namespace cw::store
