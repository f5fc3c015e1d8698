#include "mapping/rdf/name_characters.hpp"

#include <utf8proc.h>

#include <algorithm>

namespace cw::rdf {

bool is_name_start(char32_t c) {
  return std::ranges::any_of(
      name_start_ranges, [c](const auto& range) { return c >= range.first && c <= range.second; });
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
