#include "mapping/rdf/read/turtle/edit.hpp"

#include <fmt/core.h>

#include <vector>

#include "drivers/base/text.hpp"
#include "mapping/rdf/read/turtle/tokens.hpp"

namespace cw::rdf {
namespace {

constexpr size_t npos = std::string_view::npos;

std::string_view line_end_of(std::string_view text) {
  const size_t at = text.find_first_of("\r\n");
  if (at == npos) return "\n";
  return text.substr(at, text.substr(at).starts_with("\r\n") ? 2 : 1);
}

// The first and the last token to take out.
struct Span {
  size_t first;
  size_t last;
};

// `tokens` are those of a valid text, so a subject and a predicate stand before the object, and a
// mark and the end after it.
Span span_of(const std::vector<Token>& tokens, size_t object) {
  if (tokens[object + 1].is(",")) return {object, object + 1};
  if (tokens[object - 1].is(",")) return {object - 1, object};
  size_t last = object;
  while (tokens[last + 1].is(";")) ++last;
  const size_t before = object - 2;
  if (!is_one_of(tokens[last + 1].text, {".", "]", "}"})) return {object - 1, last};
  if (tokens[before].is(";")) return {before, object};

  if (tokens[before].is("[")) {
    const bool alone = before == 0 || tokens[before - 1].is(".");
    return alone && tokens[last + 2].is(".") ? Span{before, last + 2} : Span{object - 1, last};
  }
  if (tokens[before].is("]") && !tokens[before - 1].is("[")) return {object - 1, last};
  return {tokens[before].is("]") ? before - 1 : before, tokens[last + 1].is(".") ? last + 1 : last};
}

// Joins what stood before and after a removal, without leaving an empty line or doubled spaces.
std::string closed_up(std::string_view head, std::string_view tail) {
  const std::string_view bare_head = head.substr(0, head.find_last_not_of(" \t") + 1);
  const std::string_view bare_tail =
      tail.substr(std::min(tail.find_first_not_of(" \t"), tail.size()));
  const bool starts_line = bare_head.empty() || is_space(bare_head.back());
  const bool ends_line = bare_tail.empty() || is_space(bare_tail.front());
  if (!ends_line) return fmt::format("{}{}", head, bare_tail);
  if (!starts_line) return fmt::format("{}{}", bare_head, bare_tail);
  if (!bare_tail.empty()) {
    return fmt::format("{}{}", bare_head, bare_tail.substr(line_end_of(bare_tail).size()));
  }
  const size_t line_end = bare_head.ends_with("\r\n") ? 2 : std::min<size_t>(1, bare_head.size());
  return std::string(bare_head.substr(0, bare_head.size() - line_end));
}

}  // namespace

std::string with_line(std::string_view text, std::string_view line) {
  const std::string_view line_end = line_end_of(text);
  if (text.empty() || text.ends_with('\n') || text.ends_with('\r')) {
    return fmt::format("{}{}{}", text, line, line_end);
  }
  return fmt::format("{}{}{}", text, line_end, line);
}

std::string without_object(std::string_view text, Place place) {
  std::vector<Token> tokens;
  Locator locator(text);
  size_t object = 0;
  do {
    tokens.push_back(token_at(text, tokens.empty() ? 0 : tokens.back().end()));
    if (locator.at(tokens.back().offset) == place) object = tokens.size() - 1;
  } while (tokens.back().kind != TokenKind::end);
  if (object < 2 || object + 2 >= tokens.size()) return std::string(text);

  const auto [first, last] = span_of(tokens, object);
  std::string head(text.substr(0, tokens[first].offset));
  for (size_t i = first; i < last; ++i) {
    const std::string_view gap =
        text.substr(tokens[i].end(), tokens[i + 1].offset - tokens[i].end());
    if (has_text(gap, "#")) head += gap;
  }
  return closed_up(head, text.substr(tokens[last].end()));
}

}  // namespace cw::rdf
