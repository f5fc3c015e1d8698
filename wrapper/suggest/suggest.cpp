#include "wrapper/suggest/suggest.hpp"

#include <fmt/core.h>

#include "ak/suggest/advisor.hpp"
#include "drivers/base/text.hpp"
#include "wrapper/graph/entailing.hpp"

namespace cw::suggest {
namespace {

class LiveProbe final : public Probe {
 public:
  LiveProbe(const LiveGraph& graph, exec::Control& control, const Warn& warn)
      : graph_(graph), control_(control), warn_(warn) {}

  Outcome read(size_t relation, const db::Key& columns, size_t most, const TakeRow& take) override {
    return run(relation, select(relation, columns, most), take);
  }

  Outcome look_up(size_t relation, const db::Key& columns, std::span<const Tuple> wanted,
                  const TakeRow& take) override {
    const sql::Comparisons* comparisons = graph_.source_of(relation).grammar().comparisons();
    if (comparisons == nullptr || wanted.empty()) return Outcome::failed;
    sql::Select found = select(relation, columns, 10 * wanted.size());
    std::vector<sql::Expr> cases;
    for (const Tuple& tuple : wanted) {
      std::vector<sql::Expr> parts;
      for (size_t i = 0; i < columns.size(); ++i) {
        const sql::Operand operand = found.from[0].operand(columns[i]);
        parts.push_back(
            comparisons->may_hold(operand, mapping::sought_for(operand.column->type, tuple[i])));
      }
      cases.push_back(sql::all_of(std::move(parts)));
    }
    found.where = sql::any_of(std::move(cases));
    return run(relation, found, take);
  }

 private:
  // With one row more, to tell whether there are more.
  sql::Select select(size_t relation, const db::Key& columns, size_t most) const {
    sql::Select select{.from = {{&graph_.view.relations[relation].table, "t0"}}, .limit = most + 1};
    for (const size_t column : columns)
      select.items.push_back(
          graph_.source_of(relation).grammar().select(select.from[0].operand(column)));
    return select;
  }

  Outcome run(size_t relation, const sql::Select& select, const TakeRow& take) {
    db::Source& source = graph_.source_of(relation);
    const db::Session& session = control_.session(source, db::Use::long_read);
    Outcome outcome = Outcome::whole;
    try {
      session.attempt([&] {
        std::uint64_t count = 0;
        for (const auto rows = session.stream(select); outcome == Outcome::whole && rows->next();) {
          control_.check();
          if (++count == select.limit || !take(rows->fields())) outcome = Outcome::part;
        }
      });
    } catch (const db::DatabaseError& error) {
      control_.check();
      if (!source.dialect().blames_table(error)) throw;
      warn_(fmt::format("{} can't be read: {}", enclose(graph_.label(relation)),
                        source.without_secrets(error.what())));
      return Outcome::failed;
    }
    return outcome;
  }

  const LiveGraph& graph_;
  exec::Control& control_;
  const Warn& warn_;
};

}  // namespace

Advice advise(const LiveGraph& graph, exec::Control& control, const Options& options) {
  Advice advice;
  control.run([&] {
    LiveProbe probe(graph, control, options.warn);
    advice = find_advice(
        {graph.view, graph.knowledge, probe, entail_options(graph), options, graph.prefixes});
  });
  return advice;
}

}  // namespace cw::suggest
