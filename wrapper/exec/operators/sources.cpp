// The operators that start from no SQL of the planner's: plain scans, stated triples and VALUES.
#include "wrapper/exec/run.hpp"
#include "wrapper/plan/facts.hpp"
#include "wrapper/scan/open.hpp"
#include "wrapper/scan/terms.hpp"

namespace cw::exec {
namespace {

bool match(const plan::Scan& scan, const rdf::Quad& quad, Solution& solution) {
  if (!quad.graph && std::holds_alternative<Variable>(scan.graph)) return false;
  const std::array places{&scan.triple.subject, &scan.triple.predicate, &scan.triple.object,
                          &scan.graph};
  const std::array<const rdf::Term*, 4> terms{
      &quad.subject, &quad.predicate, &quad.object,
      quad.graph ? &*quad.graph : &mapping::default_graph()};
  for (size_t i = 0; i < places.size(); ++i) {
    const auto* constant = std::get_if<rdf::Term>(places[i]);
    if (constant != nullptr && *constant != *terms[i]) return false;
    for (size_t earlier = 0; constant == nullptr && earlier < i; ++earlier) {
      if (*places[i] == *places[earlier] && *terms[i] != *terms[earlier]) return false;
    }
  }
  for (size_t i = 0; i < places.size(); ++i) {
    if (const auto* variable = std::get_if<Variable>(places[i]))
      solution[*variable] = eval::make_value(*terms[i]);
  }
  return true;
}

std::vector<mapping::Rule> wanted_rules(const plan::Scan& scan, const Seeds& seeds) {
  std::vector<mapping::Rule> rules;
  for (const plan::IndexedRule* rule : scan.rules) {
    bool wanted = true;
    for (size_t i = 0; i < 3; ++i) {
      const auto* variable = std::get_if<Variable>(plan::places_of(scan.triple)[i]);
      const Seed* seed = variable != nullptr ? find_seed(seeds, *variable) : nullptr;
      wanted = wanted && (seed == nullptr || rule->places[i].shape == plan::mixed_shape ||
                          seed->shapes.contains(rule->places[i].shape));
    }
    if (wanted) rules.push_back(*rule->rule);
  }
  return rules;
}

}  // namespace

bool execute(const plan::Scan& scan, const Call& call) {
  std::vector<mapping::Rule> rules = wanted_rules(scan, call.seeds);
  if (rules.empty()) return true;
  const mapping::View& view = call.run.graph().view;
  db::Source& source = call.run.graph().source_of(rules[0].relation);
  const db::Session& session = call.run.control().session(source, db::Use::long_read);
  Measure& measure = call.run.measure_of(call.node);
  Solution solution = call.run.blank_solution();
  for (const scan::Scan& part :
       scan::plan_scans(view, std::move(rules), source.grammar().limits(), scan::Naming::shared)) {
    ++measure.statements;
    for (const auto rows = scan::open(view, part, session); rows->next(); ++measure.rows_read) {
      call.run.control().check();
      const scan::FetchedRow row{view, part, rows->fields()};
      for (const mapping::Rule& rule : part.rules) {
        std::optional<rdf::Quad> quad = row.triple(rule, call.run.misfits());
        if (!quad) continue;
        for (rdf::Term* node : {&quad->subject, &quad->object})
          *node = call.run.index().kinds().shown(std::move(*node));
        if (match(scan, *quad, solution) && !call.emit(solution)) return false;
      }
    }
  }
  return true;
}

bool execute(const plan::Facts& facts, const Call& call) {
  const rdf::Graph& stated = *facts.source->graph;
  Solution solution = call.run.blank_solution();
  const std::function<bool(const rdf::Graph::Entry&)> visit = [&](const rdf::Graph::Entry& entry) {
    call.run.control().check();
    for (size_t i = 0; i < 3; ++i) {
      if (const auto* variable = std::get_if<Variable>(plan::places_of(facts.triple)[i]))
        solution[*variable] = borrowed(stated.term(entry[i]));
    }
    return call.emit(solution);
  };
  if (call.seeds.empty()) return plan::for_each_fact(call.run.index(), facts, visit);
  const Seed& seed = **std::ranges::min_element(
      call.seeds, {}, [](const Seed* each) { return each->values.size(); });
  return std::ranges::all_of(seed.values, [&](const Value& value) {
    return plan::for_each_fact(call.run.index(), facts, visit, seed.variable, value.get());
  });
}

bool execute(const plan::Table& table, const Call& call) {
  Solution solution = call.run.blank_solution();
  return std::ranges::all_of(table.rows, [&](const std::vector<Value>& row) {
    call.run.control().check();
    for (size_t i = 0; i < row.size(); ++i) solution[table.variables[i]] = row[i];
    return call.emit(solution);
  });
}

}  // namespace cw::exec
