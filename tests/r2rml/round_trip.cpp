// What `mapping` prints, read back with --mapping and nothing else, gives the same Data.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/formats.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/r2rml/datasets.hpp"
#include "tests/support/random/setting.hpp"
#include "tests/support/reasoning/random_axioms.hpp"

namespace cw::test {
namespace {

const Words read_back{"--mapping=printed.ttl", "--data-only"};

// Returns its warnings.
std::string print_mapping(const Database& database, const Words& options) {
  const Outcome outcome = database.run(options + Words{"mapping"});
  if (outcome.status != 0) throw Error(outcome.err);
  database.folder().write("printed.ttl", outcome.out);
  return outcome.err;
}

struct Trip {
  std::string fault;
  bool is_whole = true;
};

// A mapping that admits to leaving something out must still give no triple that the graph lacks.
// Without the merges it can't, so then it must give what is stated.
Trip round_trip(const Database& database, const Words& options) {
  try {
    const std::string warnings = print_mapping(database, options);
    const Graph actual = dumped_dataset(database.command(read_back));
    const auto data = [&](const Words& more) {
      return dumped_dataset(database.command(options + more + Words{"--data-only"}));
    };
    if (!has_text(warnings, "the mapping leaves out")) return {graph_difference(data({}), actual)};
    if (has_text(warnings, "the merging"))
      return {missing_from(actual, data({"--no-infer"})), false};
    return {missing_from(data({}), actual), false};
  } catch (const Error& error) {
    return {error.what()};
  }
}

void check_whole_trip(const Database& database, const Words& options) {
  INFO(join(options, " "));
  const Trip trip = round_trip(database, options);
  CHECK(trip.fault == "");
  CHECK(trip.is_whole);
}

// Prints what it takes to repeat a failure by hand, since Catch would wrap the lines.
Trip random_trip(Engine engine, size_t seed, const Setting& setting) {
  const Database database(engine);
  database.execute(setting.sql);
  database.folder().write("knowledge.ttl", with_prefixes("\n" + setting.knowledge));
  Trip trip = round_trip(database, setting.options + Words{"--ak=knowledge.ttl"});
  if (!trip.fault.empty()) {
    fmt::print("=== Seed {} on {}\n--- sql\n{}--- knowledge.ttl\n{}\n--- options\n'{}'\n{}\n", seed,
               name_of(engine), setting.sql, setting.knowledge, join(setting.options, "' '"),
               trip.fault);
  }
  return trip;
}

// The generic dialect reads values otherwise, and its SQL is not that of these engines.
Setting with_awkward_types(Engine engine, Dice& dice) {
  Setting setting = random_setting(engine, dice);
  std::erase(setting.options, "--dialect=generic");
  if (dice.chance(15)) setting.options.emplace_back("--surrogate-keys");
  return setting;
}

Setting with_axioms(Engine engine, Dice& dice) {
  const SmallDatabase tables = small_database(engine, dice);
  const bool is_direct = dice.chance(50);
  const auto equality = dice.pick<Equality>({Equality::none, Equality::by_design, Equality::any});
  return {tables.sql,
          join(random_axioms(tables, is_direct, equality, dice), "\n"),
          {is_direct ? "--view=direct" : "--view=cross"}};
}

}  // namespace

TEST_CASE("the library's mapping gives its Data, with each recipe") {
  const Database library(each_engine(), "library");
  library.execute(library_sql());
  check_whole_trip(library, {"--view=direct"});
  check_whole_trip(library, {"--view=direct", "--view=cross"});
  const auto folder = source_path("samples/library/ak");
  Words all;
  for (const std::string& file : files_in(folder)) {
    if (library.engine() == Engine::sqlite) check_whole_trip(library, {"--ak", folder / file});
    all = all + Words{"--ak", folder / file};
  }
  check_whole_trip(library, all);
  const std::string mapping = library.output_of(all + Words{"mapping"});
  CHECK(graph_difference(turtle(mapping), parsed_by_others(all_formats().front(), mapping)) == "");
}

TEST_CASE("Chinook's mapping gives its Data") {
  const auto folder = shared_path("data/chinook");
  if (!folder) return;
  const Database chinook(each_engine());
  chinook.execute(chinook_sql(*folder, chinook.engine()));
  // Sorting so many would take longer than all the rest.
  const auto lines = [](const std::string& text) {
    size_t sum = 0;
    for (const std::string_view line : split(text, '\n'))
      sum += std::hash<std::string_view>()(line);
    return sum;
  };
  const Words dump{"dump", "--data-only", "--format=ntriples"};
  const Words views{"--view=direct", "--view=cross"};
  print_mapping(chinook, views);
  const std::string expected = chinook.output_of(views + dump);
  CHECK(occurrences(expected, "\n") > 300'000);
  CHECK(lines(chinook.output_of(read_back + dump)) == lines(expected));
}

TEST_CASE("the mapping of several sources gives their Data, and can be printed for each") {
  const Database first(Engine::sqlite, "first");
  const Database second(each_server_engine(), "second");
  for (const Database* database : {&first, &second})
    database->execute(library_sql() +
                      "CREATE TABLE log (n INTEGER); INSERT INTO log VALUES (1), (1);");
  first.folder().write("both.ttl", with_prefixes(R"(@prefix second: <../second/schema#> .
      :author rdfs:subClassOf ex:Person . second:author rdfs:subClassOf ex:Person .
      :book.editor rdfs:range ex:Editor . second:book.editor rdfs:range ex:Editor .
      :book.editor-value rdfs:subPropertyOf ex:name .
      second:book.editor-value rdfs:subPropertyOf ex:name . ex:Editor owl:hasKey (ex:name) .)"));
  const Words options = second.source() + Words{"--ak=both.ttl"};
  CHECK(print_mapping(first, options) == "");
  const Graph data = dumped_dataset(first.command(options + Words{"--data-only"}));
  CHECK(graph_difference(data, dumped_dataset(first.command(second.source() + read_back))) == "");

  Graph parts;
  for (const auto& [name, database] : {std::pair("first", &first), std::pair("second", &second)}) {
    database->folder().write("printed.ttl", first.output_of(options + Words{"mapping", name}));
    parts.merge(dumped_dataset(database->command(read_back)));
  }
  CHECK(graph_difference(data, parts) == "");
}

TEST_CASE("the mappings of random databases give their Data") {
  const size_t first = number_from_environment("CROSS_WRAP_SEED", 1);
  const size_t count = number_from_environment("CROSS_WRAP_DATABASES", 3);
  for (const Engine engine : all_engines) {
    SECTION(name_of(engine)) {
      size_t whole = 0;
      for (size_t seed = first; seed < first + count; ++seed) {
        CAPTURE(seed);
        Dice dice(seed * all_engines.size() + static_cast<size_t>(engine));
        const Trip plain = random_trip(engine, seed, with_awkward_types(engine, dice));
        CHECK((plain.fault.empty() && plain.is_whole));
        const Trip reasoned = random_trip(engine, seed, with_axioms(engine, dice));
        CHECK(reasoned.fault.empty());
        whole += reasoned.is_whole ? 1 : 0;
      }
      fmt::print("{}: {} random ontologies, {} said in full\n", name_of(engine), count, whole);
    }
  }
}

}  // namespace cw::test
