// What the W3C suites leave out: places, encodings, entities, limits and foreign syntaxes.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/read/encoding.hpp"
#include "mapping/rdf/read/read.hpp"
#include "tests/support/graphs.hpp"
#include "tests/support/system/temp_dir.hpp"

namespace cw::test {
namespace {

using Catch::Contains;
using Catch::StartsWith;
using namespace std::string_literals;

const std::string base = "http://e.org/";

std::string rdf_xml(const std::string& body) {
  return "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' "
         "xmlns='http://e.org/'>\n" +
         body + "\n</rdf:RDF>";
}

std::string about_s(const std::string& properties) {
  return rdf_xml("<rdf:Description rdf:about='s'>\n" + properties + "\n</rdf:Description>");
}

std::string repeated(const std::string& text, size_t times) {
  std::string result;
  for (size_t i = 0; i < times; ++i) result += text;
  return result;
}

struct Reading {
  std::vector<std::string> warnings;

  rdf::Document read(const std::string& bytes, const std::string& name = "f") {
    return rdf::read_document(bytes,
                              {.name = name, .base = base, .warn = [this](const std::string& line) {
                                 warnings.push_back(line);
                               }});
  }

  std::string value(const std::string& bytes) {
    return read(bytes).statements.at(0).quad.object.text;
  }

  std::string difference(const std::string& bytes, const std::string& turtle) {
    return graph_difference(parse_graph(turtle, base), graph_of(read(bytes)));
  }

  std::string places(const std::string& bytes) {
    std::string text;
    for (const auto& [quad, place] : read(bytes).statements) {
      text += fmt::format("{}:{} ", place.line, place.column);
    }
    return text;
  }
};

}  // namespace

TEST_CASE_METHOD(Reading, "Statements have places, and prefixes are kept") {
  CHECK(places("<é> <p> 'a'@en ,\r\n  '''b\nc'''^^<t> ;\r <q> [\n <r> 1 ] .") ==
        "1:9 2:3 4:6 5:6 ");
  CHECK(places(rdf_xml("<C rdf:about='s'\r\n  rdf:value='é'><p/>\n</C>")) == "2:1 3:3 3:17 ");
  CHECK(read("@prefix : <a#> . PREFIX n: <b#> @prefix : <c#> .").prefixes ==
        rdf::Prefixes{{"", base + "a#"}, {"n", base + "b#"}});
  CHECK(read(rdf_xml("")).prefixes.at("") == base);
}

TEST_CASE_METHOD(Reading, "Named graphs are recognised by content") {
  const std::string quads = "<x:s> <x:p> \"{\"^^<x:t> .\n_:s <x:p> \"v\"@en <x:g> .\n";
  const rdf::Document document = read(quads);
  CHECK(document.syntax == rdf::InputSyntax::nquads);
  CHECK(document.statements.at(1).quad.graph == rdf::iri("x:g"));
  CHECK(difference(quads, "{ <x:s> <x:p> '{'^^<x:t> } GRAPH <x:g> { [] <x:p> 'v'@EN }") == "");
  CHECK(warnings.empty());
  read(quads, "f.ttl");
  CHECK_THAT(warnings.at(0), Contains("read as N-Quads"));
}

TEST_CASE_METHOD(Reading, "Turtle that Serd alone would misread") {
  CHECK(difference("_:B1 <p> _:b1, [] . _:b2 <p> _:B2 .", "[] <p> [], [] . [] <p> [] .") == "");
  CHECK(difference("<s> <p> 1.", "<s> <p> '1'^^<http://www.w3.org/2001/XMLSchema#integer> .") ==
        "");
  CHECK(value(R"(<s> <p> """a"\tb""" .)") == "a\"\tb");
  CHECK(value("@prefix true: <t#> . <s> <p> true:x .") == base + "t#x");
  CHECK(value("<s> <p> 'a\0b' ."s) == "a\0b"s);
  CHECK(read("").statements.empty());
}

TEST_CASE_METHOD(Reading, "Bad input is refused with its place and cause") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"<s>\n  ex:p\n 1 .", "f:2:3: the prefix of ex:p is not declared"},
      {"<s> <p> 1\n<t> <p> 2 .", "f:2:1: missing ';' or '.'"},
      {"<s> <p> .", "f:1:9: expected an object"},
      {"<s> <p> 1\n", "f:1:9: the file ends within a statement"},
      {"<s> <p> [\n<q> 1", "f:1:9: this [ is never closed"},
      {"<s> <p> '''a\n\n", "f:1:9: this string lacks its closing quote"},
      {R"(<s> <p> '\uD83D\uDE00' .)", R"(f:1:9: \uD83D is half of a surrogate pair)"},
      {R"(<s> <p> <a\u007Cb> .)", "f:1:9: an IRI can't hold"},
      {"<s> <p> <a b> .", "f:1:9: <a b> is not an IRI, as it holds a space"},
      {"<s> <p> 1 .\n\0<t> <p> 2 ."s, "f:2:1: unexpected character"},
      {about_s("<p>a & b</p>"), "f:3:6: this & starts no entity"},
      {about_s("<p>&nbsp;</p>"), "f:3:4: the entity &nbsp; is not declared"},
      {about_s("<p>&#xD800;</p>"), "f:3:4: &#xD800; is not a character"},
      {about_s("<p>\x01</p>"), "f:3:4: XML doesn't allow the character U+0001"},
      {about_s("<p rdf:value='1' rdf:value='2'/>"), "f:3:18: the attribute rdf:value is repeated"},
      {about_s("<p rdf:value='<'/>"), "f:3:15: an attribute can't hold <"},
      {about_s("<x:p/>"), "f:3:1: the prefix of x:p is not declared"},
      {about_s("<p></q>"), "f:3:6: this end tag doesn't match"},
      {about_s("<p xml:lang='en_GB'>a</p>"), "f:3:1: \"en_GB\" is not a language tag"},
      {about_s("stray"), "f:3:1: expected an element"},
      {about_s("") + "\n<more/>", "f:6:1: XML allows only one root"},
      {about_s("").substr(0, 120), "f:2:32: the XML ends before its tags are closed"},
      {"<!DOCTYPE a [\n<!ATTLIST p xml:lang CDATA 'en'>]>" + about_s(""), "f:2:1: default values"},
      {"<settings version='1'/>", "f:1:1: this XML is neither RDF/XML nor OWL/XML"},
      {"# a\nPrefix(:=<http://e.org/>)",
       "f: this is OWL functional syntax, which is not read; save"},
      {"Prefix: : <http://e.org/>", "f: this is OWL Manchester syntax"},
      {R"([ { "@id": "s" } ])", "f: this is JSON-LD"},
      {"<!DOCTYPE html>\n<html><br></html>", "f: this is an HTML page"},
      {"\x1F\x8B\x08", "f: this is compressed with gzip"},
      {"\x89PNG\r\n\0"s, "f: this is a binary file"},
      {"# é\n# \xE9", "f:2:3: the byte 0xE9 is not UTF-8, and the file's encoding can't be told"},
      {"<?xml version='1.0' encoding='UTF-8'?>\n\xE9", "f:2:1: the bytes here are not UTF-8"},
      {"<?xml version='1.0' encoding='runes'?>", "f:1:1: the encoding \"runes\" is unknown"},
      {"\xFF\xFE#\0\0\xD8#\0"s, "f:1:2: the bytes here are not UTF-16LE"},
  }));
  CHECK_THROWS_WITH(read(text), StartsWith(message));
}

TEST_CASE("A relative IRI with no base is refused") {
  CHECK_THROWS_WITH(parse_graph("<s> <x:p> 1 ."), Contains("<s> is relative"));
}

TEST_CASE_METHOD(Reading, "Unicode is read with and without a byte-order mark") {
  const std::string encoding = GENERATE("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE");
  const std::string mark = GENERATE("", "\uFEFF");
  for (const std::string& text :
       {"<s> <p> 'é\U0001F600' ."s,
        "<?xml version='1.0' encoding='UTF-16'?>" + about_s("<p>é\U0001F600</p>")}) {
    CHECK(value(rdf::encode_text(mark + text, {encoding}).value_or("")) == "é\U0001F600");
  }
  CHECK(warnings.empty());
}

TEST_CASE_METHOD(Reading, "A code page is read as declared, and guessed only with a warning") {
  const auto declared = [](const std::string& encoding, const std::string& bytes) {
    return "<?xml version=\"1.0\" encoding=\"" + encoding + "\"?>" +
           about_s("<p>" + bytes + "</p>");
  };
  CHECK(value(declared("ISO-8859-1", "\xE9\x80")) == "é€");
  CHECK(value(declared("windows-1251", "\xE4\xE0")) == "да");
  CHECK(value(declared("Shift_JIS", "\x96\xBC")) == "名");
  CHECK(warnings.empty());
  CHECK(value("\n<s> <p> '\xE9\x80' .") == "é€");
  CHECK_THAT(warnings.at(0), StartsWith("f:2:10: ") && Contains("read as Windows-1252"));
  CHECK(value(declared("ISO-8859-1", "é")) == "Ã©");
  CHECK_THAT(warnings.at(1), Contains("looks like UTF-8"));
  for (const char* odd : {"\xFF\xFF", "lat in1", "ascii//ignore"})
    CHECK_THROWS_WITH(read(declared(odd, "\xE9")), Contains("is unknown"));
}

TEST_CASE_METHOD(Reading, "XML's entities and white space") {
  const std::string doctype = R"(<!DOCTYPE rdf:RDF SYSTEM "unread[1].dtd" [
      <!-- it's <!ENTITY e "no"> --> <!ENTITY e "http://e.org/"> <!ENTITY e "too late">
      <!ENTITY deep '&e;a>b'> <!ENTITY tag "<q>&e;&#38;lt;</q>">
      <!ENTITY % more "<!ENTITY late 'yes'>"> %more; <!ATTLIST p a CDATA #IMPLIED> ]>)";
  CHECK(difference(doctype + about_s("<p rdf:resource='&e;o'/> &tag; <r>&amp;e; &deep; &late;</r>"),
                   "<s> <p> <o> ; <q> 'http://e.org/<' ; <r> '&e; http://e.org/a>b yes' .") == "");
  CHECK(value(about_s("<p> a\r\nb&#13;<!-- c --><![CDATA[<&>]]> </p>")) == " a\nb\r<&> ");
  CHECK(value(about_s("<p> </p>")) == " ");
  CHECK(value(rdf_xml("<rdf:Description rdf:value='a  b\r\nc&#10;'/>")) == "a  b c\n");
}

TEST_CASE_METHOD(Reading, "An XML literal is canonical") {
  CHECK(
      value(about_s("<p rdf:parseType='Literal' xmlns:n='x:n' xmlns:unused='x:u'>"
                    "<b n:a='\"&#9;' z='1' xml:lang='en'><n:i/><u xmlns=''>></u></b>"
                    "<!--c--><?pi  d?><![CDATA[&]]><n:i/></p>")) ==
      R"(<b xmlns="http://e.org/" xmlns:n="x:n" z="1" xml:lang="en" n:a="&quot;&#x9;"><n:i></n:i>)"
      R"(<u xmlns="">&gt;</u></b><!--c--><?pi d?>&amp;<n:i xmlns:n="x:n"></n:i>)");
}

TEST_CASE_METHOD(Reading, "A space in an IRI in XML is percent-encoded, with a warning") {
  CHECK(value(about_s("<p rdf:resource='a b|c'/>")) == base + "a%20b%7Cc");
  CHECK_THAT(warnings.at(0), StartsWith("f:3:4: <a b|c> is not an IRI, as it holds a space"));
}

TEST_CASE_METHOD(Reading, "Nesting is bounded") {
  const auto turtle = [](size_t depth) {
    return "<s> <p> " + repeated("[ <p> ", depth) + "1" + repeated(" ]", depth) + " .";
  };
  const auto xml = [](size_t depth) {
    return about_s(repeated("<p rdf:parseType='Resource'>", depth) + repeated("</p>", depth));
  };
  CHECK(read(turtle(1000)).statements.size() == 1001);
  CHECK(read(xml(998)).statements.size() == 998);
  CHECK_THROWS_WITH(read(turtle(30000)), Contains("nest more than 1000 deep"));
  CHECK_THROWS_WITH(read("<s> <p> " + repeated("(", 30000)), Contains("nest more than 1000 deep"));
  CHECK_THROWS_WITH(read(xml(30000)), Contains("nest more than 1000 deep"));
  CHECK_THROWS_WITH(read("<g> { <s> <p> " + repeated("[ <p> (", 15000)),
                    Contains("nest more than 1000 deep"));
  CHECK(read("<s> <p> (" + repeated(" 1", 30000) + ") .").statements.size() == 60001);
}

TEST_CASE_METHOD(Reading, "A small file can't stand for a huge graph") {
  const std::string name = "http://e.org/" + std::string(50'000, 'a') + "/";
  for (const std::string& text :
       {"@prefix x: <" + name + "> . x:s x:p 1" + repeated(",1", 1000) + " .",
        "@base <" + name + "> ." + repeated("@prefix x: <a> .", 2000),
        about_s("<p rdf:parseType='Resource' xmlns='" + name + "'>" + repeated("<q/>", 2000) +
                "</p>"),
        about_s("<p rdf:parseType='Literal' xmlns:x='" + name + "'>" + repeated("<x:q/>", 2000) +
                "</p>")}) {
    CHECK_THROWS_WITH(read(text), StartsWith("f:") && Contains("200 times its size"));
  }
}

TEST_CASE_METHOD(Reading, "Entities are bounded, and never come from another file") {
  const auto using_entity = [](const std::string& declarations, const std::string& name) {
    return "<!DOCTYPE rdf:RDF [" + declarations + "]>" + about_s("<p>&" + name + ";</p>");
  };
  std::string growing = "<!ENTITY e0 ''>";
  for (int i = 1; i <= 40; ++i) growing += fmt::format("<!ENTITY e{0} '&e{1};&e{1};'>", i, i - 1);
  CHECK(value(using_entity(growing, "e8")).empty());
  CHECK_THROWS_WITH(read(using_entity(growing, "e30")), StartsWith("f:3:4: ") && Contains("limit"));
  CHECK_THROWS_WITH(read(using_entity(growing, "e40")), Contains("nested more than 32 deep"));
  CHECK_THROWS_WITH(read(using_entity("<!ENTITY a '&b;'><!ENTITY b '<q>&a;</q>'>", "a")),
                    Contains("refers to itself"));
  const TempDir dir;
  const std::string address = rdf::file_iri(dir.write("other.txt", "words"));
  CHECK_THROWS_WITH(read(using_entity("<!ENTITY a SYSTEM '" + address + "'>", "a")),
                    Contains("&a; is external"));
}

}  // namespace cw::test
