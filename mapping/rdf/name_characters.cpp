#include "mapping/rdf/name_characters.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <utility>

namespace cw::rdf {

bool is_name_start(char32_t c) {
  static constexpr std::array<std::pair<char32_t, char32_t>, 15> ranges{{{'a', 'z'},
                                                                         {'A', 'Z'},
                                                                         {'_', '_'},
                                                                         {0xC0, 0xD6},
                                                                         {0xD8, 0xF6},
                                                                         {0xF8, 0x2FF},
                                                                         {0x370, 0x37D},
                                                                         {0x37F, 0x1FFF},
                                                                         {0x200C, 0x200D},
                                                                         {0x2070, 0x218F},
                                                                         {0x2C00, 0x2FEF},
                                                                         {0x3001, 0xD7FF},
                                                                         {0xF900, 0xFDCF},
                                                                         {0xFDF0, 0xFFFD},
                                                                         {0x10000, 0xEFFFF}}};
  return std::any_of(ranges.begin(), ranges.end(),
                     [c](const auto& range) { return c >= range.first && c <= range.second; });
}

bool is_name_part(char32_t c) {
  return (c >= '0' && c <= '9') || c == '-' || is_name_start(c) || c == 0xB7 ||
         (c >= 0x300 && c <= 0x36F) || c == 0x203F || c == 0x2040;
}

bool is_name_letter(char32_t c) {
  const utf8proc_category_t category = utf8proc_category(static_cast<utf8proc_int32_t>(c));
  return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO && is_name_start(c);
}

}  // namespace cw::rdf
