// Cuts a query into tokens, and takes them one at a time.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "wrapper/sparql/parse/query_text.hpp"
#include "wrapper/sparql/parser.hpp"

namespace cw::sparql {

enum class TokenKind : std::uint8_t {
  end,
  iri,
  prefixed_name,
  blank,
  variable,
  string,
  language,
  number,
  word,
  mark,  // an operator, or any one character that starts no other token
};

struct Token {
  TokenKind kind = TokenKind::end;
  std::string_view text;  // whole, with its quotes, brackets or sigil
  size_t offset = 0;
};

class Tokens {
 public:
  Tokens(const QueryText& source, const OnGrowth& on_growth)
      : source_(source), on_growth_(on_growth) {
    rewind(0);
  }

  const Token& next() const { return next_; }
  Token take();
  void rewind(size_t offset);

  // `spelling` is a mark, or a keyword in any case.
  bool at(std::string_view spelling) const;
  bool accept(std::string_view spelling);
  void expect(std::string_view spelling);

  // Takes a string, and gives its content.
  std::string take_string();

  // Adds to the tree's size, as each token that is taken does.
  void count_size(size_t bytes);

  [[noreturn]] void fail(size_t offset, std::string_view what) const { source_.fail(offset, what); }

  // These point at the next token.
  [[noreturn]] void fail(std::string_view what) const { source_.fail(next_.offset, what); }
  [[noreturn]] void fail_expecting(std::string_view wanted) const;
  [[noreturn]] void refuse(std::string_view what) const { source_.refuse(next_.offset, what); }

 private:
  const QueryText& source_;
  const OnGrowth& on_growth_;
  Token next_;
  size_t size_ = 0;
  size_t size_told_ = 0;
};

}  // namespace cw::sparql
