#include "wrapper/eval/functions/terms.hpp"

#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/eval/meaning.hpp"
#include "wrapper/sparql/parse/words.hpp"

namespace cw::eval {
namespace {

constexpr std::string_view lang_string = "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString";

}  // namespace

std::optional<rdf::Term> string_of(const rdf::Term& term) {
  if (term.is_blank()) return std::nullopt;
  return rdf::literal(term.text);
}

std::optional<rdf::Term> language_of(const rdf::Term& term) {
  if (!term.is_literal()) return std::nullopt;
  return rdf::literal(term.language);
}

std::optional<rdf::Term> datatype_of(const rdf::Term& term) {
  if (!term.is_literal()) return std::nullopt;
  if (!term.datatype.empty()) return rdf::iri(term.datatype);
  return rdf::iri(term.language.empty() ? xsd::string : lang_string);
}

std::optional<rdf::Term> iri_from(const rdf::Term& term, std::string_view base) {
  if (term.is_iri()) return term;
  if (!is_simple_string(term) || rdf::iri_fault(term.text)) return std::nullopt;
  if (base.empty() && !rdf::is_absolute_iri(term.text)) return std::nullopt;
  return rdf::iri(rdf::resolve_iri(base, term.text));
}

std::optional<rdf::Term> with_datatype(const rdf::Term& text, const rdf::Term& datatype) {
  if (!is_simple_string(text) || !datatype.is_iri() || datatype.is(lang_string))
    return std::nullopt;
  return rdf::literal(text.text, datatype.text);
}

std::optional<rdf::Term> with_language(const rdf::Term& text, const rdf::Term& language) {
  if (!is_simple_string(text) || !is_simple_string(language)) return std::nullopt;
  const std::string& tag = language.text;
  if (tag.empty() || sparql::language_tag_size(tag) != tag.size()) return std::nullopt;
  return rdf::tagged_literal(text.text, tag);
}

}  // namespace cw::eval
