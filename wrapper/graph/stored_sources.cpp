#include "wrapper/graph/stored_sources.hpp"

#include <algorithm>

#include "mapping/rdf/vocabulary.hpp"
#include "mapping/store/design/ontology_part.hpp"
#include "wrapper/store/read/open.hpp"

namespace cw {

bool StoredSources::has(db::Source& source, size_t number, const db::Catalog& catalog) {
  if (entries_.contains(number)) return true;
  std::shared_ptr<const store::Stored> stored = store::read_stored(source, number, catalog);
  if (!stored) return false;
  db::Catalog version;
  std::ranges::copy_if(
      catalog.tables, std::back_inserter(version.tables),
      [](const db::Table& table) { return table.id.name == store::version_table; });
  entries_[number] = {std::move(stored), store::tables_of(version)};
  return true;
}

bool StoredSources::are_outdated(const std::vector<std::shared_ptr<db::Source>>& sources) const {
  return std::ranges::any_of(entries_, [&](const auto& numbered) {
    const Entry& entry = numbered.second;
    try {
      const db::Session session = sources[numbered.first]->open();
      return store::read_revision(store::snapshot_of(entry.version_table, session)) !=
             entry.stored->revision;
    } catch (const Error&) {
      return false;  // a request will tell of it
    }
  });
}

void StoredSources::add_rules(mapping::View& view, const db::Source& source,
                              const db::Catalog& catalog, bool infer, const Warn& warn) {
  Entry& entry = entries_.at(view.sources.size() - 1);
  entry.standing =
      store::add_stored_view(view, {*entry.stored, catalog, source.grammar(), infer, warn});
}

void StoredSources::use_kept_names(ak::Knowledge& knowledge) const {
  const auto rename = [&](rdf::Term& name) {
    for (const auto& [source, entry] : entries_) {
      if (const auto kept = entry.standing.kept.find(name); kept != entry.standing.kept.end())
        name = kept->second;
    }
  };
  for (ak::Statement& statement : knowledge.statements) {
    auto& [subject, predicate, object, graph] = statement.quad;
    const bool names_a_value = predicate.is(std::string(owl::ns) + "hasValue");
    if (graph || (store::is_axiom(predicate, object) && !names_a_value)) continue;
    rename(subject);
    if (!predicate.is(rdf::type)) rename(object);
  }
}

void StoredSources::add_statements(LiveGraph& graph) const {
  for (const auto& [source, entry] : entries_) {
    if (!graph.data_only) graph.stated.add(entry.standing.about_ontology);
    graph.stated.add(entry.standing.about_data);
    for (const auto& [former, kept] : entry.standing.kept) {
      const auto again = graph.reasoning.kept.find(kept);
      graph.reasoning.kept.emplace(former,
                                   again == graph.reasoning.kept.end() ? kept : again->second);
    }
  }
}

}  // namespace cw
