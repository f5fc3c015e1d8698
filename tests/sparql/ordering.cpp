// The laws of the order behind ORDER BY, and of exact arithmetic, on seeded random values.
#include <fmt/core.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <random>

#include "mapping/rdf/vocabulary.hpp"
#include "tests/support/graphs.hpp"
#include "wrapper/eval/meaning.hpp"
#include "wrapper/eval/sort_key.hpp"

namespace cw::eval {
namespace {

Value typed(std::string_view text, std::string_view type) {
  return make_value(rdf::literal(text, std::string(xsd::ns).append(type)));
}

std::string shown(const SortKey& key) {
  return key.value() ? test::show(*key.value()) : "unbound";
}

// Draws from few values, near the places where types and precisions meet, so that ties are common.
class Dice {
 public:
  explicit Dice(unsigned seed) : random_(seed) {}

  Value term() {
    switch (random_() % 8) {
      case 0:
        return make_value(text());
      case 1:
        return typed(pick({"true", "false", "1", "0", "x"}), pick({"boolean", "anyURI"}));
      case 2:
        return typed(date() + 'T' + time() + zone(), "dateTime");
      case 3:
        return random_() % 2 == 0 ? typed(date() + zone(), "date") : typed(time() + zone(), "time");
      case 4:
        return typed(pick({"P1M", "P30D", "P31D", "P27D", "PT720H", "-P1M", "P1Y"}), "duration");
      default:
        return typed(pick({"", "-"}) + number(), pick({"integer", "decimal", "float", "double"}));
    }
  }

  Decimal decimal() {
    std::string digits = "0";
    for (auto count = random_() % 24; count > 0; --count) digits += pick({"0", "9", "2", "7"});
    digits.insert(digits.size() - random_() % digits.size(), ".");
    return Decimal::parse(pick({"", "-"}) + digits).value_or(Decimal());
  }

 private:
  std::string pick(const std::vector<std::string>& some) { return some[random_() % some.size()]; }

  std::string number() {
    return pick({"0", "1", "01", "1.0", "0.1", "0.10000000000000000001", "0.100000001490116119",
                 "16777216", "16777217", "9007199254740992", "9007199254740993", "INF", "NaN",
                 std::string(400, '9'), "0." + std::string(400, '0') + "1"});
  }
  std::string date() { return pick({"2019-12-31", "2020-01-01", "2020-01-02", "-0001-01-01"}); }
  std::string time() { return pick({"00:00:00", "00:00:00.0", "10:00:00", "24:00:00"}); }
  std::string zone() { return pick({"", "Z", "+14:00", "-10:00"}); }

  rdf::Term text() {
    const std::string word = pick({"", "a", "B", "é", "ab"});
    const std::array all{rdf::iri(word), rdf::blank(word), rdf::literal(word),
                         rdf::tagged_literal(word, pick({"en", "fr"}))};
    return all[random_() % all.size()];
  }

  std::mt19937 random_;
};

// `keys` are in the order that a sort gave. Numbering their runs of ties gives a true weak order,
// and the comparison is one only if it agrees with those numbers on every pair.
std::string first_unlawful_pair(const std::vector<SortKey>& keys) {
  std::vector<size_t> run(keys.size());
  for (size_t i = 1; i < keys.size(); ++i) run[i] = run[i - 1] + (keys[i - 1] < keys[i] ? 1 : 0);
  for (size_t i = 0; i < keys.size(); ++i) {
    for (size_t j = 0; j < keys.size(); ++j) {
      const Value& a = keys[i].value();
      const Value& b = keys[j].value();
      const bool less = a && b && compare(sparql::Op::less, meaning_of(*a), meaning_of(*b)) == true;
      if ((keys[i] <=> keys[j]) != (run[i] <=> run[j]) || (less && run[i] >= run[j])) {
        return shown(keys[i]) + " and " + shown(keys[j]);
      }
    }
  }
  return "";
}

}  // namespace

TEST_CASE("The order is a strict weak one, and agrees with <") {
  Dice dice(GENERATE(1U, 2U, 3U));
  std::vector<SortKey> keys(2);
  while (keys.size() < 300) keys.emplace_back(dice.term());
  std::stable_sort(keys.begin(), keys.end());
  CHECK(first_unlawful_pair(keys) == "");
}

TEST_CASE("Kinds of terms come in a fixed order") {
  const std::vector<Value> values{nullptr,
                                  make_value(rdf::blank("z")),
                                  make_value(rdf::iri("urn:a")),
                                  typed("9", "integer"),
                                  typed("1e1", "double"),
                                  typed("NaN", "double"),
                                  typed("false", "boolean"),
                                  typed("2020-01-01", "date"),
                                  typed("P1D", "duration"),
                                  typed("Z", "string"),
                                  make_value(rdf::tagged_literal("a", "en")),
                                  typed("é", "string"),
                                  typed("abc", "integer")};
  for (size_t i = 1; i < values.size(); ++i) {
    INFO(i);
    CHECK(std::is_lt(SortKey(values[i - 1]) <=> SortKey(values[i])));
  }
  CHECK(std::is_eq(SortKey(typed("0.10", "decimal")) <=> SortKey(typed("1e-1", "double"))));
}

TEST_CASE("Decimals keep the laws of arithmetic on both sides of 64 bits") {
  Dice dice(GENERATE(1U, 2U));
  for (int i = 0; i < 1000; ++i) {
    const Decimal a = dice.decimal();
    const Decimal b = dice.decimal();
    const Decimal c = dice.decimal();
    INFO(fmt::format("{} {} {}", a.text(), b.text(), c.text()));
    REQUIRE((a + b - b).text() == a.text());
    REQUIRE((a * (b + c)).text() == (a * b + a * c).text());
    REQUIRE((a < b) == ((b - a).sign() > 0));
    REQUIRE((a.floor() <= a && a < a.floor() + Decimal(1)));
    REQUIRE(a.to_double() == std::stod(a.text()));
    if (b.sign() != 0) REQUIRE((a * b).divided_by(b).text() == a.text());
  }
}

}  // namespace cw::eval
