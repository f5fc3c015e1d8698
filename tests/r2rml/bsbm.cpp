// The Berlin SPARQL Benchmark's tables, through their mapping, against the generator's own RDF.
#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <map>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/random/sheet.hpp"
#include "tests/support/server/endpoint.hpp"

namespace cw::test {
namespace {

using Parameters = std::map<std::string, std::string>;

std::string instance(const std::string& name) {
  return "<http://www4.wiwiss.fu-berlin.de/bizer/bsbm/v01/instances/" + name + ">";
}

// No two of the product's reviews have one date, which would leave the order of query 8 open.
Parameters parameters(const std::string& product, const std::string& number,
                      const std::string& word, const std::string& date) {
  return {{"%ProductType%", instance("ProductType1")},
          {"%ProductFeature1%", instance("ProductFeature36")},
          {"%ProductFeature2%", instance("ProductFeature29")},
          {"%ProductFeature3%", instance("ProductFeature3")},
          {"%ProductXYZ%", instance("dataFromProducer1/Product" + product)},
          {"%ReviewXYZ%", instance("dataFromRatingSite1/Review" + number)},
          {"%OfferXYZ%", instance("dataFromVendor1/Offer" + number)},
          {"%x%", number},
          {"%y%", "1" + number},
          {"%word1%", word},
          {"%currentDate%", "'" + date + "T00:00:00'^^xsd:dateTime"}};
}

// The only vendor is in GB, so queries 7 and 10 find no offers as they stand.
std::vector<Parameters> all_parameters() {
  Parameters british = parameters("52", "20", "ing", "2008-04-01");
  british.insert({{"countries#DE", "countries#GB"}, {"countries#US", "countries#GB"}});
  return {parameters("56", "300", "retro", "2008-06-20"), british};
}

// Whether it ends within a literal of hex digits.
bool is_checksum(std::string_view start) {
  const std::string_view value = start.substr(start.rfind('"') + 1);
  return value.size() == 39 && value.find_first_not_of("0123456789abcdef ") == std::string::npos;
}

// A price is a double in the tables, so it has lost its spelling. Some checksums are short of their
// CHAR(40), so PostgreSQL pads them, and R2RML keeps that.
std::string comparable(std::string_view text) {
  const size_t end = text.rfind(" \"");
  if (end != std::string_view::npos && end + 4 >= text.size() && is_checksum(text.substr(0, end)))
    return std::string(trim(text.substr(0, end))).append(text.substr(end + 1));
  if (!has_text(text, "/USD>")) return std::string(text);
  const size_t start = text.find('"') + 1;
  return fmt::format("{}{} USD", text.substr(0, start), std::stod(std::string(text.substr(start))));
}

Words sorted_triples(const std::string& ntriples) {
  Words lines;
  for (const std::string_view line : split(trim(ntriples), '\n')) lines.push_back(comparable(line));
  std::ranges::sort(lines);
  return lines;
}

Sheet comparable_answer(const WebServer& server, const std::string& query) {
  Sheet sheet = sheet_for(server, query);
  for (Words& row : sheet.rows) std::ranges::transform(row, row.begin(), &comparable);
  REQUIRE(sheet.failure == "");
  return sheet;
}

// Returns the number of rows.
size_t check_same_answer(const WebServer& file, const WebServer& mapped, const std::string& query) {
  INFO(query);
  const Sheet expected = comparable_answer(file, query);
  const Sheet actual = comparable_answer(mapped, query);
  CHECK(row_difference(expected, actual) == "");
  if (has_text(query, "ORDER BY")) CHECK(order_difference(expected, actual) == "");
  return actual.rows.size();
}

}  // namespace

TEST_CASE("BSBM through its mapping has the triples and the answers of its RDF") {
  const auto folder = shared_path("data/bsbm");
  if (!folder) return;
  const Database database(each_engine());
  database.execute(read_file(*folder / "schema.sql") + read_file(*folder / "data-100.sql"));
  const Words options{"--mapping", *folder / "mapping.ttl"};
  const WebServer file(
      program(database.folder(), {"--ak", *folder / "bsbm-100.ttl", "--no-infer"}));
  const WebServer mapped(database, options);

  const auto all_triples = [](const WebServer& server) {
    return sorted_triples(
        post_query(server, "CONSTRUCT WHERE { ?s ?p ?o }", "application/n-triples").body);
  };
  static const Words expected = all_triples(file);
  CHECK(expected.size() == 40'377);
  CHECK((sorted_triples(database.output_of(options + Words{"dump", "--format=ntriples"})) ==
         expected));
  CHECK((all_triples(mapped) == expected));

  for (int number = 1; number <= 12; ++number) {
    CAPTURE(number);
    size_t rows = 0;
    for (const Parameters& values : all_parameters()) {
      std::string query = read_file(*folder / fmt::format("sparql/query{}.txt", number));
      for (const auto& [name, value] : values) query = replace_all(query, name, value);
      rows += check_same_answer(file, mapped, query);
    }
    CHECK(rows > 0);
  }
}

}  // namespace cw::test
