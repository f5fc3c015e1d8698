// The engines that have a dialect, and how to tell them apart.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "drivers/dialects/dialect.hpp"

namespace cw::db {

struct Engine {
  std::string_view name;
  std::vector<std::string_view> marks;  // found in its driver's name or library, in lower case
  std::string_view package;             // Debian's, for the driver
  const Dialect* dialect = nullptr;
};

// The generic one comes last.
std::span<const Engine> engines();

// Sets what the drivers read from the environment. Call it before any thread starts.
void prepare_drivers();

// Throws if there is none of that name.
const Engine& engine_named(std::string_view name);
const Engine& engine_of_driver(std::string_view driver_or_library);

}  // namespace cw::db
