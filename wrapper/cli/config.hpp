// The TOML file of --config.
#pragma once

#include <filesystem>

#include "wrapper/cli/arguments.hpp"

namespace cw::cli {

// The command line wins, except that what hides data or adds knowledge adds up. Sources on the
// command line replace the file's. Relative paths in the file start from its folder.
void add_config(const std::filesystem::path& path, Arguments& arguments);

}  // namespace cw::cli
