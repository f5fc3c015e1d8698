// The options of `serve`, checked and in their types.
#pragma once

#include "wrapper/cli/graph_settings.hpp"
#include "wrapper/http/site.hpp"
#include "wrapper/http/transport/service.hpp"

namespace cw::cli {

struct ServerSettings {
  http::ServerOptions server;
  http::SiteOptions site;
  query::Options queries;
  size_t total_memory = 0;
};

ServerSettings server_settings(const Settings& settings, const GraphSettings& graph);

}  // namespace cw::cli
