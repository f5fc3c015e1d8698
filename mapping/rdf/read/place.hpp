// Lines and columns in a text, and the messages that point at them.
#pragma once

#include <compare>
#include <string>
#include <string_view>

namespace cw::rdf {

// Both count from 1. Columns count characters.
struct Place {
  unsigned line = 1;
  unsigned column = 1;

  auto operator<=>(const Place&) const = default;
};

// Finds places in UTF-8 text, in linear time overall if the offsets come in order.
class Locator {
 public:
  explicit Locator(std::string_view text) : text_(text) {}
  Place at(size_t offset);

 private:
  std::string_view text_;
  size_t offset_ = 0;
  Place place_;
};

// "people.ttl:12:3: `what`"
std::string message_at(std::string_view name, Place place, std::string_view what);

// `text` cut short and with its controls spelled out, to quote in a one-line message.
std::string excerpt(std::string_view text);

}  // namespace cw::rdf
