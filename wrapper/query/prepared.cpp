#include "wrapper/query/prepared.hpp"

#include <utility>

#include "mapping/rdf/prefixes.hpp"
#include "wrapper/plan/planner.hpp"
#include "wrapper/query/describe.hpp"

#include "wrapper/query/triple_stream.hpp"
#include "wrapper/sparql/inspect.hpp"
#include "wrapper/sparql/parser.hpp"

namespace cw::query {
namespace {

using eval::Value;
using Form = sparql::Query::Form;

constexpr size_t described_at_once = 2000;

plan::Variables needed_by(const sparql::Query& query) {
  plan::Variables needed = plan::to_set(query.selected);
  const auto add = [&](const sparql::Node& node) {
    if (const auto* variable = std::get_if<sparql::Variable>(&node)) needed.insert(*variable);
  };
  std::ranges::for_each(query.described, add);
  for (const sparql::Triple& triple : query.construct) {
    for (const sparql::Node* place : plan::places_of(triple)) add(*place);
  }
  return needed;
}

void find_unknown_functions(const sparql::Pattern& pattern, std::set<std::string>& found);

void find_unknown_functions(const sparql::Expression& expression, std::set<std::string>& found) {
  if (expression.op == sparql::Op::unknown_function) found.insert(expression.term.text);
  if (expression.pattern) find_unknown_functions(*expression.pattern, found);
  for (const sparql::Expression& argument : expression.arguments)
    find_unknown_functions(argument, found);
}

void find_unknown_functions(const sparql::Pattern& pattern, std::set<std::string>& found) {
  const sparql::Children children = sparql::children_of(pattern);
  for (const sparql::Pattern* child : children.patterns) find_unknown_functions(*child, found);
  for (const sparql::Expression* child : children.expressions)
    find_unknown_functions(*child, found);
}

// Into what the plan doesn't cover.
void put_in(const eval::Arguments& arguments, sparql::Query& query) {
  const auto fill = [&](sparql::Node& node) {
    if (auto* term = std::get_if<rdf::Term>(&node)) *term = arguments.filled(std::move(*term));
  };
  std::ranges::for_each(query.described, fill);
  for (sparql::Triple& triple : query.construct) {
    for (sparql::Node* place : {&triple.subject, &triple.predicate, &triple.object}) fill(*place);
  }
}

// A template's blank node is a new one for each solution.
std::optional<rdf::Term> instantiate(const sparql::Node& node, const eval::Solution& solution,
                                     std::uint64_t number, std::map<std::string, size_t>& blanks) {
  if (const auto* variable = std::get_if<sparql::Variable>(&node)) {
    return solution[*variable] ? std::optional(*solution[*variable]) : std::nullopt;
  }
  const auto& term = std::get<rdf::Term>(node);
  if (!term.is_blank()) return term;
  const size_t index = blanks.try_emplace(term.text, blanks.size()).first->second;
  return rdf::blank("c" + std::to_string(number) + "_" + std::to_string(index));
}

}  // namespace

sparql::Query parse(const Engine& engine, std::string_view text, const std::string& address,
                    exec::Control& control, sparql::OnConstant on_constant) {
  const std::string& base = engine.graph().base;
  return sparql::parse_query(
      text, base.empty() ? address : base, engine.prefixes(),
      {[&](size_t bytes) { control.hold_tree(bytes); }, std::move(on_constant)});
}

void put_under(exec::Control& control, plan::Planning& planning) {
  planning.check = [&] { control.check(); };
  planning.room.on_growth = [&](size_t bytes) { control.hold_plan(bytes); };
}

rdf::Prefixes output_prefixes(const sparql::Query& query) {
  rdf::Prefixes prefixes = rdf::usual_prefixes();
  for (const auto& [name, space] : query.prefixes) rdf::add_prefix(prefixes, name, space);
  return prefixes;
}

exec::Draft draft_query(plan::Planning& planning) {
  const plan::Room::Apart apart(planning.room, planning.index);
  const sparql::PatternPtr pattern = planning.query.pattern;
  const Form form = planning.query.form;
  const plan::NodePtr root =
      form == Form::ask ? plan::plan_any_solution(planning, *pattern)
                        : plan::to_node(planning, plan::plan_pattern(planning, *pattern,
                                                                     needed_by(planning.query)));
  if (form == Form::describe) return {.roots = {root}, .reads_more = true};
  return {{root}, plan::free_to_count(*root)};
}

Prepared::Prepared(const Engine& engine, Shaped shaped, exec::Control& control, Warn warn)
    : engine_(engine),
      control_(control),
      warn_(std::move(warn)),
      arguments_(std::move(shaped.arguments)),
      ready_(std::move(shaped.plan)),
      planning_(engine.index(), std::move(shaped.query), engine.options().pushdown),
      run_(planning_, control, engine.options().memory) {
  put_under(control_, planning_);
  if (ready_) {
    put_in(arguments_, planning_.query);
    root_ = ready_->draft().roots[0];
    return;
  }
  std::set<std::string> unknown;
  find_unknown_functions(*planning_.query.pattern, unknown);
  for (const std::string& name : unknown)
    warn_("<" + name + ">: there is no such function, so each call of it is an error");
  exec::Draft draft = draft_query(planning_);
  root_ = draft.roots[0];
  run_.let_count(std::move(draft.counting));
}

void Prepared::each_solution(const exec::Emit& emit) {
  if (ready_) run_.follow(*ready_, arguments_);
  run_.run(*root_, {}, emit);
  run_.misfits().report(warn_);
}

void Prepared::answer(results::Writer& writer) {
  if (query().form == Form::ask) {
    bool found = false;
    control_.run([&] {
      each_solution([&](eval::Solution&) {
        found = true;
        return false;
      });
    });
    writer.write_boolean(found);
    return;
  }
  std::vector<std::string> names;
  for (const sparql::Variable variable : query().selected)
    names.push_back(query().variables[variable].name);
  writer.start(names);
  exec::Tuple row;
  control_.run([&] {
    each_solution([&](eval::Solution& solution) {
      exec::pick(solution, query().selected, row);
      writer.write(row);
      return true;
    });
  });
  writer.finish();
}

void Prepared::answer(dump::Document& document) {
  TripleStream stream(document, engine_.options().memory);
  each_triple([&](const rdf::Quad& quad) { stream.add(quad); });
  stream.finish();
}

void Prepared::each_triple(const TakeQuad& take) {
  control_.run([&] { query().form == Form::construct ? construct(take) : describe(take); });
}

void Prepared::construct(const TakeQuad& take) {
  std::uint64_t number = 0;
  std::map<std::string, size_t> blanks;
  each_solution([&](eval::Solution& solution) {
    ++number;
    for (const sparql::Triple& triple : query().construct) {
      std::optional<rdf::Term> subject = instantiate(triple.subject, solution, number, blanks);
      std::optional<rdf::Term> predicate = instantiate(triple.predicate, solution, number, blanks);
      std::optional<rdf::Term> object = instantiate(triple.object, solution, number, blanks);
      if (!subject || !predicate || !object || subject->is_literal() || !predicate->is_iri())
        continue;
      take({std::move(*subject), std::move(*predicate), std::move(*object)});
    }
    return true;
  });
}

void Prepared::describe(const TakeQuad& take) {
  Describer describer(engine_, control_);
  exec::Budget::Share memory(run_.budget(), "for the resources to describe");
  exec::TermSet<Value> seen;
  std::vector<Value> waiting;
  const auto add = [&](const Value& resource) {
    if (!resource || resource->is_literal() || !seen.insert(resource).second) return;
    memory.add(exec::bytes_of({&resource, 1}));
    waiting.push_back(resource);
    if (waiting.size() == described_at_once) describer.describe(std::exchange(waiting, {}), take);
  };
  std::vector<sparql::Variable> variables;
  for (const sparql::Node& node : query().described) {
    if (const auto* term = std::get_if<rdf::Term>(&node)) {
      add(exec::borrowed(*term));
      add(eval::make_value(run_.kept_name(*term)));
    } else {
      variables.push_back(std::get<sparql::Variable>(node));
    }
  }
  each_solution([&](eval::Solution& solution) {
    for (const sparql::Variable variable : variables) add(solution[variable]);
    return !variables.empty();
  });
  describer.describe(waiting, take);
  describer.misfits().report(warn_);
}

std::string Prepared::explain(bool analyze, sql::Reader reader) {
  exec::Measures measures;
  if (analyze) {
    run_.measure_into(measures);
    control_.run([&] { each_solution([](eval::Solution&) { return true; }); });
  }
  return explain_plan(planning_, *root_, run_, analyze ? &measures : nullptr, reader);
}

}  // namespace cw::query
