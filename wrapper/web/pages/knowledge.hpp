// The frame that the three pages about the knowledge share.
#pragma once

#include "wrapper/web/page.hpp"

namespace cw::web {

// `name` is the page's own, as in its address.
Page knowledge_frame(const Visit& visit, std::string_view name, const Html& content);

}  // namespace cw::web
