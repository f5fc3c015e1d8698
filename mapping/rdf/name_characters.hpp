// The characters of names, on which Turtle and XML agree.
#pragma once

#include <array>
#include <utility>

namespace cw::rdf {

// Turtle's PN_CHARS_U: XML's NameStartChar without the colon. The commonest come first.
// clang-format off
inline constexpr std::array<std::pair<char32_t, char32_t>, 15> name_start_ranges{{
    {'a', 'z'}, {'A', 'Z'}, {'_', '_'}, {0xC0, 0xD6}, {0xD8, 0xF6}, {0xF8, 0x2FF}, {0x370, 0x37D},
    {0x37F, 0x1FFF}, {0x200C, 0x200D}, {0x2070, 0x218F}, {0x2C00, 0x2FEF}, {0x3001, 0xD7FF},
    {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF}}};
// clang-format on

bool is_name_start(char32_t c);
// Turtle's PN_CHARS: XML's NameChar without the colon and the dot.
bool is_name_part(char32_t c);
// A character that can start a name and that Unicode calls a letter.
bool is_name_letter(char32_t c);

}  // namespace cw::rdf
