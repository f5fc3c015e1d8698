#include "drivers/odbc/listing.hpp"

#include <array>

#include "drivers/odbc/handle.hpp"

namespace cw::db {

std::vector<std::string> list_names(decltype(&SQLDrivers) next, SQLUSMALLINT first) {
  std::vector<std::string> names;
  std::array<SQLCHAR, 512> name{};
  std::array<SQLCHAR, 4096> details{};
  SQLSMALLINT length = 0;
  while (SQL_SUCCEEDED(next(Handle::environment().get(), names.empty() ? first : SQL_FETCH_NEXT,
                            name.data(), name.size(), &length, details.data(), details.size(),
                            &length))) {
    names.emplace_back(reinterpret_cast<const char*>(name.data()));
  }
  return names;
}

}  // namespace cw::db
