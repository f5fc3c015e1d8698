// Canonical forms and templates, on fixed edge cases and on seeded random input.
#include <fmt/format.h>

#include <bit>
#include <catch2/catch.hpp>
#include <charconv>
#include <chrono>
#include <cmath>
#include <random>

#include "drivers/base/utf8.hpp"
#include "mapping/template.hpp"
#include "mapping/values/literal.hpp"
#include "mapping/views/key_text.hpp"
#include "mapping/views/names.hpp"

namespace cw::test {
namespace {

using db::Type;

std::string canonical(Type type, const std::string& text) {
  std::string scratch;
  const auto lexical =
      mapping::lexical_of(mapping::natural_type(type), {text, db::Storage::typed}, scratch);
  return lexical.fits ? std::string(lexical.text) : "misfit";
}

std::mt19937_64 seeded() {
  std::seed_seq seed{2020};
  return std::mt19937_64(seed);
}

std::string random_name(std::mt19937_64& random) {
  static const std::vector<std::string> pieces{"a", "x",  "_",  "-", ".",    "same", "0", " ",
                                               ";", "=",  "%",  "/", "\"",   ",",    "é", "€",
                                               "#", "😀", "名", "(", "0020", "ref"};
  std::string name;
  for (size_t count = 1 + random() % 4; count > 0; --count)
    name += pieces[random() % pieces.size()];
  return name;
}

}  // namespace

TEST_CASE("values take their canonical forms") {
  const auto [type, text, expected] = GENERATE(table<Type, std::string, std::string>({
      {Type::integer, "+007", "7"},
      {Type::integer, "-0", "0"},
      {Type::integer, "5.00", "5"},
      {Type::integer, "5.5", "misfit"},
      {Type::integer, "", "misfit"},
      {Type::decimal, ".224", "0.224"},
      {Type::decimal, "-5.9000", "-5.9"},
      {Type::decimal, "1.0e-07", "0.0000001"},
      {Type::decimal, "1.25e+5", "125000"},
      {Type::decimal, "1e99999", "misfit"},
      {Type::decimal, "NaN", "misfit"},
      {Type::real, "-0", "-0.0E0"},
      {Type::real, "0.001", "1.0E-3"},
      {Type::real, "-Infinity", "-INF"},
      {Type::real, "1e999", "misfit"},
      {Type::date, "2023-02-29", "misfit"},
      {Type::date, "0044-03-15 BC", "-0043-03-15"},
      {Type::date, "2024-03-01 00:00:00.000", "2024-03-01"},
      {Type::date, "2024-03-01 00:00:01", "misfit"},
      {Type::time, "00:30:00.500+02", "22:30:00.5Z"},
      {Type::time, "25:00:00", "misfit"},
      {Type::timestamp, "1999-12-31 24:00:00", "2000-01-01T00:00:00"},
      {Type::timestamp, "1890-01-01 00:00:00+00:53:28", "1889-12-31T23:06:32Z"},
      {Type::timestamp, "0000-00-00 00:00:00", "misfit"},
  }));
  CAPTURE(text);
  CHECK(canonical(type, text) == expected);
}

TEST_CASE("any double reads back from its canonical form") {
  auto random = seeded();
  for (int i = 0; i < 5000; ++i) {
    const auto value = std::bit_cast<double>(random());
    if (!std::isfinite(value)) continue;
    const std::string text = canonical(Type::real, fmt::format("{:.20e}", value));
    double again = 0;
    std::from_chars(text.data(), text.data() + text.size(), again);
    REQUIRE(std::bit_cast<std::uint64_t>(again) == std::bit_cast<std::uint64_t>(value));
  }
}

TEST_CASE("a moment in any zone is the standard library's moment in UTC") {
  const auto spell = [](std::int64_t minutes) {
    const std::chrono::year_month_day day{std::chrono::sys_days(std::chrono::days(minutes / 1440))};
    return fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:00", static_cast<int>(day.year()),
                       static_cast<unsigned>(day.month()), static_cast<unsigned>(day.day()),
                       minutes / 60 % 24, minutes % 60);
  };
  auto random = seeded();
  for (int i = 0; i < 5000; ++i) {
    const auto utc = static_cast<std::int64_t>(1440 + random() % (std::uint64_t{500} * 365 * 1440));
    const auto offset = static_cast<std::int64_t>(random() % 1681) - 840;
    const std::string zone = fmt::format("{}{:02}:{:02}", offset < 0 ? '-' : '+',
                                         std::abs(offset) / 60, std::abs(offset) % 60);
    REQUIRE(canonical(Type::timestamp, spell(utc + offset) + zone) == spell(utc) + "Z");
  }
}

TEST_CASE("a template gives back the values that it was filled with") {
  const mapping::Template shape{{"http://x/t/a=", ";b=", "#c"}, {{0, 0}, {0, 1}}};
  auto random = seeded();
  for (int i = 0; i < 2000; ++i) {
    const std::vector<std::string> values{random_name(random), random_name(random)};
    std::string iri = shape.texts[0];
    shape.append_value(iri, values[0]);
    shape.append_value(iri += shape.texts[1], values[1]);
    REQUIRE(shape.match(iri + shape.texts[2]) == values);
  }
  CHECK_FALSE(shape.match("http://x/t/a=%41;b=1#c"));
  CHECK_FALSE(shape.match("http://x/t/a=%FF;b=1#c"));
}

TEST_CASE("a template with a base makes no relative IRI") {
  const mapping::Template shape{.texts = {"t/", ""}, .columns = {{}}, .base = "http://x/"};
  CHECK(shape.splits(rdf::iri("http://x/t/1")) == std::vector<mapping::Values>{{"1"}});
  CHECK(shape.splits(rdf::iri("t/1")) == std::vector<mapping::Values>{});
}

TEST_CASE("no two terms of the CROSS view meet") {
  const mapping::Names names("http://x/");
  std::map<std::string, std::string> meanings;
  const auto claim = [&](const std::string& iri, const std::string& meaning) {
    REQUIRE(meanings.emplace(iri, meaning).first->second == meaning);
  };
  auto random = seeded();
  for (int i = 0; i < 5000; ++i) {
    const bool in_default = random() % 2 == 0;
    const db::Table table{.id = {in_default ? "" : random_name(random), random_name(random)},
                          .in_default_schema = in_default,
                          .columns = {{random_name(random)}}};
    const std::string owner = table.id.schema + "|" + table.id.name;
    claim(names.cross_table(table), owner);
    claim(names.cross_same(table), owner + "|same");
    claim(names.cross_column(table, 0), owner + "|column|" + table.columns[0].name);
    claim(names.cross_value(table, 0), owner + "|value|" + table.columns[0].name);
    claim(names.cross_link(table, {0}, nullptr), owner + "|link|" + table.columns[0].name);
  }
}

TEST_CASE("a key's text reads back as its names") {
  auto random = seeded();
  for (int i = 0; i < 2000; ++i) {
    const std::vector<std::string> names{random_name(random), random_name(random)};
    REQUIRE(mapping::parse_names(mapping::spell_names(names)) == names);
  }
}

}  // namespace cw::test
