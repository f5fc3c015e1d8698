#include "wrapper/store/write/target.hpp"

#include <algorithm>
#include <ranges>

#include "mapping/rdf/vocabulary.hpp"
#include "mapping/store/design/constraints.hpp"
#include "mapping/store/design/homes.hpp"
#include "mapping/store/design/ontology_part.hpp"
#include "mapping/store/meta/metatables.hpp"
#include "wrapper/store/write/verify.hpp"

namespace cw::store {
namespace {

using rdf::Graph;

// Thing and the tables of classes are in the order of their keys.
std::span<db::Cell> row_of(db::Grid& grid, std::int64_t key) {
  const auto numbers = std::views::iota(size_t{0}, grid.size());
  return grid[*std::ranges::lower_bound(numbers, key, {},
                                        [&](size_t row) { return number_of(grid[row][0]); })];
}

// An individual that gets a new name keeps its number, and so its rows and what refers to them.
void pass_numbers_on(const Closure& closure, Contents& before) {
  std::map<std::int64_t, const rdf::Term*> heirs;
  for (const auto& [former, kept] : closure.kept) {
    if (former.is_iri() && before.things.has(former) && !before.things.has(kept))
      heirs[before.things.id_of(former)] = &kept;
  }
  const auto pass_on = [&](std::int64_t id) {
    const auto heir = heirs.find(id);
    if (heir != heirs.end() && !before.things.has(*heir->second))
      before.things.rename(id, *heir->second);
  };
  // Of several names, first one that has rows.
  for (const Home& home : before.layout.homes()) {
    if (heirs.empty() || home.kind != Home::Kind::members) continue;
    const db::Grid& rows = before.tables.named(home.table).rows;
    for (size_t row = 0; row < rows.size(); ++row) pass_on(number_of(rows[row][0]));
  }
  for (const auto& [id, heir] : heirs) pass_on(id);
}

}  // namespace

Target::Target(const Closure& closure, Contents& before, const Input& input,
               const db::Survey& database, const db::Writing& engine)
    : closure_(closure), things_(before.things), engine_(engine), layout_(before.layout) {
  pass_numbers_on(closure, before);
  for (Graph::Id id = 0; id < closure.graph.term_count(); ++id) {
    const rdf::Term& term = closure.graph.term(id);
    ids_.push_back(term.is_literal() ? 0 : things_.id_of(term));
  }
  const Concepts concepts = read_concepts();
  Names names(layout_, database);
  add_own_tables(layout_, names);
  add_homes(
      layout_, concepts, [&](const std::string& property) { return usual_datatype(property); },
      names);
  placement_ = place({closure, ids_, concepts, layout_, before, engine, texts_, findings_});
  add_companions(names);

  tables_ = Tables(layout_);
  input.fill(tables_);
  const auto id_of = [&](const rdf::Term& term) {
    return term.is_literal() ? db::Cell() : things_.id_of(term);
  };
  fill_metatables({tables_, layout_, concepts, input.prefixes(), id_of, texts_});
  add_constraints(tables_, layout_, concepts,
                  [&](const Home& home, const rdf::Term& term) { return cell_for(home, term); });
  fill_homes();
  fill_triples();
  keep_constraints_that_hold(tables_, layout_, placement_, things_, findings_);
  find_merges(closure, findings_);
}

// In an order that is the same whether the triples come from files or from the database.
Concepts Target::read_concepts() const {
  const Graph& graph = closure_.graph;
  const std::vector<bool> chosen = ontology_part(graph, [](const Graph::Entry&) { return false; });
  std::map<std::tuple<std::int64_t, std::int64_t, std::int64_t, rdf::Term>, Graph::Entry> sorted;
  for (size_t i = 0; i < chosen.size(); ++i) {
    const auto& [subject, predicate, object, name] = graph.entries()[i];
    if (chosen[i] && closure_.status[i] != Status::inferred)
      sorted.emplace(std::tuple(ids_[subject], ids_[predicate], ids_[object], graph.term(object)),
                     graph.entries()[i]);
  }
  Graph ontology;
  for (const auto& [key, entry] : sorted) ontology.add(graph.quad(entry));
  return {std::move(ontology), closure_.hierarchy};
}

std::optional<std::string> Target::usual_datatype(const std::string& property) const {
  const Graph& graph = closure_.graph;
  const std::optional<Graph::Id> id = graph.find(rdf::iri(property));
  if (!id) return std::nullopt;
  std::map<std::string, size_t> counts;
  for (const std::uint32_t use : graph.uses(*id, Graph::predicate)) {
    const rdf::Term& value = graph.term(graph.entries()[use][Graph::object]);
    ++counts[value.is_literal() ? datatype_of(value) : ""];
  }
  if (counts.empty()) return std::nullopt;
  return std::ranges::max_element(counts, {}, [](const auto& each) { return each.second; })->first;
}

void Target::add_companions(Names& names) {
  for (size_t number = 0; number < layout_.homes().size(); ++number) {
    const Home& home = layout_.homes()[number];
    for (size_t i = 0; i < companion_count; ++i) {
      const auto companion = static_cast<Companion>(i);
      const auto needs_it = [&](const Holding& holding) { return needs(home, holding, companion); };
      if (home.companions[i].empty() && std::ranges::any_of(placement_.by_home[number], needs_it))
        layout_.set_companion(number, companion, names.companion(home, companion));
    }
  }
}

// A class comes before the columns that it has.
void Target::fill_homes() {
  db::FilledTable& things = tables_.own(own::things);
  for (const auto& [id, term] : things_.all())
    things.add({id, term->is_iri() ? db::Cell(term->text) : db::Cell()});
  for (size_t number = 0; number < layout_.homes().size(); ++number) {
    const Home& home = layout_.homes()[number];
    db::FilledTable& table = tables_.named(home.table);
    const Slots slots(home, table.design);
    for (const Holding& holding : placement_.by_home[number])
      slots.write(holding, home.is_column() ? row_of(table.rows, holding.key) : table.add());
    placement_.by_home[number] = std::vector<Holding>();
  }
}

void Target::fill_triples() {
  const Graph& graph = closure_.graph;
  const std::vector<bool> is_ontology = ontology_part(graph, [&](const Graph::Entry& entry) {
    const rdf::Term& predicate = graph.term(entry[Graph::predicate]);
    return predicate.is(rdf::type)
               ? layout_.home_of_class(graph.term(entry[Graph::object]).text).has_value()
               : !layout_.homes_of_property(predicate.text).empty();
  });
  db::FilledTable& axioms = tables_.own(own::axioms);
  db::FilledTable& overflow = tables_.own(own::overflow);
  for (size_t i = 0; i < is_ontology.size(); ++i) {
    if (placement_.is_placed[i]) continue;
    const auto& [subject, predicate, object, name] = graph.entries()[i];
    const std::span<db::Cell> row =
        (is_ontology[i] ? axioms : overflow).add({ids_[subject], ids_[predicate]});
    if (const rdf::Term& term = graph.term(object); term.is_literal()) {
      row[engine_.can_hold(db::Type::text, term.text) ? triple::value : triple::bytes] = term.text;
      row[triple::datatype] = term.datatype;
      row[triple::language] = term.language;
    } else {
      row[triple::object] = ids_[object];
    }
    if (name != Graph::default_graph) row[triple::graph] = ids_[name];
    row[triple::status] = name_of(closure_.status[i]);
  }
}

std::optional<db::Cell> Target::cell_for(const Home& home, const rdf::Term& term) {
  if (home.datatype.empty()) {
    const auto kept = closure_.kept.find(term);
    if (term.is_literal()) return std::nullopt;
    return things_.id_of(kept == closure_.kept.end() ? term : kept->second);
  }
  const std::optional<Value> value = encode(type_of_datatype(home.datatype), term, engine_, texts_);
  if (!value) return std::nullopt;
  return std::holds_alternative<std::string_view>(value->cell) ? texts_.keep(text_of(value->cell))
                                                               : value->cell;
}

}  // namespace cw::store
