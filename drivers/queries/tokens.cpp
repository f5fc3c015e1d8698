#include "drivers/queries/tokens.hpp"

#include "drivers/base/text.hpp"

namespace cw::sql {
namespace {

constexpr size_t none = std::string_view::npos;

bool is_in_word(char c) {
  return is_letter(c) || is_digit(c) || c == '_' || static_cast<unsigned char>(c) >= 0x80;
}

// The size of the quoted text that `text` begins with.
size_t quoted_size(std::string_view text) {
  if (text[0] == '[') return text.find(']') == none ? none : text.find(']') + 1;
  size_t end = text.find(text[0], 1);
  while (end != none && end + 1 < text.size() && text[end + 1] == text[0])
    end = text.find(text[0], end + 2);
  return end == none ? none : end + 1;
}

Name unquote(std::string_view quoted) {
  const std::string mark(1, quoted[0]);
  const std::string_view inside = quoted.substr(1, quoted.size() - 2);
  return {mark == "[" ? std::string(inside) : replace_all(inside, mark + mark, mark), true};
}

size_t blank_size(std::string_view text) {
  if (text.starts_with("--")) return std::min(text.find('\n'), text.size());
  if (text.starts_with("/*")) return std::min(text.find("*/", 2), text.size() - 2) + 2;
  return is_space(text[0]) ? 1 : 0;
}

Token first_token(std::string_view text, bool quotes_names) {
  if (contains(std::string_view("'\"`"), text[0]) && quoted_size(text) != none) {
    text = text.substr(0, quoted_size(text));
    const bool is_name = text[0] == '`' || (text[0] == '"' && quotes_names);
    return is_name ? Token{Token::Kind::name, text, unquote(text)}
                   : Token{Token::Kind::literal, text};
  }
  if (!is_in_word(text[0])) return {Token::Kind::mark, text.substr(0, 1)};
  text = {text.begin(), std::ranges::find_if_not(text, is_in_word)};
  return is_digit(text[0]) ? Token{Token::Kind::literal, text}
                           : Token{Token::Kind::name, text, {std::string(text)}};
}

bool opens_quotes(std::string_view text) {
  return !text.empty() && contains(std::string_view("\"`["), text[0]);
}

}  // namespace

bool Token::is(std::string_view word) const {
  return kind != Kind::literal && equal_ignoring_case(text, word);
}

std::vector<Token> tokenize(std::string_view text, bool quotes_names) {
  std::vector<Token> tokens;
  bool spaced = false;
  while (!text.empty()) {
    const size_t blank = blank_size(text);
    if (blank == 0) tokens.emplace_back(first_token(text, quotes_names)).spaced = spaced;
    spaced = blank > 0;
    text.remove_prefix(blank > 0 ? blank : tokens.back().text.size());
  }
  return tokens;
}

// MariaDB reads "--1" as a number and runs some comments, and PostgreSQL's comments nest, or end at
// a carriage return.
bool tokenizes_alike(std::string_view text) {
  for (size_t at = text.find("--"); at != none; at = text.find("--", at + 1)) {
    if (at + 2 < text.size() && !is_space(text[at + 2])) return false;
  }
  const auto is_odd = [](const Token& token) {
    return token.kind == Token::Kind::mark ? is_one_of(token.text, {"$", "#", "[", "'", "\"", "`"})
                                           : contains(token.text, '\\');
  };
  const bool has_bare_return = contains(replace_all(text, "\r\n", ""), '\r');
  return !has_text(text, "/*") && !has_bare_return &&
         std::ranges::none_of(tokenize(text, true), is_odd);
}

std::string text_of(Tokens tokens) {
  std::string text;
  for (const Token& token : tokens)
    text.append(token.spaced && !text.empty() ? " " : "").append(token.text);
  return text;
}

std::optional<std::vector<Name>> read_dotted_name(std::string_view text) {
  std::vector<Name> parts;
  while (true) {
    const size_t size = opens_quotes(text) ? quoted_size(text) : text.find('.');
    std::optional<Name> part = read_name(text.substr(0, size));
    if (!part) return std::nullopt;
    parts.push_back(std::move(*part));
    if (size >= text.size()) return parts;
    if (text[size] != '.') return std::nullopt;
    text.remove_prefix(size + 1);
  }
}

std::optional<Name> read_name(std::string_view text) {
  if (text.empty()) return std::nullopt;
  if (!opens_quotes(text)) return Name{std::string(text)};
  return quoted_size(text) == text.size() ? std::optional(unquote(text)) : std::nullopt;
}

std::optional<size_t> find_name(const std::vector<std::string>& names, const Name& wanted,
                                const Grammar& grammar) {
  const NameCase rule = grammar.name_case();
  const std::string exact =
      rule == NameCase::lowered_unless_quoted && !wanted.quoted ? lower(wanted.text) : wanted.text;
  auto found = std::ranges::find(names, exact);
  if (found == names.end() &&
      (rule == NameCase::ignored || (rule == NameCase::ignored_unless_quoted && !wanted.quoted))) {
    found = std::ranges::find_if(
        names, [&](const std::string& name) { return equal_ignoring_case(name, exact); });
  }
  return found == names.end() ? std::nullopt : std::optional<size_t>(found - names.begin());
}

}  // namespace cw::sql
