#include "mapping/rdf/read/xml/characters.hpp"

#include <array>

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"

namespace cw::xml {
namespace {

struct Range {
  char32_t first;
  char32_t last;
};

constexpr std::array<Range, 12> wide_name_starts{{{0xC0, 0xD6},
                                                  {0xD8, 0xF6},
                                                  {0xF8, 0x2FF},
                                                  {0x370, 0x37D},
                                                  {0x37F, 0x1FFF},
                                                  {0x200C, 0x200D},
                                                  {0x2070, 0x218F},
                                                  {0x2C00, 0x2FEF},
                                                  {0x3001, 0xD7FF},
                                                  {0xF900, 0xFDCF},
                                                  {0xFDF0, 0xFFFD},
                                                  {0x10000, 0xEFFFF}}};

bool starts_name(char32_t c) {
  if (c < 0x80) return is_letter(static_cast<char>(c)) || c == '_';
  return std::any_of(wide_name_starts.begin(), wide_name_starts.end(),
                     [c](Range range) { return c >= range.first && c <= range.last; });
}

bool continues_name(char32_t c) {
  return (c >= '0' && c <= '9') || c == '-' || c == '.' || c == 0xB7 ||
         (c >= 0x300 && c <= 0x36F) || c == 0x203F || c == 0x2040;
}

}  // namespace

bool is_xml_character(char32_t c) {
  if (c < ' ') return c == '\t' || c == '\n' || c == '\r';
  return c <= 0xD7FF || (c >= 0xE000 && c <= 0xFFFD) || (c >= 0x10000 && c <= 0x10FFFF);
}

bool is_ncname(std::string_view text) {
  for (size_t at = 0; at < text.size();) {
    const CodePoint next = first_code_point(text.substr(at));
    if (!starts_name(next.value) && (at == 0 || !continues_name(next.value))) return false;
    at += next.size;
  }
  return !text.empty();
}

}  // namespace cw::xml
