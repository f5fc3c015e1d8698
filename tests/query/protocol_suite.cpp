// The server against the protocol tests of the W3C SPARQL suite.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/queries/answers.hpp"
#include "tests/support/queries/manifest.hpp"

namespace cw::test {
namespace {

const std::string http = "http://www.w3.org/2011/http#";
const std::string content = "http://www.w3.org/2011/content#";
const std::string update = "http://www.w3.org/2009/sparql/tests/test-update#";

// Left out because they need the update operation, and the view is read-only. They are run all the
// same, and must be refused.
bool is_left_out(const std::string& name) {
  return name.starts_with("update_");
}

std::string named_graphs(const Graph& manifest) {
  std::string trig;
  for (const rdf::Term& data : objects_of(manifest, update + "graphData")) {
    const auto file = rdf::path_from_iri(object_of(manifest, data, update + "graph").text);
    trig += fmt::format("<{}> {{ {} }}\n", object_of(manifest, data, rdfs::label).text,
                        read_file(file.value_or("")));
  }
  return trig;
}

std::string ascii_as_utf16(const std::string& text) {
  std::string bytes = "\xFF\xFE";
  for (const char c : text) bytes += {c, '\0'};
  return bytes;
}

Response send(const WebServer& server, const Graph& manifest, const rdf::Term& request) {
  const auto field = [&](const rdf::Term& node, const std::string& name) {
    return object_of(manifest, node, name);
  };
  Words options{"--request", field(request, http + "methodName").text};
  const auto headers = members_of(manifest, field(request, http + "headers"));
  for (const rdf::Term& header : headers) {
    options = options + Words{"--header", field(header, http + "fieldName").text + ": " +
                                              field(header, http + "fieldValue").text};
  }
  if (headers.empty()) options = options + Words{"--header", "Content-Type:"};  // or curl adds one
  const TempDir folder;
  if (const rdf::Term body = field(request, http + "body"); body.is_blank()) {
    const std::string text = field(body, content + "chars").text;
    const bool is_wide = field(body, content + "characterEncoding").text == "UTF-16";
    const auto file = folder.write("body", is_wide ? ascii_as_utf16(text) : text);
    options = options + Words{"--data-binary", "@" + file.string()};
  }
  const std::string path = field(request, http + "absolutePath").text;
  return server.get("/sparql" + path.substr(std::string_view("/sparql/").size()), options);
}

void check_response(const Graph& manifest, const rdf::Term& expected, const Response& response) {
  INFO(response.status << " " << response.body);
  const auto status =
      fmt::format("http://www.w3.org/2011/http-statusCodes#StatusCode{}xx", response.status / 100);
  CHECK(
      contains(objects_of(manifest, expected, manifest_term("expectedStatus")), rdf::iri(status)));
  const auto format = object_of(manifest, expected, manifest_term("expectedFormat")).text;
  if (format.empty() || response.status != 200) return;
  if (format == "RDF") {
    CHECK(response.media_type() == "text/turtle");
    CHECK_NOTHROW(turtle(response.body));
    return;
  }
  CHECK(response.media_type() == "application/sparql-results+json");
  const Answer answer = parse_answer(response.body, "json");
  CHECK(answer.boolean.has_value() == (format == "boolean"));
  for (const auto& truth : objects_of(manifest, expected, manifest_term("expectedBoolean"))) {
    CHECK(answer.boolean == (truth.text == "true"));
  }
}

}  // namespace

TEST_CASE("The W3C protocol tests for queries pass") {
  const auto file = shared_path("suites/sparql/sparql11/protocol/manifest.ttl");
  if (!file) return;
  const Graph manifest = read_graph(*file);
  const TempDir folder;
  const WebServer server(program(folder, {"--ak", folder.write("g.trig", named_graphs(manifest))}));
  const auto tests = members_of(manifest, objects_of(manifest, manifest_term("entries")).at(0));
  CHECK(tests.size() == 34);
  for (const rdf::Term& test : tests) {
    const std::string name = test.text.substr(test.text.find('#') + 1);
    CAPTURE(name);
    const rdf::Term action = object_of(manifest, test, manifest_term("action"));
    const auto requests = members_of(manifest, object_of(manifest, action, http + "requests"));
    if (is_left_out(name)) {
      CHECK(send(server, manifest, requests.at(0)).status == 400);
      continue;
    }
    REQUIRE(requests.size() == 1);
    check_response(manifest, object_of(manifest, requests[0], http + "resp"),
                   send(server, manifest, requests[0]));
  }
}

}  // namespace cw::test
