#include "drivers/queries/outline.hpp"

#include <algorithm>

namespace cw::sql {
namespace {

using Words = std::initializer_list<std::string_view>;

bool is_among(const Token& token, Words words) {
  return std::ranges::any_of(words, [&](std::string_view word) { return token.is(word); });
}

// Takes the tokens before the first of `words` that stands outside brackets. The FROM of
// IS DISTINCT FROM and the LEFT of LEFT(...) begin no clause.
Tokens take_until(Tokens& tokens, Words words) {
  size_t size = 0;
  for (int depth = 0; size < tokens.size(); ++size) {
    const Token& token = tokens[size];
    const bool follows = size > 0 && (tokens[size - 1].is(".") ||
                                      (token.is("from") && tokens[size - 1].is("distinct")));
    const bool called =
        is_among(token, {"left", "right"}) && size + 1 < tokens.size() && tokens[size + 1].is("(");
    if (depth == 0 && is_among(token, words) && (token.is(",") || !follows) && !called) break;
    depth += static_cast<int>(token.is("(")) - static_cast<int>(token.is(")"));
  }
  const Tokens taken = tokens.first(size);
  tokens = tokens.subspan(size);
  return taken;
}

bool has_at_top(Tokens tokens, Words words) {
  take_until(tokens, words);
  return !tokens.empty();
}

bool take(Tokens& tokens, std::string_view word) {
  const bool found = !tokens.empty() && tokens[0].is(word);
  if (found) tokens = tokens.subspan(1);
  return found;
}

std::vector<Tokens> split_at(Tokens tokens, std::string_view word) {
  std::vector<Tokens> parts{take_until(tokens, {word})};
  while (take(tokens, word)) parts.push_back(take_until(tokens, {word}));
  return parts;
}

bool read_table(Tokens tokens, Outline::Table& table) {
  table.name = take_dotted_name(tokens);
  if (table.name.empty()) return false;
  take(tokens, "as");
  const std::vector<Name> alias = take_dotted_name(tokens);
  table.alias = alias.empty() ? table.name.back() : alias[0];
  return alias.size() < 2 && tokens.empty();
}

bool read_tables(Tokens from, std::vector<Outline::Table>& tables) {
  if (has_at_top(from, {"right", "full", "natural", "using", "lateral", "only", "straight_join"}))
    return false;
  for (bool optional = false;;) {
    Tokens own = take_until(from, {",", "join", "inner", "left", "cross"});
    Outline::Table& table = tables.emplace_back();
    table.optional = optional;
    if (!read_table(take_until(own, {"on"}), table)) return false;
    if (take(own, "on")) table.on = own;
    if (from.empty()) return true;
    optional = take(from, "left");
    for (const char* word : {"outer", "inner", "cross"}) take(from, word);
    if (!take(from, "join") && !take(from, ",")) return false;
  }
}

}  // namespace

std::optional<Outline> outline_of(Tokens query) {
  const Words after_where{"group", "having", "order", "limit", "offset", "fetch"};
  if (!take(query, "select") ||
      has_at_top(query, {"union", "intersect", "except", "minus", "window", "with", "for", "into",
                         "rollup", "cube", "grouping", ";"}))
    return std::nullopt;
  Outline outline{.distinct = take(query, "distinct")};
  if (take(query, "on")) return std::nullopt;
  take(query, "all");
  outline.items = split_at(take_until(query, {"from"}), ",");
  if (!take(query, "from")) return std::nullopt;
  Tokens body = take_until(query, after_where);
  if (!read_tables(take_until(body, {"where"}), outline.tables)) return std::nullopt;
  if (take(body, "where")) outline.where = body;
  outline.grouped = has_at_top(query, {"group", "having"});
  outline.limited = has_at_top(query, {"limit", "offset", "fetch"});
  if (take(query, "group") && take(query, "by"))
    outline.group_by = split_at(take_until(query, after_where), ",");
  return outline;
}

std::vector<Tokens> conjuncts_of(Tokens condition) {
  if (condition.empty() || has_at_top(condition, {"or", "xor", "|", "case", "between"})) return {};
  std::vector<Tokens> parts;
  for (const Tokens part : split_at(condition, "and")) {
    Tokens inside = part;
    const bool bracketed = take(inside, "(") && take_until(inside, {")"}).size() + 2 == part.size();
    for (const Tokens each :
         bracketed ? conjuncts_of(part.subspan(1, part.size() - 2)) : std::vector<Tokens>{part})
      parts.push_back(each);
  }
  return parts;
}

std::vector<Name> take_dotted_name(Tokens& tokens) {
  std::vector<Name> parts;
  while (!tokens.empty() && tokens[0].kind == Token::Kind::name) {
    parts.push_back(tokens[0].name);
    tokens = tokens.subspan(1);
    if (tokens.size() < 2 || tokens[1].kind != Token::Kind::name || !take(tokens, ".")) break;
  }
  return parts;
}

}  // namespace cw::sql
