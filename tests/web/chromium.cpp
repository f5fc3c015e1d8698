// The web page in headless Chromium. The steps are in walk.py.
#include <catch2/catch.hpp>

#include "tests/support/checks.hpp"
#include "tests/support/paths.hpp"

namespace cw::test {
namespace {

void walk(const std::string& name, const WebServer& server, const TempDir& folder) {
  // Debian's Python, which has Debian's modules.
  const Outcome outcome = run({.words = {"/usr/bin/python3", "-B", source_path("tests/web/walk.py"),
                                         name, server.url(""), folder.path()},
                               .environment = {{"HOME", folder.path()}},
                               .stop_signal = SIGTERM});
  INFO(outcome.out << outcome.err);
  REQUIRE(outcome.status == 0);
}

TEST_CASE("Chromium walks from the overview to the suggestions, behind a proxy's prefix") {
  const Database library(Engine::sqlite, "library");
  library.execute(library_sql() +
                  "INSERT INTO book VALUES ('0-05', '<img src=x onerror=alert(1)>', NULL);");
  const WebServer server(library, {"--base", "https://example.org/books/"});
  const Words before = files_in(library.folder().path());
  const TempDir folder;
  walk("tour", server, folder);
  CHECK(files_in(library.folder().path()) == before);
  const Outcome attached = library.run(
      {"--base", "https://example.org/books/", "attach", folder / "downloads/suggestions.ttl"});
  INFO(attached.err);
  CHECK(attached.status == 0);
}

TEST_CASE("Chromium finds a class and its neighbours among 200") {
  const Database database(Engine::sqlite);
  std::string script = "BEGIN; CREATE TABLE t0 (id INTEGER PRIMARY KEY);";
  for (int n = 1; n < 200; ++n) {
    script += "CREATE TABLE t" + std::to_string(n) + " (id INTEGER PRIMARY KEY, c" +
              std::to_string(n) + " INTEGER REFERENCES t" + std::to_string(n < 100 ? n / 3 : 0) +
              " (id));";
  }
  database.execute(script + "COMMIT;");
  walk("large", WebServer(database), TempDir());
}

}  // namespace
}  // namespace cw::test
