// The writers of results: their exact text, what readers make of it, and when it is sent.
#include <catch2/catch.hpp>

#include "mapping/rdf/vocabulary.hpp"
#include "tests/support/queries/answers.hpp"
#include "wrapper/results/writer.hpp"

namespace cw::results {
namespace {

using eval::make_value;
using Rows = std::vector<eval::Solution>;

std::string written(Format format, const std::vector<std::string>& variables, const Rows& rows) {
  std::string text;
  const auto writer =
      make_writer(format, [&](std::string_view chunk) { text += chunk; }, {{"ex", "http://ex/"}});
  writer->start(variables);
  for (const eval::Solution& row : rows) writer->write(row);
  writer->finish();
  return text;
}

Rows sample() {
  return {{make_value(rdf::iri("http://ex/a")), make_value(rdf::literal("7", xsd::integer)),
           make_value(rdf::tagged_literal("日本", "ja"))},
          {make_value(rdf::blank("b")), make_value(rdf::literal("1200", xsd::decimal)), nullptr},
          {make_value(rdf::literal("\"x\",\n")), nullptr, make_value(rdf::literal("\t\u009B"))}};
}

}  // namespace

TEST_CASE("JSON, XML and TSV read back as the same terms") {
  const Format format = GENERATE(Format::json, Format::xml, Format::tsv);
  const std::string name(formats()[static_cast<size_t>(format)].name);
  CHECK(format_named(name) == format);

  test::Answer expected{{"é", "unbound"}};
  Rows rows;
  CHECK(answer_difference(
            expected, test::parse_answer(written(format, expected.variables, rows), name)) == "");
  for (const rdf::Term& term :
       {rdf::iri("http://ex/?a&b='"), rdf::blank("b1"), rdf::literal(""), rdf::literal(" "),
        rdf::literal("<&]]>\"\\\r\n\t\x7F\u0085\uFFFD😀"), rdf::tagged_literal("{", "en-GB"),
        rdf::literal("1", xsd::decimal), rdf::literal("1.", xsd::decimal),
        rdf::literal("+01", xsd::integer), rdf::literal("1.5", xsd::double_type),
        rdf::literal("1", xsd::boolean), rdf::literal("", xsd::integer)}) {
    rows.push_back({make_value(term), nullptr});
    expected.rows.push_back({{"é", term}});
  }
  CHECK(test::parse_answer(written(format, expected.variables, rows), name).rows == expected.rows);
}

TEST_CASE("CSV has bare values, quoted where they must be") {
  CHECK(written(Format::csv, {"s", "n", "o"}, sample()) ==
        "s,n,o\r\nhttp://ex/a,7,日本\r\n_:b,1200,\r\n\"\"\"x\"\",\n\",,\t\u009B\r\n");
}

TEST_CASE("The table aligns by display width and escapes controls") {
  Rows rows = sample();
  std::swap(rows[0][0], rows[0][2]);
  CHECK(written(Format::table, {"s", "n", "o"}, rows) == R"(s              n  o
----------  ----  ----------
"日本"@ja      7  ex:a
_:b         1200
"\"x\",\n"        "\t\u009B"
(3 rows)
)");
  CHECK(written(Format::table, {}, {{}}) == "(1 row)\n");
}

TEST_CASE("XML refuses what it can't hold, and names a format that can") {
  const Rows rows{{make_value(rdf::literal(GENERATE("a\x01", "\uFFFF")))}};
  CHECK_THROWS_WITH(written(Format::xml, {"v"}, rows), Catch::Contains("Use the format json"));
  CHECK(test::parse_answer(written(Format::json, {"v"}, rows), "json").rows.at(0).at("v") ==
        *rows[0][0]);
}

TEST_CASE("Each format writes a boolean") {
  const bool answer = GENERATE(true, false);
  for (const FormatInfo& info : formats()) {
    std::string text;
    make_writer(info.format, [&](std::string_view chunk) { text += chunk; })->write_boolean(answer);
    if (info.format == Format::json || info.format == Format::xml) {
      CHECK(test::parse_answer(text, std::string(info.name)).boolean == answer);
    } else {
      CHECK(text.substr(0, text.find_first_of("\r\n")) == (answer ? "true" : "false"));
    }
  }
}

TEST_CASE("Output comes in full chunks, and not before") {
  const eval::Solution row{make_value(rdf::literal(std::string(200, 'a')))};
  for (const FormatInfo& info : formats()) {
    INFO(info.name);
    std::vector<size_t> sizes;
    const auto writer =
        make_writer(info.format, [&](std::string_view chunk) { sizes.push_back(chunk.size()); });
    writer->start({"v"});
    for (int i = 0; i < 3000; ++i) writer->write(row);
    CHECK(sizes.size() >= 9);
    for (const size_t size : sizes) CHECK(size - Writer::chunk_bytes < 400);
  }
}

}  // namespace cw::results
