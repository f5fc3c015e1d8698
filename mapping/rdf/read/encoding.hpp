// Turning the bytes of a file into UTF-8, and back.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "drivers/base/error.hpp"

namespace cw::rdf {

struct Encoding {
  std::string name = "UTF-8";  // as iconv knows it
  std::string mark;            // the byte-order mark that the file starts with, if any
};

struct DecodedText {
  std::string text;  // valid UTF-8, with no byte-order mark
  Encoding encoding;
};

// Goes by the byte-order mark, else the zero bytes of UTF-16 and UTF-32, else the XML declaration.
// Other text is UTF-8 or, with a warning, Windows-1252. Throws for what is not text.
DecodedText decode_text(std::string_view bytes, const std::string& name, const Warn& warn);

// None if `encoding` lacks a character of `text`.
std::optional<std::string> encode_text(std::string_view text, const Encoding& encoding);

}  // namespace cw::rdf
