// Reading, writing and mending UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace cw {

struct CodePoint {
  char32_t value = 0;
  size_t size = 1;  // in bytes
  bool valid = false;
};

// The first character of `text`, which is not empty. A byte that starts no well-formed sequence
// comes back alone, as its own value.
CodePoint first_code_point(std::string_view text);

void append_utf8(std::string& out, char32_t code_point);
bool is_ascii(std::string_view text);
bool is_utf8(std::string_view text);

// If it has more than `bytes`, the whole characters among those and then `ellipsis`.
std::string shortened(std::string text, size_t bytes, std::string_view ellipsis = "...");

// Appends `text` with each byte that is not part of well-formed UTF-8 read as Latin-1.
void append_mended_utf8(std::string& out, std::string_view text);
std::string mended_utf8(std::string_view text);

}  // namespace cw
