// RDF terms and quads.
#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace cw::rdf {

enum class TermKind : std::uint8_t { iri, blank, literal };

// Make terms with the functions below, so that equal terms compare equal.
struct Term {
  TermKind kind = TermKind::iri;
  std::string text;      // the IRI, the label without "_:", or the lexical form
  std::string datatype;  // empty for xsd:string and for a literal with a language
  std::string language;  // in lower case

  bool is_iri() const { return kind == TermKind::iri; }
  bool is_blank() const { return kind == TermKind::blank; }
  bool is_literal() const { return kind == TermKind::literal; }
  bool is(std::string_view address) const { return is_iri() && text == address; }
  auto operator<=>(const Term&) const = default;
};

Term iri(std::string_view text);
Term blank(std::string_view label);
Term literal(std::string_view lexical, std::string_view datatype = {});
Term tagged_literal(std::string_view lexical, std::string_view language);

struct TermHash {
  size_t operator()(const Term& term) const;
};

struct Quad {
  Term subject;
  Term predicate;
  Term object;
  std::optional<Term> graph;  // none for the default graph

  auto operator<=>(const Quad&) const = default;
};

// Prefix, without its colon, to namespace.
using Prefixes = std::map<std::string, std::string>;

}  // namespace cw::rdf
