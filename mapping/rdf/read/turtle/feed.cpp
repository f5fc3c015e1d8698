#include "mapping/rdf/read/turtle/feed.hpp"

#include <fmt/core.h>

#include <charconv>

#include "drivers/base/text.hpp"
#include "mapping/rdf/iri.hpp"

namespace cw::rdf {
namespace {

// Goes before names. Serd takes a prefix that starts with "true" for a boolean, and renames the
// label b1 to B1, which merges two nodes.
constexpr char shield = 'n';

// Serd misses an escape that follows a quote in a long string, so no bare quote is left there.
void append_long_string(std::string& out, std::string_view token) {
  const std::string_view quote = token.substr(0, 3);
  out += quote;
  bool escaped = false;
  for (const char c : token.substr(3, token.size() - 6)) {
    if (c == quote[0] && !escaped) out += '\\';
    out += c;
    escaped = c == '\\' && !escaped;
  }
  out += quote;
}

// Why a \u or \U escape in `token` is wrong, where Serd would write bad UTF-8 or a bad IRI.
std::optional<std::string> escape_fault(const Token& token) {
  const std::string_view text = token.text;
  for (size_t at = text.find('\\'); at != std::string_view::npos; at = text.find('\\', at + 2)) {
    if (text[at + 1] != 'u' && text[at + 1] != 'U') continue;
    const std::string_view escape = text.substr(at, text[at + 1] == 'u' ? 6 : 10);
    std::uint32_t value = 0;
    const char* const end = escape.data() + escape.size();
    if (std::from_chars(escape.data() + 2, end, value, 16).ptr != end) {
      return fmt::format("\\{} needs {} hex digits; write \\\\ for a backslash", escape[1],
                         escape[1] == 'u' ? 4 : 8);
    }
    if (value >= 0xD800 && value <= 0xDFFF) {
      return fmt::format(
          "{} is half of a surrogate pair; write the character itself, or \\U and "
          "its eight hex digits",
          escape);
    }
    if (value > 0x10FFFF) return fmt::format("{} is not a Unicode character", escape);
    if (token.kind == TokenKind::iri && value < 0x80 &&
        iri_fault(std::string(1, static_cast<char>(value)))) {
      return fmt::format("an IRI can't hold {}; percent-encode it", escape);
    }
  }
  return std::nullopt;
}

std::optional<std::string> token_fault(const Token& token) {
  if (token.text.starts_with("<<")) return "quoted triples (RDF-star) are not supported";
  switch (token.kind) {
    case TokenKind::unclosed:
      return token.text.starts_with('<') ? "this IRI lacks its closing >"
                                         : "this string lacks its closing quote";
    case TokenKind::iri:
      if (const auto fault =
              iri_fault(replace_all(token.text.substr(1, token.text.size() - 2), "\\", ""))) {
        return fmt::format("{} is not an IRI, as {}; percent-encode that", excerpt(token.text),
                           *fault);
      }
      return escape_fault(token);
    case TokenKind::string:
      return escape_fault(token);
    case TokenKind::blank:
      if (token.text.size() > 2 && token.text[2] != '.' && token.text[2] != '-') break;
      return "a blank node's label starts with a letter, a digit or an underscore";
    case TokenKind::word:
      if (is_one_of(token.text, {"a", "true", "false"})) break;
      if (is_one_of(lower(token.text), {"prefix", "base", "graph"})) break;
      return fmt::format("expected an IRI, a prefixed name or a string in straight quotes, not {}",
                         excerpt(token.text));
    case TokenKind::mark:
      if (token.is("^^") || has_text(".;,[](){}", token.text)) break;
      return fmt::format("unexpected character {}", excerpt(token.text));
    default:
      break;
  }
  return std::nullopt;
}

}  // namespace

Feed::Feed(std::string_view text, InputSyntax syntax, const Builder& builder)
    : text_(text),
      line_syntax_(syntax == InputSyntax::ntriples || syntax == InputSyntax::nquads),
      builder_(builder),
      locator_(text),
      following_(token_at(text, 0)) {}

std::optional<char> Feed::next_byte() {
  if (handed_ == bytes_.size()) {
    if (following_.kind == TokenKind::end) {
      token_ = following_;
      return std::nullopt;
    }
    advance();
  }
  return bytes_[handed_++];
}

void Feed::advance() {
  const bool is_datatype = token_.is("^^");
  token_ = following_;
  following_ = token_at(text_, token_.end());
  place_ = locator_.at(token_.offset);
  check_token();
  if (token_.kind == TokenKind::mark) check_bracket();
  if (token_.kind != TokenKind::mark && token_.kind != TokenKind::at_word && !is_datatype) {
    term_place_ = place_;
  }

  const bool ends_directive = in_sparql_directive_ && token_.kind == TokenKind::iri;
  between_statements_ = token_.is(".") || token_.is("}") || ends_directive;
  if (between_statements_) in_sparql_directive_ = false;
  if (token_.kind == TokenKind::word && is_one_of(lower(token_.text), {"prefix", "base"})) {
    in_sparql_directive_ = true;
  }
  respell();
}

void Feed::check_token() const {
  if (const std::optional<std::string> fault = token_fault(token_)) builder_.fail(place_, *fault);
  if (line_syntax_ && !is_line_syntax_token(token_)) {
    builder_.fail(place_,
                  fmt::format("N-Triples and N-Quads don't allow {}", excerpt(token_.text)));
  }
}

void Feed::check_bracket() {
  constexpr std::string_view opening = "[({";
  constexpr std::string_view closing = "])}";
  const char mark = token_.text[0];
  if (contains(opening, mark)) {
    if (open_brackets_.size() == deepest_nesting) {
      builder_.fail(place_, fmt::format("brackets nest more than {} deep", deepest_nesting));
    }
    open_brackets_.emplace_back(mark, place_);
    bracket_place_ = place_;
  } else if (contains(closing, mark)) {
    if (open_brackets_.empty()) builder_.fail(place_, fmt::format("this {} closes nothing", mark));
    const auto [open, where] = open_brackets_.back();
    if (opening.find(open) != closing.find(mark)) {
      builder_.fail(place_,
                    fmt::format("this {} doesn't close the {} of line {}", mark, open, where.line));
    }
    open_brackets_.pop_back();
  }
}

void Feed::respell() {
  const std::string_view text = token_.text;
  bytes_.clear();
  handed_ = 0;
  if (token_.kind == TokenKind::blank) {
    bytes_.append("_:").append(1, shield).append(text.substr(2));
  } else if (token_.kind == TokenKind::name && is_letter(text[0])) {
    bytes_.append(1, shield).append(text);
  } else if (text.starts_with(R"(""")") || text.starts_with("'''")) {
    append_long_string(bytes_, text);
  } else {
    bytes_ = text;
  }
  // Serd wants no space inside a literal, and loses the datatype of an integer that a dot touches.
  const bool has_suffix = token_.kind == TokenKind::string &&
                          (following_.kind == TokenKind::at_word || following_.is("^^"));
  if (!has_suffix && !token_.is("^^")) bytes_ += ' ';
}

Place Feed::place_of_name(std::string_view name) const {
  size_t offset = std::string_view::npos;
  for (Token token = token_at(text_, 0);
       token.kind != TokenKind::end && token.offset <= token_.offset;
       token = token_at(text_, token.end())) {
    if (token.is(name)) offset = token.offset;
  }
  return offset == std::string_view::npos ? term_place_ : Locator(text_).at(offset);
}

void Feed::check_finished() const {
  if (token_.kind != TokenKind::end) {
    builder_.fail(place_, fmt::format("unexpected {}", excerpt(token_.text)));
  }
  if (!open_brackets_.empty()) {
    builder_.fail(open_brackets_.back().second,
                  fmt::format("this {} is never closed", open_brackets_.back().first));
  }
  if (!between_statements_) {
    builder_.fail(place_, "the file ends within a statement; is a dot missing?");
  }
}

std::string_view Feed::original_name(std::string_view respelled) {
  return respelled.substr(respelled.starts_with(shield) ? 1 : 0);
}

}  // namespace cw::rdf
