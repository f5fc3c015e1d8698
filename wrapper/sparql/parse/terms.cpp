// Reads IRIs, literals and variables.
#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/read/place.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/sparql/parse/grammar.hpp"
#include "wrapper/sparql/parse/words.hpp"

namespace cw::sparql {
namespace {

[[noreturn]] void fail_on_prefix(const Context& in, const std::string& prefix) {
  constexpr size_t longest_compared = 40;
  std::string message = fmt::format("the prefix \"{}:\" is not declared", rdf::excerpt(prefix));
  for (const auto& [known, iri] : in.query.prefixes) {
    if (prefix.size() < 3 || prefix.size() > longest_compared) break;
    if (edit_distance(prefix, known) > 1) continue;
    in.fail(fmt::format("{}. Did you mean \"{}:\"?", message, known));
  }
  in.fail(message + "; add a PREFIX line for it");
}

std::string read_prefixed_name(Context& in) {
  const std::string_view name = in.next().text;
  const std::string prefix(name.substr(0, name.find(':')));
  const auto found = in.query.prefixes.find(prefix);
  if (found == in.query.prefixes.end()) fail_on_prefix(in, prefix);
  in.count_expansion(found->second.size());
  std::string iri = found->second;
  for (const char c : name.substr(prefix.size() + 1)) {
    if (c != '\\') iri += c;
  }
  in.take();
  return iri;
}

rdf::Term read_quoted_literal(Context& in) {
  const std::string text = in.take_string();
  if (in.next().kind == TokenKind::language) {
    return rdf::tagged_literal(text, in.take().text.substr(1));
  }
  return in.accept("^^") ? rdf::literal(text, read_iri(in).text) : rdf::literal(text);
}

rdf::Term read_literal(Context& in) {
  if (in.next().kind == TokenKind::string) return read_quoted_literal(in);
  const Token token = in.take();
  if (token.kind == TokenKind::word) return rdf::literal(lower(token.text), xsd::boolean);
  return rdf::literal(token.text, number_at(token.text).datatype);
}

}  // namespace

bool at_iri(const Context& in) {
  return in.next().kind == TokenKind::iri || in.next().kind == TokenKind::prefixed_name;
}

bool at_constant(const Context& in) {
  const TokenKind kind = in.next().kind;
  return at_iri(in) || kind == TokenKind::string || kind == TokenKind::number || in.at("true") ||
         in.at("false");
}

std::string read_bracketed_iri(Context& in) {
  if (in.next().kind != TokenKind::iri) in.fail_expecting("an IRI between < and >");
  const std::string_view reference = in.next().text.substr(1, in.next().text.size() - 2);
  if (!rdf::is_absolute_iri(reference)) {
    if (in.query.base.empty()) in.fail("this IRI is relative, and there is no base; add a BASE");
    in.count_expansion(in.query.base.size());
  }
  in.take();
  return rdf::resolve_iri(in.query.base, reference);
}

rdf::Term read_iri(Context& in) {
  if (!at_iri(in)) in.fail_expecting("an IRI");
  const bool bracketed = in.next().kind == TokenKind::iri;
  return {rdf::TermKind::iri, bracketed ? read_bracketed_iri(in) : read_prefixed_name(in)};
}

rdf::Term read_constant(Context& in) {
  if (!at_constant(in)) in.fail_expecting("an IRI or a literal");
  const size_t start = in.next().offset;
  rdf::Term constant = at_iri(in) ? read_iri(in) : read_literal(in);
  if (in.on_constant) in.on_constant(constant, start, in.next().offset);
  return constant;
}

Variable read_variable(Context& in) {
  if (in.next().kind != TokenKind::variable) in.fail_expecting("a variable");
  return in.scopes.named(in.take().text.substr(1));
}

Node read_variable_or_iri(Context& in) {
  if (at_iri(in)) return read_iri(in);
  if (in.next().kind != TokenKind::variable) in.fail_expecting("a variable or an IRI");
  return read_variable(in);
}

}  // namespace cw::sparql
