// Which characters and names XML 1.0 allows.
#pragma once

#include <string_view>

namespace cw::xml {

bool is_xml_character(char32_t c);

// Whether `text` is an XML name with no colon.
bool is_ncname(std::string_view text);

}  // namespace cw::xml
