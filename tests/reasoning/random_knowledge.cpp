// Random axioms over random databases: dumps and queries must agree with a fixpoint of OWL 2 RL.
#include <fmt/core.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <iterator>

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/reasoning/judge.hpp"
#include "tests/support/reasoning/random_axioms.hpp"
#include "tests/support/server/endpoint.hpp"

namespace cw::test {
namespace {

constexpr size_t sampled_triples = 6;

// Its blank nodes are variables.
using Pattern = std::vector<rdf::Quad>;

std::string query_for(const Pattern& pattern) {
  std::string text = "SELECT * {";
  for (const auto& [subject, predicate, object, graph] : pattern) {
    for (const rdf::Term& term : {subject, predicate, object}) {
      text += " " + (term.is_blank() ? "?" + term.text : show(term));
    }
    text += " .";
  }
  return text + " }";
}

bool bind(Bindings& row, const rdf::Term& slot, const rdf::Term& term) {
  return (slot.is_blank() ? row.try_emplace(slot.text, term).first->second : slot) == term;
}

std::vector<Bindings> matches(const Pattern& pattern, const Graph& graph) {
  std::vector<Bindings> rows(1);
  for (const rdf::Quad& slots : pattern) {
    for (const Bindings& partial : std::exchange(rows, {})) {
      for (const rdf::Quad& quad : graph) {
        if (slots.predicate.is_iri() && slots.predicate != quad.predicate) continue;
        Bindings row = partial;
        if (bind(row, slots.subject, quad.subject) && bind(row, slots.object, quad.object) &&
            bind(row, slots.predicate, quad.predicate)) {
          rows.push_back(row);
        }
      }
    }
  }
  return rows;
}

struct Question {
  Pattern asked;
  Pattern meant;  // the same, with the kept name for a former one
};

// Ways to ask for `quad` and its like, and to join them with `other`.
std::vector<Pattern> patterns_around(const rdf::Quad& quad, const rdf::Quad& other) {
  const rdf::Term s = rdf::blank("s");
  const rdf::Term p = rdf::blank("p");
  const rdf::Term o = rdf::blank("o");
  const auto like = [](const rdf::Quad& model, const rdf::Term& from, const rdf::Term& to) {
    return rdf::Quad{from, model.predicate, model.predicate.is(rdf::type) ? model.object : to};
  };
  std::vector<Pattern> patterns{{like(quad, s, o), like(other, s, p)}};
  if (!quad.predicate.is(rdf::type)) patterns.push_back({like(quad, s, o), like(other, o, p)});
  if (quad.subject.is_iri()) {
    patterns.push_back({{quad.subject, quad.predicate, o}});
    patterns.push_back({{quad.subject, p, o}});
  }
  if (!quad.object.is_blank()) {
    patterns.push_back({{s, quad.predicate, quad.object}});
    if (!quad.predicate.is(rdf::type)) patterns.push_back({{s, p, quad.object}});
  }
  return patterns;
}

void add_former_names(const Graph& dump, Dice& dice, std::vector<Question>& questions) {
  std::vector<rdf::Quad> renamings;
  std::ranges::copy_if(dump, std::back_inserter(renamings), [](const rdf::Quad& quad) {
    return quad.predicate.is(same_as) && quad.subject.is_iri();
  });
  const rdf::Term x = rdf::blank("x");
  for (const auto& [former, same, kept, graph] : dice.some(renamings, 2)) {
    std::vector<Question> all;
    for (const rdf::Quad& quad : dump) {
      const rdf::Term& p = quad.predicate;
      if (!is_assertion(quad)) continue;
      if (quad.subject == kept) all.push_back({{{former, p, x}}, {{kept, p, x}}});
      if (quad.object == kept) all.push_back({{{x, p, former}}, {{x, p, kept}}});
    }
    std::ranges::copy(dice.some(all, 3), std::back_inserter(questions));
  }
}

// Each of the knowledge's classes and properties, whether or not it has members, and then samples.
std::vector<Question> questions_about(const Graph& dump, Dice& dice) {
  const rdf::Term s = rdf::blank("s");
  const rdf::Term o = rdf::blank("o");
  const std::string space = "http://example.org/";
  std::set<Pattern> patterns{{{s, rdf::iri(same_as), o}}};
  for (const char* name : {"A", "B", "C"}) {
    patterns.insert({{s, rdf::iri(rdf::type), rdf::iri(space + name)}});
  }
  for (const char* name : {"p", "q", "r", "text", "number"}) {
    patterns.insert({{s, rdf::iri(space + name), o}});
  }
  std::vector<rdf::Quad> assertions;
  std::vector<rdf::Quad> own;
  for (const rdf::Quad& quad : dump) {
    if (!is_assertion(quad)) continue;
    assertions.push_back(quad);
    if (quad.predicate.text.starts_with(space) || quad.object.text.starts_with(space)) {
      own.push_back(quad);
    }
  }
  for (size_t n = 0; n < sampled_triples; ++n) {
    const rdf::Quad quad = dice.pick(own.empty() || n % 3 == 0 ? assertions : own);
    const rdf::Quad other = dice.pick(own.empty() || n % 2 == 0 ? assertions : own);
    for (const Pattern& pattern : patterns_around(quad, other)) patterns.insert(pattern);
  }
  std::vector<Question> questions;
  questions.reserve(patterns.size());
  for (const Pattern& pattern : patterns) questions.push_back({pattern, pattern});
  add_former_names(dump, dice, questions);
  return questions;
}

// Rows as sorted lines, with all blank nodes alike.
Words lines_of(const std::vector<Bindings>& rows) {
  Words lines;
  for (const Bindings& row : rows) {
    std::string& line = lines.emplace_back();
    for (const auto& [name, term] : row) {
      line += fmt::format(" ?{}={}", name, term.is_blank() ? "[]" : show(term));
    }
  }
  std::ranges::sort(lines);
  return lines;
}

std::string lines_outside(const std::string& heading, const Words& lines, const Words& others) {
  Words outside;
  std::ranges::set_difference(lines, others, std::back_inserter(outside));
  return outside.empty() ? "" : heading + "\n" + join(outside, "\n") + "\n";
}

std::string query_fault(const WebServer& server, const Graph& dump, size_t seed) {
  Dice dice(seed);
  for (const auto& [asked, meant] : questions_about(dump, dice)) {
    const std::string query = query_for(asked);
    const Response response = post_query(server, query);
    std::string fault = failure_in(response, server);
    if (fault.empty()) {
      const Words expected = lines_of(matches(meant, dump));
      const Words actual = lines_of(parse_answer(response.body, "json").rows);
      fault = lines_outside("missing:", expected, actual) +
              lines_outside("unexpected:", actual, expected);
    }
    if (!fault.empty()) return fmt::format("{}\n{}", query, fault);
  }
  const std::string everything = "CONSTRUCT WHERE { ?s ?p ?o }";
  const Response response = post_query(server, everything, "application/n-triples");
  std::string fault = failure_in(response, server);
  if (fault.empty()) fault = graph_difference(dump, turtle(response.body));
  return fault.empty() ? "" : everything + "\n" + fault;
}

struct Fault {
  std::string place;  // empty if there is none
  std::string details;
};

struct Trial {
  const Database& database;
  Words options;
  size_t seed = 0;
  Verdict verdict;
  bool is_compiled = false;  // the harder way, which most cases should test

  Fault fault_with(const Words& axioms) {
    database.folder().write("knowledge.ttl", with_prefixes("\n" + join(axioms, "\n")));
    try {
      const Graph stated = printed_graph(database, options + Words{"dump", "--no-infer"});
      const Outcome outcome = database.run(options + Words{"dump"});
      if (outcome.status != 0) return {"the run of dump", outcome.err};
      is_compiled = !has_text(outcome.err, "in memory");
      const Graph dump = turtle(outcome.out);
      verdict = judge_dump(stated, dump, database.base());
      if (!verdict.difference.empty()) return {"dump", verdict.difference};
      for (const Words& mode : {Words{"--no-pushdown"}, Words{}}) {
        const std::string fault = query_fault(WebServer(database, options + mode), dump, seed);
        if (!fault.empty()) return {join(Words{"query"} + mode, " "), fault};
      }
    } catch (const std::exception& error) {
      return {"a run", error.what()};
    }
    return {};
  }

  // Drops each statement that the fault doesn't need.
  Words cut_down(Words axioms, Fault& fault) {
    for (size_t line = axioms.size() - 1; line > 0; --line) {
      Words fewer = axioms;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(line));
      if (const Fault other = fault_with(fewer); other.place == fault.place) {
        axioms = fewer;
        fault = other;
      }
    }
    return axioms;
  }
};

struct Tally {
  size_t entailing = 0;
  size_t merging = 0;
  size_t compiled = 0;
};

// Any eight seeds in a row have each kind of equality in both views. A failure is printed here,
// since Catch would wrap its lines.
bool agrees(Engine engine, size_t seed, Tally& tally) {
  constexpr std::array kinds{Equality::none, Equality::by_design, Equality::none, Equality::any};
  const bool is_direct = seed / kinds.size() % 2 == 1;
  Dice dice(seed * all_engines.size() + static_cast<size_t>(engine));
  const SmallDatabase tables = small_database(engine, dice);
  const Words axioms = random_axioms(tables, is_direct, kinds.at(seed % kinds.size()), dice);
  const Database database(engine);
  database.execute(tables.sql);
  Trial trial{database, {"--ak=knowledge.ttl", is_direct ? "--view=direct" : "--view=cross"}, seed};
  Fault fault = trial.fault_with(axioms);
  if (trial.verdict.entailed > 0) ++tally.entailing;
  if (trial.verdict.merged > 0) ++tally.merging;
  if (trial.is_compiled) ++tally.compiled;
  if (fault.place.empty()) return true;
  const Words least = trial.cut_down(axioms, fault);
  fmt::print("=== Seed {} on {}\n--- sql\n{}--- knowledge.ttl\n{}\n--- cut down\n{}\n", seed,
             name_of(engine), tables.sql, join(axioms, "\n"), join(least, "\n"));
  fmt::print("--- options\n{}\n--- difference in {}\n{}\n", join(trial.options, " "), fault.place,
             fault.details);
  return false;
}

}  // namespace

TEST_CASE("random axioms entail what the rules of OWL 2 RL do") {
  const size_t first = number_from_environment("CROSS_WRAP_SEED", 1);
  const size_t on_each_server = number_from_environment("CROSS_WRAP_DATABASES", 8);
  for (const Engine engine : all_engines) {
    SECTION(name_of(engine)) {
      const size_t count = on_each_server * (engine == Engine::sqlite ? 4 : 1);
      Tally tally;
      for (size_t seed = first; seed < first + count; ++seed) {
        CAPTURE(seed);
        CHECK(agrees(engine, seed, tally));
      }
      fmt::print(
          "{}: {} random ontologies, {} that add triples, {} that merge individuals, {} compiled\n",
          name_of(engine), count, tally.entailing, tally.merging, tally.compiled);
      if (count < 32) continue;
      CHECK(tally.entailing * 2 > count);
      CHECK(tally.compiled * 2 > count);
      CHECK(tally.merging * 8 > count);
    }
  }
}

}  // namespace cw::test
