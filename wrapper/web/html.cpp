#include "wrapper/web/html.hpp"

#include <cassert>

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"

namespace cw::web {

Html::Html(std::string_view text) {
  constexpr char32_t control_pictures = 0x2400;
  for (const char c : mended_utf8(text)) {
    if (contains(std::string_view("&<>\"'"), c)) {
      markup_.append("&#").append(std::to_string(c)).append(";");
    } else if (static_cast<unsigned char>(c) < ' ' && !is_space(c)) {
      append_utf8(markup_, control_pictures + static_cast<unsigned char>(c));
    } else {
      markup_ += c;
    }
  }
}

Html::Html(Pattern pattern, std::initializer_list<Html> parts) {
  std::string_view rest = pattern.text;
  for (const Html& part : parts) {
    const size_t hole = rest.find("{}");
    assert(hole != std::string_view::npos);
    markup_.append(rest.substr(0, hole)).append(part.markup_);
    rest.remove_prefix(hole + 2);
  }
  assert(!has_text(rest, "{}"));
  markup_ += rest;
}

}  // namespace cw::web
