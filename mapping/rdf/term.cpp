#include "mapping/rdf/term.hpp"

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::rdf {

Term iri(std::string_view text) {
  return {TermKind::iri, std::string(text)};
}

Term blank(std::string_view label) {
  return {TermKind::blank, std::string(label)};
}

Term literal(std::string_view lexical, std::string_view datatype) {
  return {TermKind::literal, std::string(lexical),
          std::string(datatype == xsd::string ? std::string_view() : datatype)};
}

Term tagged_literal(std::string_view lexical, std::string_view language) {
  return {TermKind::literal, std::string(lexical), {}, lower(language)};
}

size_t TermHash::operator()(const Term& term) const {
  const std::hash<std::string> hash;
  if (!term.is_literal()) return hash(term.text) + static_cast<size_t>(term.kind);
  return (hash(term.text) * 31 + hash(term.datatype)) * 31 + hash(term.language);
}

}  // namespace cw::rdf
