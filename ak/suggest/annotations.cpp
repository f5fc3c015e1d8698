#include "ak/suggest/annotations.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::suggest {

void annotate(const Advice& advice, rdf::Graph& schema) {
  const auto term = [](std::string_view name) { return std::string(vocab::ns) += name; };
  for (const std::string_view name : {"pattern", "patternKind", "patternId", "patternConfidence"})
    schema.add(rdf::iri(term(name)), rdf::type, rdf::iri(owl::annotation_property));
  size_t count = 0;
  for (const Suggestion& suggestion : advice.suggestions) {
    const rdf::Term own = rdf::iri(suggestion.subject);
    const rdf::Term mark = rdf::blank(fmt::format("pattern{}", ++count));
    schema.add(schema.find(own) ? own : rdf::iri(suggestion.table), term("pattern"), mark);
    schema.add(mark, term("patternKind"), rdf::literal(name_of(suggestion.kind)));
    schema.add(mark, term("patternId"), rdf::literal(suggestion.id));
    schema.add(mark, term("patternConfidence"),
               rdf::literal(std::to_string(suggestion.confidence), xsd::integer));
    schema.add(mark, rdfs::label, rdf::literal(suggestion.title));
    schema.add(mark, rdfs::comment,
               rdf::literal(trim(join(suggestion.evidence, " ") + " " + suggestion.caution)));
  }
}

}  // namespace cw::suggest
