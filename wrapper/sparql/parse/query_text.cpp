#include "wrapper/sparql/parse/query_text.hpp"

#include <fmt/core.h>

#include <charconv>

#include "wrapper/sparql/parser.hpp"
#include "wrapper/sparql/width.hpp"

namespace cw::sparql {
namespace {

constexpr size_t bytes_shown = 60;  // on each side of the caret

bool is_continuation(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80;
}

// A character for each character, so that the caret stays in its place.
std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const CodePoint next = first_code_point(text);
    const bool control = next.value < ' ' || (next.value >= 0x7F && next.value < 0xA0);
    if (!next.valid) {
      result += '?';
    } else {
      result += control ? " " : text.substr(0, next.size);
    }
    text.remove_prefix(next.size);
  }
  return result;
}

std::string line_before(std::string_view text) {
  text.remove_prefix(text.find_last_of("\r\n") + 1);
  if (text.size() <= bytes_shown) return printable(text);
  size_t cut = text.size() - bytes_shown;
  while (cut < text.size() && is_continuation(text[cut])) ++cut;
  return "..." + printable(text.substr(cut));
}

std::string line_after(std::string_view text) {
  text = text.substr(0, text.find_first_of("\r\n"));
  if (text.size() <= bytes_shown) return printable(text);
  size_t cut = bytes_shown;
  while (cut > 0 && is_continuation(text[cut])) --cut;
  return printable(text.substr(0, cut)) + "...";
}

}  // namespace

CodePoint code_point_escape(std::string_view text) {
  if (!text.starts_with("\\u") && !text.starts_with("\\U")) return {};
  const size_t size = text[1] == 'u' ? 6 : 10;
  if (text.size() < size) return {};
  std::uint32_t value = 0;
  const char* end = text.data() + size;
  if (std::from_chars(text.data() + 2, end, value, 16).ptr != end) return {};
  return {value, size, value <= 0x10FFFF && (value < 0xD800 || value > 0xDFFF)};
}

QueryText::QueryText(std::string_view written) : written_(written) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  if (written_.starts_with(byte_order_mark)) written_.remove_prefix(byte_order_mark.size());
  if (written_.size() > longest_query)
    fail(0, fmt::format("the query is longer than the limit of {} MB", longest_query >> 20U));
  check_encoding();
  read_escapes();
}

void QueryText::check_encoding() const {
  if (is_ascii(written_)) return;
  for (size_t at = 0; at < written_.size();) {
    const CodePoint next = first_code_point(written_.substr(at));
    if (!next.valid) {
      fail(at, fmt::format("the byte 0x{:02X} is not UTF-8, which a query must be",
                           static_cast<unsigned>(next.value)));
    }
    at += next.size;
  }
}

void QueryText::read_escapes() {
  constexpr std::u32string_view left_to_strings = U"\"'\\\r\n";
  size_t copied = 0;
  // The step of two passes over the second backslash of a pair, which starts nothing.
  for (size_t at = written_.find('\\'); at != std::string::npos; at = written_.find('\\', at + 2)) {
    const CodePoint escape = code_point_escape(written_.substr(at));
    if (!escape.valid || left_to_strings.find(escape.value) != std::string::npos) continue;
    text_ += written_.substr(copied, at - copied);
    append_utf8(text_, escape.value);
    copied = at + escape.size;
    shifts_.push_back({text_.size(), copied - text_.size()});
  }
  text_ += written_.substr(copied);
}

template <typename Exception>
void QueryText::raise(size_t offset, std::string_view what) const {
  size_t at = offset;
  for (const Shift& shift : shifts_) {
    if (shift.offset <= offset) at = offset + shift.by;
  }
  const rdf::Place place = rdf::Locator(written_).at(at);
  const std::string before = line_before(written_.substr(0, at));
  throw Exception(
      fmt::format("line {}, column {}: {}\n  {}{}\n  {}^", place.line, place.column, what, before,
                  line_after(written_.substr(at)), std::string(display_width(before), ' ')),
      place);
}

void QueryText::fail(size_t offset, std::string_view what) const {
  raise<SyntaxError>(offset, what);
}

void QueryText::refuse(size_t offset, std::string_view what) const {
  raise<Unsupported>(offset, what);
}

}  // namespace cw::sparql
