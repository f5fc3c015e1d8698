// Markup in which text stays text: a string becomes markup only by being escaped.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace cw::web {

// Markup with a {} for each part. Only a literal of the source code can be one. Each attribute's
// value must stand in quotes.
struct Pattern {
  consteval Pattern(const char* markup) : text(markup) {}
  std::string_view text;
};

class Html {
 public:
  Html() = default;
  Html(std::string_view text);
  Html(const std::string& text) : Html(std::string_view(text)) {}
  Html(const char* text) : Html(std::string_view(text)) {}
  Html(Pattern pattern, std::initializer_list<Html> parts);

  const std::string& markup() const { return markup_; }
  bool empty() const { return markup_.empty(); }

  Html& operator+=(const Html& more) {
    markup_ += more.markup_;
    return *this;
  }
  // With `separator` before it, unless it is the first.
  void add(const Html& more, const Html& separator) {
    if (!empty()) *this += separator;
    *this += more;
  }

 private:
  std::string markup_;
};

template <typename... Parts>
Html html(Pattern pattern, const Parts&... parts) {
  return Html(pattern, {Html(parts)...});
}

// Nothing if `part` is empty.
inline Html around(Pattern pattern, const Html& part) {
  return part.empty() ? Html() : html(pattern, part);
}

}  // namespace cw::web
