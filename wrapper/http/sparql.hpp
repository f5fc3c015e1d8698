// The query operation of the SPARQL 1.1 Protocol, and the service description.
#pragma once

#include "wrapper/http/linked_data.hpp"

namespace cw::http {

// `origin` is where the client reached us.
void answer_sparql(const Exchange& exchange, const std::string& origin);

}  // namespace cw::http
