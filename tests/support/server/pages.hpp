// Reading the web page as a browser with no script would.
#pragma once

#include "tests/support/server/web.hpp"

namespace cw::test {

inline const Words as_browser{
    "--header", "Accept: text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8"};

// What a reader sees, with one space for each run of tags and spaces.
std::string words_of(std::string_view markup);
// The words of a page that must be there.
std::string page_text(const WebServer& server, const std::string& target);

// Of its links, styles, scripts and images.
Words references_in(const std::string& markup);
// What a browser would ask the server for through a proxy with a prefix, which it must not leave.
std::string target_from(const std::string& page, const std::string& reference);
// Follows every link from the overview, checks that it leads somewhere, and gives all the pages.
std::string crawl(const WebServer& server);

std::string editor_with(const std::string& query);

}  // namespace cw::test
