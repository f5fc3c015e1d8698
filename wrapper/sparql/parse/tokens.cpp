#include "wrapper/sparql/parse/tokens.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "mapping/rdf/read/place.hpp"
#include "wrapper/sparql/parse/words.hpp"

namespace cw::sparql {
namespace {

struct Cut {
  TokenKind kind = TokenKind::end;
  size_t size = 0;  // none if the text starts with no such token
};

size_t end_of_space(std::string_view text, size_t at) {
  while (at < text.size()) {
    if (text[at] == '#') {
      while (at < text.size() && text[at] != '\n' && text[at] != '\r') ++at;
    } else if (is_space(text[at])) {
      ++at;
    } else {
      break;
    }
  }
  return at;
}

size_t iri_size(std::string_view text) {
  constexpr std::string_view barred = "<\"{}|^`\\";
  for (size_t at = 1; at < text.size(); ++at) {
    if (text[at] == '>') return at + 1;
    if (static_cast<unsigned char>(text[at]) <= ' ' || contains(barred, text[at])) break;
  }
  return 0;
}

std::string_view opening_quotes(std::string_view text) {
  return text.substr(0, text.starts_with(R"(""")") || text.starts_with("'''") ? 3 : 1);
}

size_t string_size(std::string_view text) {
  const std::string_view quotes = opening_quotes(text);
  for (size_t at = quotes.size(); at < text.size(); ++at) {
    if (text[at] == '\\') {
      ++at;
    } else if (text[at] == quotes[0] && text.substr(at).starts_with(quotes)) {
      return at + quotes.size();
    } else if (quotes.size() == 1 && (text[at] == '\n' || text[at] == '\r')) {
      break;
    }
  }
  return 0;
}

Cut cut_name(std::string_view text) {
  const size_t prefix = prefix_size(text);
  if (text.substr(prefix).starts_with(':')) {
    return {TokenKind::prefixed_name, prefix + 1 + local_name_size(text.substr(prefix + 1))};
  }
  return {TokenKind::word, variable_name_size(text)};
}

Cut cut_term(std::string_view text) {
  const auto after = [](size_t sigil, size_t name) { return name == 0 ? 0 : sigil + name; };
  switch (text[0]) {
    case '<':
      return {TokenKind::iri, iri_size(text)};
    case '"':
    case '\'':
      return {TokenKind::string, string_size(text)};
    case '?':
    case '$':
      return {TokenKind::variable, after(1, variable_name_size(text.substr(1)))};
    case '@':
      return {TokenKind::language, after(1, language_tag_size(text.substr(1)))};
    default:
      break;
  }
  if (text.starts_with("_:")) return {TokenKind::blank, after(2, blank_label_size(text.substr(2)))};
  if (const size_t size = number_at(text).size; size > 0) return {TokenKind::number, size};
  return cut_name(text);
}

Cut cut(std::string_view text) {
  if (text.empty()) return {};
  if (const Cut term = cut_term(text); term.size > 0) return term;
  const bool pair = is_one_of(text.substr(0, 2), {"^^", "||", "&&", "!=", "<=", ">="});
  return {TokenKind::mark, pair ? 2 : first_code_point(text).size};
}

CodePoint string_escape(std::string_view text) {
  const size_t index = std::string_view("tbnrf\"'\\").find(text[1]);
  if (index == std::string_view::npos) return code_point_escape(text);
  return {std::u32string_view(U"\t\b\n\r\f\"'\\")[index], 2, true};
}

}  // namespace

void Tokens::rewind(size_t offset) {
  const size_t start = end_of_space(source_.text(), offset);
  const std::string_view rest = source_.text().substr(start);
  const auto [kind, size] = cut(rest);
  // The end stands just after the last token, where something is missing if anything is.
  next_ = {kind, rest.substr(0, size), kind == TokenKind::end ? offset : start};
  if (at("\"") || at("'")) fail("this string has no closing quote");
}

void Tokens::count_size(size_t bytes) {
  constexpr size_t told_at_once = size_t{256} << 10U;
  size_ += bytes;
  if (size_ - size_told_ < told_at_once) return;
  if (size_ > largest_tree) {
    fail(fmt::format("the query is too large: it would take more than {} MB once it is parsed",
                     largest_tree >> 20U));
  }
  size_told_ = size_;
  if (on_growth_) on_growth_(size_);
}

Token Tokens::take() {
  constexpr size_t size_of_a_token = 200;  // on average, in the tree
  count_size(size_of_a_token + next_.text.size());
  const Token taken = next_;
  rewind(taken.offset + taken.text.size());
  return taken;
}

bool Tokens::at(std::string_view spelling) const {
  if (next_.kind == TokenKind::mark) return next_.text == spelling;
  return next_.kind == TokenKind::word && equal_ignoring_case(next_.text, spelling);
}

bool Tokens::accept(std::string_view spelling) {
  if (!at(spelling)) return false;
  take();
  return true;
}

void Tokens::expect(std::string_view spelling) {
  if (accept(spelling)) return;
  fail_expecting(is_letter(spelling[0]) ? std::string(spelling) : enclose(spelling));
}

std::string Tokens::take_string() {
  if (next_.kind != TokenKind::string) fail_expecting("a string");
  const Token token = take();
  const size_t quotes = opening_quotes(token.text).size();
  const std::string_view inside = token.text.substr(quotes, token.text.size() - 2 * quotes);
  std::string content;
  size_t copied = 0;
  for (size_t at = inside.find('\\'); at != std::string::npos; at = inside.find('\\', copied)) {
    const CodePoint escape = string_escape(inside.substr(at));
    if (!escape.valid) {
      fail(token.offset + quotes + at,
           escape.size > 1 ? "this escape names no Unicode character"
                           : R"(SPARQL has no such escape; write \\ for a backslash)");
    }
    content += inside.substr(copied, at - copied);
    append_utf8(content, escape.value);
    copied = at + escape.size;
  }
  return content.append(inside.substr(copied));
}

void Tokens::fail_expecting(std::string_view wanted) const {
  if (next_.kind == TokenKind::end) fail(fmt::format("expected {}, but the query ends", wanted));
  const std::string found = rdf::excerpt(next_.text);
  fail(fmt::format("expected {}, but found {}{}", wanted,
                   next_.kind == TokenKind::string ? found : '"' + found + '"',
                   at("<") ? R"( (an IRI ends with ">" and holds no space or quote))" : ""));
}

}  // namespace cw::sparql
