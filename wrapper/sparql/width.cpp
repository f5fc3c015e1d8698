#include "wrapper/sparql/width.hpp"

#include <utf8proc.h>

#include "drivers/base/utf8.hpp"

namespace cw::sparql {

size_t display_width(std::string_view text) {
  if (is_ascii(text)) return text.size();
  size_t width = 0;
  while (!text.empty()) {
    const CodePoint next = first_code_point(text);
    width += static_cast<size_t>(utf8proc_charwidth(static_cast<utf8proc_int32_t>(next.value)));
    text.remove_prefix(next.size);
  }
  return width;
}

}  // namespace cw::sparql
