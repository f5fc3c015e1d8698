// The characters of names, on which Turtle and XML agree.
#pragma once

namespace cw::rdf {

// Turtle's PN_CHARS_U: XML's NameStartChar without the colon.
bool is_name_start(char32_t c);
// Turtle's PN_CHARS: XML's NameChar without the colon and the dot.
bool is_name_part(char32_t c);
// A character that can start a name and that Unicode calls a letter.
bool is_name_letter(char32_t c);

}  // namespace cw::rdf
