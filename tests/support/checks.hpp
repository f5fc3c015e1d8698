// What many tests of the program ask of its output, its messages and its server.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tests/support/database.hpp"
#include "tests/support/graphs.hpp"
#include "tests/support/server/web.hpp"

namespace cw::test {

// The prefixes rdf, rdfs, owl, xsd, cw and ex, with `:` for the Schema and `t:` for the direct
// view's columns of a table called t, on one line before `statements`.
std::string with_prefixes(const std::string& statements);

Graph turtle(const std::string& text, const std::string& base = {});
Graph expected_graph(const Database& database, const std::string& statements);  // with_prefixes
Graph printed_graph(const Database& database, const Words& arguments);
Graph fetched_graph(const WebServer& server, const std::string& target);

std::vector<rdf::Term> objects_of(const Graph& graph, std::string_view predicate);
size_t occurrences(std::string_view text, std::string_view part);
size_t count_warnings(const std::string& messages);

// The regular files under `folder`, hidden ones too, as sorted paths from it.
Words files_in(const std::filesystem::path& folder);

void check_mentions(const std::string& text, const Words& facts);
void check_failure(const Outcome& outcome, int status, const Words& facts);

// Each subject of `dump` under `base` fetches all that the dump says of it and nothing that the
// dump doesn't say. Returns the sum of those documents.
Graph check_served(const WebServer& server, const Graph& dump, const std::string& base);

}  // namespace cw::test
