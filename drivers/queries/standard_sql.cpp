#include "drivers/queries/standard_sql.hpp"

#include "drivers/base/text.hpp"

namespace cw::sql {
namespace {

// A literal, a dotted name, a call or a bracketed group; or else a mark or a keyword.
struct Piece {
  std::string text;
  bool is_operand = false;
  bool spaced = false;
};
using Pieces = std::vector<Piece>;

bool is_keyword(const Token& token) {
  return is_one_of(lower(token.text),
                   {"select", "distinct", "as",   "from", "where",   "on",     "and",
                    "or",     "not",      "in",   "by",   "case",    "when",   "then",
                    "else",   "end",      "like", "is",   "collate", "having", "between"});
}

// What may stand beside a concatenation without binding more tightly.
bool is_loose(const Piece& piece) {
  return is_one_of(lower(piece.text),
                   {",", "=", "<", ">", ";", "select", "distinct", "as", "from", "where", "on",
                    "and", "or", "by", "when", "then", "else", "end", "like"});
}

bool is_concatenation(const Pieces& pieces, size_t at) {
  return at + 2 < pieces.size() && pieces[at].text == "|" && pieces[at + 1].text == "|";
}

std::optional<std::string> joined(const Pieces& pieces) {
  std::string text;
  for (size_t at = 0; at < pieces.size(); ++at) {
    const size_t first = at;
    std::vector<std::string> operands{pieces[at].text};
    for (; pieces[at].is_operand && is_concatenation(pieces, at + 1) && pieces[at + 3].is_operand;
         at += 3)
      operands.push_back(pieces[at + 3].text);
    const bool stands_alone = (first == 0 || is_loose(pieces[first - 1])) &&
                              (at + 1 == pieces.size() || is_loose(pieces[at + 1]));
    if (pieces[at].text == "|" || (operands.size() > 1 && !stands_alone)) return std::nullopt;
    text += pieces[first].spaced ? " " : "";
    text += operands.size() > 1 ? " CONCAT(" + join(operands, ", ") + ") " : operands[0];
  }
  return text;
}

// Up to the bracket that closes the group, which it takes too.
std::optional<std::string> respell(Tokens& tokens, const Grammar& grammar, size_t depth) {
  constexpr size_t deepest = 100;
  Pieces pieces;
  while (!tokens.empty()) {
    const Token& token = tokens[0];
    tokens = tokens.subspan(1);
    if (token.is(")") && depth > 0) return joined(pieces);
    Piece piece{
        token.name.quoted ? grammar.identifier(token.name.text) : std::string(token.text),
        token.is("(") || token.is(".") || (token.kind != Token::Kind::mark && !is_keyword(token)),
        token.spaced};
    if (token.is("(")) {
      const auto inside = depth < deepest ? respell(tokens, grammar, depth + 1) : std::nullopt;
      if (!inside) return std::nullopt;
      piece.text += *inside + ")";
    }
    if (!pieces.empty() && pieces.back().is_operand && piece.is_operand && !piece.spaced) {
      pieces.back().text += piece.text;
    } else {
      pieces.push_back(std::move(piece));
    }
  }
  return depth == 0 ? joined(pieces) : std::nullopt;
}

}  // namespace

std::optional<std::string> from_standard_sql(std::string_view query, const Grammar& grammar) {
  const std::vector<Token> all = tokenize(query, true);
  Tokens tokens = all;
  const auto is_quoted = [](const Token& token) { return token.text.starts_with('"'); };
  if (!tokenizes_alike(query) || std::ranges::none_of(all, is_quoted)) return std::nullopt;
  return respell(tokens, grammar, 0);
}

}  // namespace cw::sql
