// The query operation of the SPARQL 1.1 Protocol, and the service description.
#pragma once

#include "wrapper/http/routes/linked_data.hpp"

namespace cw::http {

// `origin` is where the client reached us.
void answer_sparql(const Exchange& exchange, const std::string& origin);

// From its query string and, if it posts a query, from its body.
Parameters parameters_of(const Request& request);
// Refuses an update.
std::optional<std::string> query_text(const Request& request, const Parameters& parameters);
// With the dataset that the parameters give.
sparql::Query parsed_query(const Exchange& exchange, const std::string& text,
                           const std::string& origin);

}  // namespace cw::http
