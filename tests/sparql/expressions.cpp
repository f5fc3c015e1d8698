// Operators, functions, casts and aggregates, by tables of expressions and their values.
#include <catch2/catch.hpp>
#include <set>

#include "drivers/base/text.hpp"
#include "mapping/rdf/prefixes.hpp"
#include "wrapper/eval/accumulator.hpp"
#include "wrapper/eval/evaluator.hpp"
#include "wrapper/sparql/parser.hpp"
#include "wrapper/sparql/spelling.hpp"

namespace cw::eval {
namespace {

using Catch::Contains;

sparql::Query parsed_query(const std::string& text) {
  return sparql::parse_query(text, "http://base/", rdf::usual_prefixes());
}

sparql::Expression expression(std::string_view text) {
  const sparql::Query query = parsed_query("ASK { FILTER(" + std::string(text) + ") }");
  return std::get<sparql::Filter>(query.pattern->node).condition;
}

Evaluator new_evaluator() {
  return {"http://base/", [](const auto& /*exists*/, const Solution& row) { return !row.empty(); }};
}

Value value_of(std::string_view text) {
  return new_evaluator().evaluate(expression(text), {});
}

std::string shown(const Value& value) {
  std::string text = value ? "" : "error";
  if (value) sparql::append_term(text, *value, rdf::usual_prefixes());
  return replace_all(text, "\"", "'");
}

// Each line is "cases => result", with " ;; " between cases.
void check_table(std::string_view table,
                 const std::function<Value(std::string_view)>& compute = value_of) {
  for (const std::string_view line : split(trim(table), '\n')) {
    const size_t arrow = line.rfind(" => ");
    const std::string cases = replace_all(line.substr(0, arrow), " ;; ", "\n");
    for (const std::string_view text : split(cases, '\n')) {
      INFO(text);
      CHECK(shown(compute(trim(text))) == line.substr(arrow + 4));
    }
  }
}

// `text` is an aggregate of ?x, a colon, and the expressions that give its input.
Value aggregate_of(std::string_view text) {
  const size_t colon = text.find(':');
  const sparql::Query query = parsed_query("ASK {} HAVING " + std::string(text.substr(0, colon)));
  const sparql::PatternPtr& group = std::get<sparql::Filter>(query.pattern->node).input;
  Accumulator accumulator(std::get<sparql::Group>(group->node).aggregates.at(0));
  const auto inputs = expression("COALESCE(" + std::string(text.substr(colon + 1)) + ")");
  for (const auto& input : inputs.arguments) accumulator.add(new_evaluator().evaluate(input, {}));
  return accumulator.result();
}

}  // namespace

TEST_CASE("Logic has three values") {
  check_table(R"(
    ?u || true ;; !(false && ?u) ;; !'' ;; !0.0 ;; !'NaN'^^xsd:double ;; !'x'^^xsd:integer => true
    ?u || false ;; true && ?u ;; !?u ;; !<a> ;; !'2020'^^xsd:gYear ;; IF(?u, 1, 2) ;; <f>(1) => error
    2 IN (1/0, 2.0) ;; ?u NOT IN () ;; 2 NOT IN (<a>, 'b') ;; NOT EXISTS {} ;; !BOUND(?u) => true
    2 IN (3, 1/0) ;; 2 NOT IN (3, ?u) ;; ?u IN (1) ;; COALESCE() => error
    IF('a'@en, 1, 1/0) ;; COALESCE(?u, 1/0, 1, 2) => 1
  )");
}

TEST_CASE("Terms compare by value") {
  check_table(R"(
    1 = 1.0 ;; 01 = 1e0 ;; '1'^^xsd:byte = 1 ;; 0.1 = '0.1'^^xsd:float ;; 0e0 = -0e0 => true
    0.1e0 = '0.1'^^xsd:float ;; 9007199254740993 = 9007199254740992 => false
    0e0/0 = 0e0/0 ;; 0e0/0 <= 1 ;; 0e0/0 > 1 ;; !(0e0/0 != 0e0/0) => false
    0.00000000000000000000000001 > 0 ;; 99999999999999999999 > 99999999999999999998.9 => true
    'Z' < 'a' ;; 'z' < 'é' ;; '\uFFFD' < '😀' ;; false < true ;; '1'^^xsd:boolean = true => true
    1 = '1' ;; 'a'@en = 'a'@fr ;; 'a'@en = 'a' ;; <a> = 'a'^^<t> ;; true = 1 ;; sameTerm(1, 01) => false
    'a'^^<t> = 'a'^^<t> ;; 'a'@en = 'a'@EN ;; '0a'^^xsd:hexBinary = '0A'^^xsd:hexBinary => true
    'a'^^<t> = 'b'^^<t> ;; 'a'^^<t> != 'a' ;; '128'^^xsd:byte = 128 ;; ' 1'^^xsd:integer = 1 => error
    1 < '2' ;; <a> < <b> ;; 'a'@en < 'b'@en ;; 'a'^^<t> <= 'a'^^<t> => error
  )");
}

TEST_CASE("Dates, times and durations follow XSD's partial order") {
  check_table(R"(
    xsd:dateTime('2020-01-01T00:30:00+01:00') = xsd:dateTime('2019-12-31T23:30:00.0Z') => true
    '2019-12-31T24:00:00'^^xsd:dateTime = '2020-01-01T00:00:00'^^xsd:dateTime => true
    xsd:dateTime('2020-01-01T00:00:00') < xsd:dateTime('2020-01-01T14:00:00.001Z') => true
    xsd:dateTime('2020-01-01T00:00:00') < xsd:dateTime('2020-01-01T14:00:00Z') => error
    xsd:date('2020-01-01') = xsd:date('2020-01-01Z') => error
    xsd:date('2020-01-01') = xsd:dateTime('2020-01-01T00:00:00') => false
    xsd:date('2020-01-01') < xsd:dateTime('2021-01-01T00:00:00') => error
    xsd:date('-0401-12-31Z') < xsd:date('-0400-01-01+01:00') ;; xsd:gYear('9999') < xsd:gYear('10000') => true
    xsd:time('10:00:00+02:00') < xsd:time('09:00:00Z') ;; xsd:time('24:00:00') < xsd:time('00:00:01') => true
    xsd:gMonthDay('--02-29') < xsd:gMonthDay('--03-01') ;; xsd:gDay('---31') > xsd:gDay('---01') => true
    xsd:date('1900-02-29') ;; xsd:date('020-01-01') ;; xsd:time('24:00:01') ;; xsd:time('10:00:00.') => error
    xsd:time('10:00:00+14:01') ;; xsd:dateTimeStamp('2020-01-01T00:00:00') ;; xsd:gYear('02020') => error
    xsd:duration('P1Y') = xsd:yearMonthDuration('P12M') ;; xsd:duration('P1M') < xsd:duration('P32D') => true
    xsd:duration('P1M') < xsd:duration('P30D') ;; xsd:duration('P1DT') ;; xsd:duration('P1D1Y') => error
    xsd:duration('-P14MT90061.50S') => '-P1Y2M1DT1H1M1.5S'^^xsd:duration
    YEAR(xsd:date('-0044-03-15')) => -44
    MONTH(xsd:date('2020-03-15')) ;; DAY(xsd:dateTime('2020-01-03T23:00:00-05:00')) => 3
    HOURS(xsd:time('07:08:09')) ;; MINUTES(xsd:time('06:07:08')) => 7
    SECONDS(xsd:time('06:07:08.250')) => 8.25
    HOURS(xsd:date('2020-03-15')) ;; YEAR('2020-03-15') ;; TIMEZONE(xsd:date('2020-03-15')) => error
    TIMEZONE(xsd:time('06:07:08-05:30')) => '-PT5H30M'^^xsd:dayTimeDuration
    TZ(xsd:date('2020-03-15+00:00')) => 'Z'
    NOW() = NOW() && NOW() > xsd:dateTime('2020-01-01T00:00:00Z') => true
  )");
}

TEST_CASE("Arithmetic is exact until a float or a double comes in") {
  check_table(R"(
    0.1 + 0.2 ;; 3 / 10 ;; 0.6 * 0.50 ;; ABS(-0.3) ;; +(0.30) => 0.3
    1.5 + 1.5 ;; 6 / 2 ;; ROUND(2.5) ;; CEIL(2.1) ;; FLOOR(3.9) ;; -FLOOR(-2.1) => '3'^^xsd:decimal
    '100'^^xsd:byte + '100'^^xsd:byte => 200
    9223372036854775807 + 1 ;; -(-9223372036854775808) ;; 4294967296 * 2147483648 => 9223372036854775808
    100000000000000000000.5 - 100000000000000000000 => 0.5
    FLOOR(-100000000000000000000.5) => '-100000000000000000001'^^xsd:decimal
    2 / 3 ;; -0.2 / -0.3 => 0.666666666666666666666667
    -100 / 3 => -33.333333333333333333333333
    1 / 3000000000000000000000000000000 => 0.000000000000000000000000000000333333333333333333333333
    1 / 1024 => 0.0009765625
    1 / 0 ;; 1.0 / 0.0 ;; 1 + '1' ;; -true => error
    0.1e0 + 0.2 => 3.0000000000000004E-1
    '0.1'^^xsd:float + 0.2 => '3.0E-1'^^xsd:float
    1 / 0e0 ;; 1e308 * 10 ;; 1e999 + 0 ;; ABS(-1 / 0e0) => 'INF'^^xsd:double
    0e0 / 0 ;; ROUND(0e0 / 0) => 'NaN'^^xsd:double
    1e-999 + 0 ;; ROUND(0.49999999999999994e0) => 0.0E0
    ROUND(-0.5e0) ;; CEIL(-0.1e0) ;; -(0e0) => -0.0E0
    ROUND(-2.5) => '-2'^^xsd:decimal
    isNumeric(1e0) && !isNumeric('1') && !isNumeric('0'^^xsd:positiveInteger) => true
  )");
  const std::string huge(150'000, '9');
  CHECK_THROWS_WITH(value_of(huge + " * " + huge), Contains("more than 200000 digits"));
}

TEST_CASE("Casts give canonical forms") {
  check_table(R"(
    xsd:integer(' +007 ') ;; xsd:integer(7.9) ;; xsd:integer(7.9e0) ;; xsd:integer(true) * 7 => 7
    xsd:integer('7.0') ;; xsd:integer(1e0/0) ;; xsd:decimal('1e0') ;; xsd:byte(128) ;; xsd:integer('7'@en) => error
    xsd:double('inf') ;; xsd:double('1e') ;; xsd:double('0x1') ;; xsd:double('') ;; xsd:double('--1') => error
    xsd:boolean('yes') ;; xsd:date(1) ;; xsd:time(xsd:date('2020-01-01')) ;; xsd:string(BNODE()) => error
    xsd:decimal(0.1e0) ;; xsd:decimal('.10') ;; xsd:decimal('0.1'^^xsd:float) => 0.1
    xsd:integer(4611686018427387904e0) => 4611686018427387904
    xsd:double(1200) ;; xsd:double('12e2') ;; xsd:double('1200.') => 1.2E3
    xsd:float(16777217) => '1.6777216E7'^^xsd:float
    xsd:unsignedByte('+255') => '255'^^xsd:unsignedByte
    xsd:boolean('1') ;; xsd:boolean(-0.1) ;; !xsd:boolean(0e0/0) => true
    xsd:string(1.50) ;; xsd:string(15e-1) ;; xsd:string('1.5'@en) => '1.5'
    xsd:string(1e6) => '1.0E6'
    xsd:date(xsd:dateTime('2020-02-29T23:00:00-05:00')) => '2020-02-29-05:00'^^xsd:date
    xsd:time(xsd:dateTime('2020-02-29T23:00:01.500')) => '23:00:01.5'^^xsd:time
    xsd:dateTime(xsd:date('2020-02-29')) => '2020-02-29T00:00:00'^^xsd:dateTime
  )");
}

TEST_CASE("Functions on terms and strings") {
  check_table(R"(
    IRI('a') ;; URI(<a>) ;; DATATYPE(STRDT('x', <a>)) => <http://base/a>
    IRI('a b') ;; IRI(1) ;; STR(BNODE()) ;; LANG(<a>) ;; STRLANG('a', 'e n') ;; STRLANG('a', '') => error
    STRDT('a'@en, <t>) ;; STRDT('a', rdf:langString) ;; STRLEN(1) ;; MD5('a'@en) ;; CONCAT('a', 1) => error
    DATATYPE('a'@en) => rdf:langString
    STRDT('ab', xsd:string) ;; CONCAT('a'@en, 'b') ;; CONCAT('a'@en, ''@fr, 'b'@en) => 'ab'
    STRLANG('ab', 'EN') ;; CONCAT('a'@en, 'b'@en) ;; STRBEFORE('abc'@en, 'c') ;; LCASE('AB'@en) => 'ab'@en
    STRAFTER('ab'@en, ''@en) ;; SUBSTR('😀ab'@en, 2) ;; SUBSTR('abc'@en, -1, 4) ;; SUBSTR('xabc'@en, 1.5, 2.4) => 'ab'@en
    STRAFTER('ab'@en, 'z') ;; SUBSTR('ab', 3) ;; SUBSTR('ab', 2, -1) ;; SUBSTR('ab', 0e0/0) ;; CONCAT() => ''
    CONTAINS('ab', 'a'@en) ;; STRSTARTS('ab'@fr, 'a'@en) ;; SUBSTR('ab', '1') => error
    CONTAINS('ab'@en, '') && STRSTARTS('ab', 'a') && STRENDS('ab', 'b') && STRLEN('é😀') = 2 => true
    UCASE('Straße ﬁn ǆ') => 'STRASSE FIN Ǆ'
    LCASE('ΟΔΟΣ Σ ΣΟΣ.') => 'οδος σ σος.'
    ENCODE_FOR_URI('a b/é~%'@en) => 'a%20b%2F%C3%A9~%25'
    langMatches('en-GB', 'EN') && !langMatches('eng', 'en') && !langMatches('e', 'en') && !langMatches('', '*') => true
    MD5('abc') => '900150983cd24fb0d6963f7d28e17f72'
    SHA1('abc') => 'a9993e364706816aba3e25717850c26c9cd0d89d'
    CONCAT(SUBSTR(SHA256('abc'), 61), SUBSTR(SHA384('abc'), 93), SUBSTR(SHA512('abc'), 125)) => '15ad25a7a49f'
    REGEX(STR(UUID()), '^urn:uuid:[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$') => true
    STRUUID() != STRUUID() && BNODE() != BNODE() && RAND() != RAND() && FLOOR(RAND()) = 0 => true
  )");
}

TEST_CASE("Regular expressions are XPath's") {
  check_table(R"table(
    REGEX('É', 'é', 'i') ;; REGEX('é٣', '^\\w\\d$') ;; REGEX('a\nb', '^b', 'm') ;; REGEX('\n', '.', 's') => true
    REGEX('\r', '.') ;; REGEX('a\n', 'a$') ;; REGEX('_', '\\w') ;; REGEX('\f', '\\s') ;; REGEX('a', '.', 'q') => false
    REGEX('b', '[a-z-[aeiou]]') ;; REGEX('-', '[a-]') ;; REGEX('a b', 'a [ ] b', 'x') ;; REGEX('aa', 'a{02,}') => true
    REGEX('E', '[a-z-[aeiou]]', 'i') ;; REGEX('A', '[^a]', 'i') ;; REGEX('a', '\\p{Lu}', 'i') => false
    REGEX('x:1', '^\\i\\c+$') ;; REGEX('я', '\\p{IsCyrillic}') ;; REGEX('!', '[\\P{L}]') ;; REGEX('\u0000', '\u0000') => true
    REGEX('a', '(') ;; REGEX('a', '[a') ;; REGEX('a', 'a{,1}') ;; REGEX('a', '[b-a]') ;; REGEX('a', '\\') => error
    REGEX('a', 'a', 'g') ;; REGEX(<a>, 'a') ;; REGEX('a', 'a'@en) ;; REGEX('a', '*') => error
    REPLACE('abab'@en, '(a)(x)?b', '$1$2$3\\$') => 'a$a$'@en
    REPLACE('aaa', '^a', '$0$10') => 'a0aa'
    REPLACE('aaa', 'a+?', 'b') ;; REPLACE('AaA', 'a', 'b', 'i') => 'bbb'
    REPLACE('a.b', '.', '$', 'q') => 'a$b'
    REPLACE('a', 'x*', 'b') ;; REPLACE('a', 'a', '$') ;; REPLACE('a', 'a', '\\n') => error
  )table");
  CHECK_THROWS_WITH(value_of(R"(REGEX('aa', '(a)\\1'))"), Contains("back-references"));
  CHECK_THROWS_WITH(value_of("REGEX('a', '(?=a)')"), Contains("look-arounds"));
  CHECK_THROWS_WITH(value_of(R"(REGEX('a', '\\ba'))"), Contains("no escape \\b"));
  CHECK_THROWS_WITH(value_of("REGEX('a', 'a{1001}')"), Contains("at most 1000"));
}

TEST_CASE("Patterns may differ from one solution to the next") {
  Evaluator evaluator = new_evaluator();
  const sparql::Expression test = expression("REGEX('7', ?pattern)");
  for (int i = 0; i < 600; ++i) {
    CHECK(evaluator.holds(test, {make_value(rdf::literal(std::to_string(i % 300)))}) ==
          (i % 300 == 7));
  }
}

TEST_CASE("BNODE gives one node for one name within a solution, and only there") {
  Evaluator evaluator = new_evaluator();
  const sparql::Expression first = expression("BNODE('a')");
  const sparql::Expression second = expression("BNODE('a')");
  std::set<rdf::Term> nodes;
  for (int i = 0; i < 3; ++i) {
    Solution solution(1);
    solution[0] = evaluator.evaluate(first, solution);
    CHECK(*evaluator.evaluate(second, solution) == *solution[0]);
    nodes.insert(*solution[0]);
  }
  CHECK(nodes.size() == 3);
}

TEST_CASE("Aggregates") {
  check_table(R"(
    COUNT(?x): ;; SUM(?x): ;; AVG(?x): ;; COUNT(DISTINCT ?x): ?u => 0
    MIN(?x): ;; MAX(?x): ;; SAMPLE(?x): ;; SUM(?x): 1, ?u ;; AVG(?x): 1, '2' ;; MIN(?x): 1, ?u, 0 => error
    COUNT(?x): 1, ?u, 1, <a> ;; COUNT(DISTINCT ?x): 1, 1, 01, '1' ;; SUM(DISTINCT ?x): 1, 2, 2 => 3
    MAX(?x): ?u, 3, <a>, 2.5 ;; MIN(?x): 'a', 10, 3 ;; SAMPLE(?x): ?u, 3 ;; MIN(?x): 3.0, 3 ;; MIN(?x): 3, 3.0 => 3
    SUM(?x): 9223372036854775807, 0.5, 1 => 9223372036854775808.5
    AVG(?x): 1, 2, 2 => 1.666666666666666666666667
    AVG(?x): 1, 2e0 => 1.5E0
    GROUP_CONCAT(?x): => ''
    GROUP_CONCAT(DISTINCT ?x; SEPARATOR='|'): '', 'a'@en, 1, 1, <b> => '|a|1|http://base/b'
    GROUP_CONCAT(?x): 'a', BNODE() ;; GROUP_CONCAT(?x): ?u, 'a' => error
  )",
              aggregate_of);
  CHECK(*average(integer(5), 3) == *aggregate_of("AVG(?x): 1, 2, 2"));
}

TEST_CASE("COUNT(DISTINCT *) tells solutions apart, and owns up to their memory") {
  const sparql::Aggregate count{.distinct = true};
  Accumulator accumulator(count);
  const Value text = make_value(rdf::literal(std::string(1000, 'a')));
  for (const Solution& row : {Solution{text, nullptr}, {nullptr, text}, {text, nullptr}}) {
    accumulator.add_solution(row);
  }
  CHECK(shown(accumulator.result()) == "2");
  CHECK(accumulator.bytes() > 2000);
}

}  // namespace cw::eval
