// Random mappings, over one source and over several: the dump must be the graph that a naive
// evaluator gives, and random queries must agree with that dump.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "tests/support/r2rml/random_mapping.hpp"
#include "tests/support/random/trial.hpp"

namespace cw::test {
namespace {

// All sources make IRIs under the first one's base, so that their triples meet.
constexpr const char* shared_base = "http://localhost:2020/db0/";

void set_up(Trial& trial, const std::vector<Engine>& engines) {
  Dice& dice = trial.dice;
  const bool has_view = dice.chance(25);
  const bool has_knowledge = dice.chance(35);
  // A random mapping would break what a Schema says of its own terms, and reasoning reads that.
  const std::string terms = has_view && has_knowledge ? "http://example.org/" : shared_base;
  std::string text;
  for (const Engine engine : engines) {
    const model::Tables tables = model::random_tables(shared_base, dice);
    model::Mapping mapping{.source = engines.size() > 1 ? trial.next_name() : "",
                           .loose_text = engine == Engine::mariadb,
                           .maps = model::random_maps(tables.tables, shared_base, terms, dice)};
    mapping.base = trial.add_source(engine, tables.sql).base();
    trial.expected.merge(model::evaluate(mapping));
    text += model::as_turtle(mapping);
  }
  if (has_view) {
    trial.add_options({dice.chance(75) ? "--view=direct" : "--view=cross"});
    trial.expected.merge(trial.dump({"--data-only"}));
  }
  trial.add_options({"--mapping", trial.write("mapping.ttl", text)});
  trial.check_data();
  if (has_knowledge) trial.check_entailments(model::random_axioms_over(trial.expected, dice));
  trial.check_printed_mapping();
}

}  // namespace

TEST_CASE("random mappings give the graph of the Recommendation, in dumps and queries") {
  const size_t first = number_from_environment("CROSS_WRAP_SEED", 1);
  const size_t count = number_from_environment("CROSS_WRAP_DATABASES", 3);
  for (size_t kind = 0; kind <= all_engines.size(); ++kind) {
    const bool is_several = kind == all_engines.size();
    const std::string name = is_several ? "several" : name_of(all_engines.at(kind));
    SECTION(name) {
      QueryTally tally;
      for (size_t seed = first; seed < first + count; ++seed) {
        CAPTURE(seed);
        Trial trial(seed * (all_engines.size() + 1) + kind);
        const auto engines =
            is_several ? trial.several_engines() : std::vector{all_engines.at(kind)};
        CHECK(trial.passes(tally, [&] { set_up(trial, engines); }));
      }
      fmt::print("{}: {} random queries, {} with answers\n", name, tally.queries, tally.answered);
      CHECK(tally.answered * 2 > tally.queries);
    }
  }
}

}  // namespace cw::test
