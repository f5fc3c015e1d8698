#include "mapping/rdf/read/xml/characters.hpp"

#include "drivers/base/utf8.hpp"
#include "mapping/rdf/name_characters.hpp"

namespace cw::xml {

bool is_xml_character(char32_t c) {
  if (c < ' ') return c == '\t' || c == '\n' || c == '\r';
  return c <= 0xD7FF || (c >= 0xE000 && c <= 0xFFFD) || (c >= 0x10000 && c <= 0x10FFFF);
}

bool is_ncname(std::string_view text) {
  for (size_t at = 0; at < text.size();) {
    const CodePoint next = first_code_point(text.substr(at));
    const bool continues = next.value == '.' || rdf::is_name_part(next.value);
    if (at == 0 ? !rdf::is_name_start(next.value) : !continues) return false;
    at += next.size;
  }
  return !text.empty();
}

}  // namespace cw::xml
