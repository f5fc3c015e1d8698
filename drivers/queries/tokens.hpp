// Splits users' SQL into tokens, and reads the names in it.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "drivers/sql/grammar.hpp"

namespace cw::sql {

struct Name {
  std::string text;  // without its quotes
  bool quoted = false;
};

struct Token {
  enum class Kind : std::uint8_t { name, literal, mark };
  Kind kind = Kind::mark;
  std::string_view text;  // as written
  Name name;
  bool spaced = false;  // white space or a comment stands before it

  // A keyword, in lower case, or a mark.
  bool is(std::string_view word) const;
};
using Tokens = std::span<const Token>;

// They point into `text`. Unless `quotes_names`, "this" is a string.
std::vector<Token> tokenize(std::string_view text, bool quotes_names);

// Whether the text has none of the kinds of string and comment that only some engines know.
bool tokenizes_alike(std::string_view text);

// Without the comments.
std::string text_of(Tokens tokens);

// `a."b c"`. An unquoted part may hold anything but a dot. None if a quote is left open.
std::optional<std::vector<Name>> read_dotted_name(std::string_view text);
// The same for a name that has one part, dots and all.
std::optional<Name> read_name(std::string_view text);

// Which of `names` the engine would take `wanted` for.
std::optional<size_t> find_name(const std::vector<std::string>& names, const Name& wanted,
                                const Grammar& grammar);

}  // namespace cw::sql
