// How wide text is on a terminal, for carets and tables.
#pragma once

#include <string_view>

namespace cw::sparql {

// In cells: two for a wide character, none for a combining one. `text` has no controls.
size_t display_width(std::string_view text);

}  // namespace cw::sparql
