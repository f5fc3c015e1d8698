#include "wrapper/store/audit.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "wrapper/store/closure.hpp"
#include "wrapper/store/read/open.hpp"

namespace cw::store {
namespace {

void add_ontology(LiveGraph& graph, size_t source, const Stored& stored) {
  const rdf::Graph& schema = graph.view.sources[source].schema;
  for (const HeldTriple& each : stored.ontology) {
    if (!schema.find(each.quad)) continue;
    graph.knowledge.add(each.quad);
    if (const std::optional<rdf::Graph::Entry> entry = graph.knowledge.find(each.quad))
      graph.places.try_emplace(
          *entry, fmt::format("{}:{}", stored.layout.own_table(own::axioms), each.row));
  }
}

std::vector<check::Violation> violations_of(const std::vector<Flaw>& flaws) {
  std::map<std::string, check::Violation> by_column;
  for (const Flaw& flaw : flaws) {
    const std::string column = flaw.table + "." + flaw.column;
    check::Violation& violation = by_column[column];
    violation.fault = flaw.dangles ? check::Fault::dangling_key : check::Fault::misfit;
    violation.axiom = column + (flaw.dangles ? " REFERENCES Thing (thing_id)" : " holds IRIs");
    violation.message =
        flaw.dangles ? "no row of Thing has this key" : "the value is not an absolute IRI";
    violation.add(
        {rdf::blank(fmt::format("row{}", violation.count + 1)), {}, column + " = " + flaw.value});
  }
  std::vector<check::Violation> violations;
  violations.reserve(by_column.size());
  for (auto& [column, violation] : by_column) violations.push_back(std::move(violation));
  return violations;
}

struct Arrears {
  rdf::Graph missing;
  size_t obsolete = 0;  // triples that are shown and should not be
};

Arrears arrears_of(Contents& contents) {
  rdf::Graph shown;
  std::vector<Flaw> ignored;
  contents.for_each_triple([](Status status) { return status != Status::superseded; },
                           [&](const rdf::Quad& quad, Status) { shown.add(quad); }, ignored);
  const Closure closure = close(
      std::move(contents.stated), [](const rdf::Quad&) { return std::string(); },
      [](const std::string&) {});
  Arrears arrears{{}, shown.entries().size()};
  for (size_t i = 0; i < closure.status.size(); ++i) {
    if (closure.status[i] == Status::superseded) continue;
    const rdf::Quad quad = closure.graph.quad(closure.graph.entries()[i]);
    if (shown.find(quad)) {
      --arrears.obsolete;
    } else {
      arrears.missing.add(quad);
    }
  }
  return arrears;
}

}  // namespace

std::vector<check::Violation> audit(LiveGraph& graph, size_t source, const Stored& stored,
                                    const db::Catalog& catalog, bool infers, const Warn& warn) {
  add_ontology(graph, source, stored);
  const std::map<std::string, db::Table> tables = tables_of(catalog);
  const db::Session session = graph.sources[source]->open();
  Contents contents(snapshot_of(tables, session), stored.blank_prefix);
  if (!infers) return violations_of(contents.flaws);
  const Arrears arrears = arrears_of(contents);
  if (!arrears.missing.entries().empty() || arrears.obsolete > 0) {
    warn(fmt::format(
        "the inferences in {} are out of date: {} triples follow that are not stored, and {} "
        "no longer do. It is due for a run of store, with no files",
        enclose(session.source().name()), arrears.missing.entries().size(), arrears.obsolete));
  }
  const auto is_whole = [&](const db::Table& table) {
    return !table.in_default_schema ||
           std::ranges::any_of(graph.view.relations, [&](const mapping::Relation& shown) {
             return shown.source == source && shown.table.id == table.id &&
                    shown.table.filter.empty() &&
                    shown.table.columns_with(db::Role::hidden).empty();
           });
  };
  // They might tell of what is hidden.
  if (!arrears.missing.entries().empty() && std::ranges::all_of(catalog.tables, is_whole))
    graph.stated.add(arrears.missing);
  return violations_of(contents.flaws);
}

}  // namespace cw::store
