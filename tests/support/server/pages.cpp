#include "tests/support/server/pages.hpp"

#include <catch2/catch.hpp>
#include <set>
#include <utility>

#include "drivers/base/text.hpp"
#include "mapping/rdf/iri.hpp"

namespace cw::test {
namespace {

std::string unescaped(std::string text) {
  for (const char c : std::string_view("<>\"'&"))
    text = replace_all(text, "&#" + std::to_string(c) + ";", std::string(1, c));
  return replace_all(text, "&amp;", "&");
}

struct Fetched {
  std::string target;
  std::string status_and_type;  // "200 text/html; charset=utf-8"
  std::string body;
};

// With one run of curl, since starting it takes longer than a page does.
std::vector<Fetched> fetch_all(const WebServer& server, const Words& targets) {
  Words call = curl() + as_browser + Words{"--write-out", "\x1e%{http_code} %{content_type}\x1e"};
  for (const std::string& target : targets) call.push_back(server.url(target));
  const std::string output = output_of({.words = call});
  const std::vector<std::string_view> parts = split(output, '\x1e');
  REQUIRE(parts.size() == 2 * targets.size() + 1);
  std::vector<Fetched> fetched;
  fetched.reserve(targets.size());
  for (size_t i = 0; i < targets.size(); ++i)
    fetched.push_back({targets[i], std::string(parts[2 * i + 1]), std::string(parts[2 * i])});
  return fetched;
}

}  // namespace

std::string words_of(std::string_view markup) {
  std::string words;
  bool in_tag = false;
  for (const char c : markup) {
    in_tag = in_tag || c == '<';
    if (!in_tag && !is_space(c)) {
      words += c;
    } else if (!words.ends_with(' ')) {
      words += ' ';
    }
    in_tag = in_tag && c != '>';
  }
  return unescaped(words);
}

std::string page_text(const WebServer& server, const std::string& target) {
  const Response response = server.get(target, as_browser);
  INFO(target << "\n" << response.body);
  CHECK(response.status == 200);
  return words_of(response.body);
}

Words references_in(const std::string& markup) {
  Words found;
  for (const std::string start : {" href='", " src='"}) {
    for (size_t at = markup.find(start); at != std::string::npos; at = markup.find(start, at + 1)) {
      const size_t from = at + start.size();
      found.push_back(unescaped(markup.substr(from, markup.find('\'', from) - from)));
    }
  }
  return found;
}

std::string target_from(const std::string& page, const std::string& reference) {
  const std::string proxy = "https://proxy.example/some/prefix";
  const std::string address = rdf::resolve_iri(proxy + page, reference);
  if (!address.starts_with(proxy + "/")) FAIL(page << " leads out of the prefix, to " << address);
  return rdf::uri_from_iri(address.substr(proxy.size(), address.find('#') - proxy.size()));
}

std::string crawl(const WebServer& server) {
  std::set<std::string> seen{"/"};
  std::string all;
  for (Words waiting{"/"}; !waiting.empty();) {
    for (const Fetched& page : fetch_all(server, std::exchange(waiting, {}))) {
      INFO(page.target << "\n" << words_of(page.body.substr(0, 3000)));
      CHECK_THAT(page.status_and_type, Catch::StartsWith("200"));
      if (!has_text(page.status_and_type, "text/html")) continue;
      all += page.body;
      for (const std::string& reference : references_in(page.body)) {
        const std::string next = target_from(page.target, reference);
        // One format of each download, and one view of each query, keep the crawl short.
        const bool is_variant =
            (has_text(next, "format=") && !next.ends_with("=turtle")) ||
            (page.target.starts_with("/sparql?") && next.starts_with("/sparql?"));
        if (!is_variant && seen.insert(next).second) waiting.push_back(next);
      }
    }
  }
  return all;
}

std::string editor_with(const std::string& query) {
  return "/sparql?query=" + percent_encoded(query, is_letter);
}

}  // namespace cw::test
