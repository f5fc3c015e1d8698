// One query, parsed and planned, and its answer in each of the four forms.
#pragma once

#include "wrapper/dump/document.hpp"
#include "wrapper/exec/run.hpp"
#include "wrapper/query/engine.hpp"
#include "wrapper/query/explain.hpp"
#include "wrapper/query/reuse/shaped.hpp"
#include "wrapper/results/writer.hpp"
#include "wrapper/sparql/parser.hpp"

namespace cw::query {

// `address` is the base if the graph has none.
sparql::Query parse(const Engine& engine, std::string_view text, const std::string& address,
                    exec::Control& control, sparql::OnConstant on_constant = {});

// Lets `control` stop the planning, and count its memory.
void put_under(exec::Control& control, plan::Planning& planning);

// The plan of `planning.query`, as one root.
exec::Draft draft_query(plan::Planning& planning);

inline bool gives_graph(const sparql::Query& query) {
  return query.form == sparql::Query::Form::construct ||
         query.form == sparql::Query::Form::describe;
}

// The query's prefixes, as far as every writer can use them.
rdf::Prefixes output_prefixes(const sparql::Query& query);

class Prepared {
 public:
  // `warn` hears of unknown functions, and of values that don't fit their type.
  Prepared(const Engine& engine, sparql::Query query, exec::Control& control, Warn warn)
      : Prepared(engine, Shaped{std::move(query)}, control, std::move(warn)) {}
  Prepared(const Engine& engine, Shaped shaped, exec::Control& control, Warn warn);

  const sparql::Query& query() const { return planning_.query; }

  // For SELECT and ASK, and for CONSTRUCT and DESCRIBE. Each finishes what it writes to.
  void answer(results::Writer& writer);
  void answer(dump::Document& document);
  // For CONSTRUCT and DESCRIBE. A triple may come twice.
  void each_triple(const std::function<void(const rdf::Quad&)>& take);

  // With `analyze`, it runs the query and says what each operator did.
  std::string explain(bool analyze, sql::Reader reader);

 private:
  void each_solution(const exec::Emit& emit);
  void construct(const std::function<void(const rdf::Quad&)>& take);
  void describe(const std::function<void(const rdf::Quad&)>& take);

  const Engine& engine_;
  exec::Control& control_;
  Warn warn_;
  eval::Arguments arguments_;
  ReadyPlanPtr ready_;  // null unless the plan is reused
  plan::Planning planning_;
  plan::NodePtr root_;
  exec::Run run_;
};

}  // namespace cw::query
