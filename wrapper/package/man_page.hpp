// The man page, made from the table of verbs and options.
#pragma once

#include <string>
#include <string_view>

namespace cw::package {

std::string man_page(std::string_view version);

}  // namespace cw::package
