// Names of files and folders for tables and sources, whatever characters those hold.
#pragma once

#include <string>

#include "drivers/catalog.hpp"

namespace cw::dump {

// Different names stay different, and none can lead out of its folder.
std::string safe_file_name(std::string_view name);

// Without an extension: "author", or "sales--region" outside the default schema.
std::string table_file_name(const db::Table& table);

}  // namespace cw::dump
