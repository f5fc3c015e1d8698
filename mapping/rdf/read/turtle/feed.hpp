// Hands a text to Serd a token at a time, respelled where Serd 0.30 would misread it.
//
// Serd gives no place with a statement, so the feed also tells how far it has read.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "mapping/rdf/read/builder.hpp"
#include "mapping/rdf/read/turtle/tokens.hpp"

namespace cw::rdf {

class Feed {
 public:
  Feed(std::string_view text, InputSyntax syntax, const Builder& builder);

  // None at the end. Throws at a token that Serd would let pass or crash on.
  std::optional<char> next_byte();

  // The token that Serd is looking at.
  const Token& token() const { return token_; }
  Place place() const { return place_; }
  // Where the latest term starts: its quote or its bracket, if it has one.
  Place term_place() const { return term_place_; }
  Place bracket_place() const { return bracket_place_; }
  // Where the latest use of a prefixed name is, or else `term_place`.
  Place place_of_name(std::string_view name) const;

  // Throws unless the text was read to its end, and ends where a statement does.
  void check_finished() const;

  // A prefix or a prefixed name from Serd, as the text has it.
  static std::string_view original_name(std::string_view respelled);

 private:
  void advance();
  void check_token() const;
  void check_bracket();
  void respell();

  std::string_view text_;
  bool line_syntax_;
  const Builder& builder_;
  Locator locator_;
  Token token_{TokenKind::mark};
  Token following_;
  Place place_;
  Place term_place_;
  Place bracket_place_;
  std::vector<std::pair<char, Place>> open_brackets_;
  bool in_sparql_directive_ = false;
  bool between_statements_ = true;
  std::string bytes_;
  size_t handed_ = 0;
};

}  // namespace cw::rdf
