#include "mapping/rdf/read/place.hpp"

#include <fmt/core.h>

#include "drivers/base/utf8.hpp"

namespace cw::rdf {

Place Locator::at(size_t offset) {
  if (offset < offset_) *this = Locator(text_);
  for (; offset_ < offset && offset_ < text_.size(); ++offset_) {
    const char c = text_[offset_];
    if (c == '\n' || (c == '\r' && !text_.substr(offset_).starts_with("\r\n"))) {
      place_ = {place_.line + 1, 1};
    } else if ((static_cast<unsigned char>(c) & 0xC0U) != 0x80) {
      ++place_.column;
    }
  }
  return place_;
}

std::string message_at(std::string_view name, Place place, std::string_view what) {
  return fmt::format("{}:{}:{}: {}", name, place.line, place.column, what);
}

std::string excerpt(std::string_view text) {
  constexpr size_t longest = 120;
  std::string result;
  while (!text.empty() && result.size() < longest) {
    const CodePoint next = first_code_point(text);
    const char32_t c = next.value;
    if (!next.valid || c < ' ' || (c >= 0x7F && c <= 0xA0) || c == 0x200B || c == 0xFEFF) {
      result += fmt::format("\\u{:04X}", static_cast<unsigned>(c));
    } else {
      result += text.substr(0, next.size);
    }
    text.remove_prefix(next.size);
  }
  return text.empty() ? result : result + "...";
}

}  // namespace cw::rdf
