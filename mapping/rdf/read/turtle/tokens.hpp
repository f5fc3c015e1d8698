// Cuts Turtle, TriG, N-Triples and N-Quads into tokens. It finds their ends and judges nothing.
#pragma once

#include <cstdint>
#include <string_view>

namespace cw::rdf {

enum class TokenKind : std::uint8_t {
  end,
  iri,
  string,
  blank,    // _:label
  name,     // prefix:local
  word,     // a, true, PREFIX
  at_word,  // @prefix, or a language tag
  number,
  mark,      // ^^, or any one character that starts no other token
  unclosed,  // a string or an IRI that lacks its end
};

struct Token {
  TokenKind kind = TokenKind::end;
  std::string_view text;
  size_t offset = 0;

  bool is(std::string_view spelling) const { return text == spelling; }
  size_t end() const { return offset + text.size(); }
};

// The first token at or after `offset`, past white space and comments.
Token token_at(std::string_view text, size_t offset);

// Whether N-Triples and N-Quads have such a token.
bool is_line_syntax_token(const Token& token);

}  // namespace cw::rdf
