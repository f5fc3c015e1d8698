// Answers for IRIs: a description, a whole table, the Schema, the knowledge.
#pragma once

#include "wrapper/dump/document.hpp"
#include "wrapper/exec/control.hpp"
#include "wrapper/http/message.hpp"
#include "wrapper/http/reloading/served_graph.hpp"

namespace cw::http {

// One request with its answer.
struct Exchange {
  const ServedGraph& served;
  const Request& request;
  const Parameters& parameters;
  Response& response;
  exec::Control& control;
};

// What it may mean, the likeliest first: its path under a source's base, or the parameter "iri".
std::vector<std::string> iris_of(const Exchange& exchange);
std::uint64_t page_of(const Exchange& exchange);
Refusal nothing_known(const Exchange& exchange);

void answer_resource(const Exchange& exchange);

// Chooses the format and starts the response. `prefixes` must outlive the result.
dump::Document start_document(const Exchange& exchange, const rdf::Prefixes& prefixes,
                              Headers headers);
void send_graph(const Exchange& exchange, const rdf::Graph& graph, const rdf::Prefixes& prefixes,
                const Headers& headers = {});

}  // namespace cw::http
