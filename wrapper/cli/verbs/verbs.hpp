// What each verb does. They throw to fail.
#pragma once

#include <exception>

#include "wrapper/cli/arguments.hpp"

namespace cw {
struct LiveGraph;
namespace rdf {
class Graph;
}
}  // namespace cw

namespace cw::cli {

// How `check` ends after it has printed violations.
class ViolationsFound : public std::exception {};

void run_schema(const Arguments& arguments);
void run_dump(const Arguments& arguments);
void run_query(const Arguments& arguments);
void run_check(const Arguments& arguments);
void run_suggest(const Arguments& arguments);
// For `schema --annotate`.
void annotate_patterns(const Arguments& arguments, const LiveGraph& graph, rdf::Graph& schema);
void run_mapping(const Arguments& arguments);
void run_serve(const Arguments& arguments);
void run_store(const Arguments& arguments);
void run_attach(const Arguments& arguments);
void run_detach(const Arguments& arguments);
void run_doctor(const Arguments& arguments);

}  // namespace cw::cli
