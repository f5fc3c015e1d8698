// The names that unixODBC lists, of drivers or of data sources.
#pragma once

#include <sqlext.h>

#include <string>
#include <vector>

namespace cw::db {

// `next` is SQLDrivers or SQLDataSources, which have one signature.
std::vector<std::string> list_names(decltype(&SQLDrivers) next,
                                    SQLUSMALLINT first = SQL_FETCH_FIRST);

}  // namespace cw::db
