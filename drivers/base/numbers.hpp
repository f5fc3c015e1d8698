// Reading a number that is the whole of a text, whatever the locale.
#pragma once

#include <charconv>
#include <optional>
#include <string_view>

namespace cw {

// None if it is out of the type's range, or if anything stands around it, even a space or a plus.
template <typename Number>
std::optional<Number> read_number(std::string_view text) {
  Number value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  return error == std::errc() && end == text.end() ? std::optional(value) : std::nullopt;
}

}  // namespace cw
