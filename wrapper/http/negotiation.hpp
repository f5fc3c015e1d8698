// Chooses a response's format from the Accept header and the "format" parameter.
#pragma once

#include <span>

#include "mapping/rdf/write/format.hpp"
#include "wrapper/http/message.hpp"

namespace cw::http {

struct Offer {
  std::string_view media_type;
  std::string_view format;  // its name in "?format="
};

// The best of `offers`, of which earlier ones win ties. Refuses the request if none will do.
Offer negotiate(const Request& request, const Parameters& parameters,
                std::span<const Offer> offers);

// Whether it asks for HTML by name, or rates it above every format for data.
bool prefers_html(const Request& request, const Parameters& parameters);

// Every graph format, under its own media type and then under those that old clients ask for.
std::span<const Offer> graph_offers();

Headers content_headers(const Offer& offer);

}  // namespace cw::http
