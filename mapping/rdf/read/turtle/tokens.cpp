#include "mapping/rdf/read/turtle/tokens.hpp"

#include <utility>

#include "drivers/base/text.hpp"

namespace cw::rdf {
namespace {

using Cut = std::pair<TokenKind, size_t>;

char char_at(std::string_view text, size_t at) {
  return at < text.size() ? text[at] : '\0';
}

bool starts_name(char c) {
  return is_letter(c) || c == ':' || static_cast<unsigned char>(c) >= 0x80;
}

bool is_line_end(char c) {
  return c == '\n' || c == '\r';
}

size_t skip_space(std::string_view text, size_t at) {
  bool in_comment = false;
  for (; at < text.size(); ++at) {
    in_comment = text[at] == '#' || (in_comment && !is_line_end(text[at]));
    if (!in_comment && !is_space(text[at])) break;
  }
  return at;
}

Cut cut_iri(std::string_view text) {
  size_t at = 1;
  while (at < text.size() && text[at] != '>' && !is_line_end(text[at])) ++at;
  return char_at(text, at) == '>' ? Cut{TokenKind::iri, at + 1} : Cut{TokenKind::unclosed, at};
}

Cut cut_string(std::string_view text) {
  const bool is_long = text.starts_with(R"(""")") || text.starts_with("'''");
  const std::string_view quote = text.substr(0, is_long ? 3 : 1);
  size_t at = quote.size();
  while (at < text.size() && (is_long || !is_line_end(text[at]))) {
    if (text[at] == quote[0] && text.substr(at).starts_with(quote)) {
      return {TokenKind::string, at + quote.size()};
    }
    at += text[at] == '\\' ? 2 : 1;
  }
  return {TokenKind::unclosed, at};
}

// A name may hold dots but not end in one.
size_t name_size(std::string_view text, size_t from, bool with_colons) {
  size_t size = from;
  for (size_t at = from; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '.') continue;
    if (c == ':' && !with_colons) break;
    if (!starts_name(c) && !is_digit(c) && c != '_' && c != '-' && c != '%' && c != '\\') break;
    if (c == '\\') ++at;
    size = at + 1;
  }
  return size;
}

Cut cut_name(std::string_view text) {
  const size_t prefix = name_size(text, 0, false);
  if (char_at(text, prefix) != ':') return {TokenKind::word, prefix};
  if (char_at(text, prefix + 1) == '.') return {TokenKind::name, prefix + 1};
  return {TokenKind::name, name_size(text, prefix + 1, true)};
}

size_t skip_digits(std::string_view text, size_t at) {
  while (is_digit(char_at(text, at))) ++at;
  return at;
}

size_t skip_sign(std::string_view text, size_t at) {
  return char_at(text, at) == '+' || char_at(text, at) == '-' ? at + 1 : at;
}

size_t skip_exponent(std::string_view text, size_t at) {
  if (char_at(text, at) != 'e' && char_at(text, at) != 'E') return at;
  const size_t digits = skip_sign(text, at + 1);
  return is_digit(char_at(text, digits)) ? skip_digits(text, digits) : at;
}

// Zero if `text` starts with no number.
size_t number_size(std::string_view text) {
  const size_t start = skip_sign(text, 0);
  size_t at = skip_digits(text, start);
  if (char_at(text, at) == '.') {
    const bool exponent_follows = at > start && skip_exponent(text, at + 1) > at + 1;
    if (is_digit(char_at(text, at + 1)) || exponent_follows) at = skip_digits(text, at + 1);
  }
  return at == start ? 0 : skip_exponent(text, at);
}

size_t at_word_size(std::string_view text) {
  size_t at = 1;
  while (at < text.size() && (is_letter(text[at]) || is_digit(text[at]) || text[at] == '-')) ++at;
  return at;
}

Cut cut(std::string_view text) {
  if (text.empty()) return {TokenKind::end, 0};
  if (text[0] == '<') return cut_iri(text);
  if (text[0] == '"' || text[0] == '\'') return cut_string(text);
  if (text[0] == '@') return {TokenKind::at_word, at_word_size(text)};
  if (text.starts_with("_:")) return {TokenKind::blank, name_size(text, 2, false)};
  if (starts_name(text[0])) return cut_name(text);
  if (const size_t size = number_size(text); size > 0) return {TokenKind::number, size};
  return {TokenKind::mark, text.starts_with("^^") ? 2 : 1};
}

}  // namespace

Token token_at(std::string_view text, size_t offset) {
  const size_t start = skip_space(text, offset);
  const auto [kind, size] = cut(text.substr(start));
  return {kind, text.substr(start, size), start};
}

bool is_line_syntax_token(const Token& token) {
  if (token.kind == TokenKind::string) {
    return token.text.starts_with('"') && !token.text.starts_with(R"(""")");
  }
  if (token.kind == TokenKind::at_word) return !token.is("@prefix") && !token.is("@base");
  return token.kind == TokenKind::iri || token.kind == TokenKind::blank || token.is(".") ||
         token.is("^^") || token.kind == TokenKind::end;
}

}  // namespace cw::rdf
