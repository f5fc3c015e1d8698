// Tells from an engine's error why it won't let us in, and what to do about that.
#pragma once

#include <string_view>

#include "drivers/base/error.hpp"

namespace cw::db {

// Empty if the error is of no kind that we know. `engine` is empty where none is known yet.
std::string_view remedy_for(std::string_view engine, const Error& error);

}  // namespace cw::db
