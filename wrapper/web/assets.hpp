// The styles and scripts of the pages. The build makes their translation unit, with embed.cmake.
#pragma once

#include <span>
#include <string_view>

namespace cw::web {

struct Asset {
  std::string_view name;
  std::string_view text;
};

std::span<const Asset> assets();
// Changes whenever an asset does, so that browsers may keep them for good.
std::string_view assets_version();

}  // namespace cw::web
