#include "ak/suggest/advisor.hpp"

#include <fmt/core.h>

#include "ak/suggest/matching/matches.hpp"
#include "ak/suggest/rehearsal.hpp"
#include "mapping/rdf/lookup.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::suggest {
namespace {

void note_declared_keys(Study& study) {
  const rdf::Graph& graph = study.known.graph();
  for (const Table& table : study.tables) {
    for (const rdf::Quad& quad : rdf::quads_about(graph, rdf::iri(study.terms.type(table)))) {
      const bool is_foreign = quad.predicate.is(vocab::foreign_key);
      if (!is_foreign && !quad.predicate.is(vocab::primary_key)) continue;
      const std::string& text = quad.object.text;
      study.precedents.push_back(
          {is_foreign ? Kind::foreign_key : Kind::primary_key, "a key of " + table.label,
           without(words_of(text.substr(0, is_foreign ? text.rfind('(') : text.size())),
                   "reference")});
    }
  }
}

void find_matches(Study& study, const Request& request) {
  std::vector<Vocabulary> vocabularies;
  if (request.options.against) {
    vocabularies.push_back(vocabulary_of(*request.options.against));
    if (vocabularies[0].entries.empty())
      request.options.warn("the ontology to match has no classes or properties");
  } else {
    vocabularies = usual_vocabularies(request.knowledge);
  }
  vocabularies.push_back(vocabulary_of_precedents(study, vocabularies));
  for (const Vocabulary& vocabulary : vocabularies)
    match_properties(study, vocabulary, match_classes(study, vocabulary));
}

// Each moves a part of the way to certainty: the further, the more it is like a precedent.
void follow_precedents(Study& study) {
  for (size_t i = 0; i < study.found.size(); ++i) {
    Suggestion& suggestion = study.found[i];
    const auto [precedent, likeness] = study.nearest_precedent(suggestion.kind, study.cues[i]);
    if (precedent == nullptr) continue;
    const bool is_like = likeness >= 0.4;
    const double part = is_like ? 0.1 + 0.5 * likeness : 0.05;
    suggestion.confidence += std::max(1, static_cast<int>(part * (99 - suggestion.confidence)));
    suggestion.evidence.push_back(
        is_like ? fmt::format("The knowledge already treats {} in this way.", precedent->label)
                : "The knowledge already treats another pattern of this kind.");
  }
}

}  // namespace

Advice find_advice(const Request& request) {
  const mapping::View& view = request.view;
  const Options& options = request.options;
  if (view.sources.empty()) return {};
  std::vector<bool> wanted;
  for (size_t r = 0; r < view.relations.size(); ++r) {
    const mapping::ViewOptions shown = views_of(view, r);
    wanted.push_back(shown.cross || shown.direct);
  }
  if (!wanted.empty() && std::ranges::count(wanted, true) == 0)
    options.warn("suggestions are about the CROSS or the direct view; name one with --view");
  std::vector<Table> tables = survey(view, wanted, request.probe, options.sample_rows);
  Measures measures(view, tables, request.probe, options.sample_rows);
  const rdf::Graph nothing;
  const Known known(options.repeats_knowledge ? nothing : request.knowledge);
  rdf::Prefixes prefixes =
      options.against ? options.against_prefixes : usual_vocabulary_prefixes(request.knowledge);
  prefixes.insert(request.prefixes.begin(), request.prefixes.end());
  Terms terms(view, request.knowledge, prefixes);
  Study study{tables, measures, known, terms, options.allows_dangling};

  note_declared_keys(study);
  for (const auto find :
       {&find_primary_keys, &find_foreign_keys, &find_subclass_tables, &find_link_tables,
        &find_hierarchies, &find_compounds, &find_few_values, &find_cardinalities})
    find(study);
  find_matches(study, request);
  follow_precedents(study);

  Advice advice{std::move(study.found), terms.used_prefixes()};
  std::ranges::stable_sort(advice.suggestions, [](const Suggestion& a, const Suggestion& b) {
    return a.kind != b.kind ? a.kind < b.kind : a.confidence > b.confidence;
  });
  if (!options.repeats_knowledge) rehearse(request, advice);
  return advice;
}

}  // namespace cw::suggest
