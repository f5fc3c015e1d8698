#include "wrapper/cli/server_settings.hpp"

#include "wrapper/cli/access_rules.hpp"
#include "wrapper/http/access/hosts.hpp"
#include "wrapper/http/transport/server.hpp"

namespace cw::cli {
namespace {

constexpr size_t least_default_memory = size_t{2} << 30U;

http::ServerOptions server_options(const Settings& settings) {
  http::ServerOptions options;
  options.address = http::address_to_listen_on(settings.last("host").value_or(options.address));
  options.port = static_cast<std::uint16_t>(settings.number("port", options.port, 0, UINT16_MAX));
  options.stall_timeout = std::chrono::seconds(
      settings.number("stall-timeout", options.stall_timeout.count(), 1, 86400));
  options.most_connections =
      settings.number("max-connections", options.most_connections, 1, 100'000);
  return options;
}

http::SiteOptions site_options(const Settings& settings, const GraphSettings& graph,
                               const std::string& address) {
  std::vector<std::string> bases{graph.base};
  for (const SourceSettings& source : graph.sources) bases.push_back(source.base);
  http::SiteOptions options{access_rules(settings, http::names_loopback(address), bases)};
  options.timeout = settings.seconds("timeout").value_or(options.timeout);
  options.most_requests = settings.number("max-requests", options.most_requests, 1, 100'000);
  if (const std::optional<std::string> slow = settings.last("slow-log"); slow == "off") {
    options.slow = http::SlowLog::Seconds::max();
  } else if (slow == "0") {
    options.slow = {};
  } else {
    options.slow = settings.seconds("slow-log").value_or(options.slow);
  }
  return options;
}

}  // namespace

ServerSettings server_settings(const Settings& settings, const GraphSettings& graph) {
  const http::ServerOptions server = server_options(settings);
  query::Options queries = query_options(settings);
  const size_t total =
      settings.bytes("max-total-memory", std::max(2 * queries.memory, least_default_memory));
  // A query that can't fit even alone must hear that, and not be asked to try again.
  queries.memory = std::min(queries.memory, total);
  return {server, site_options(settings, graph, server.address), queries, total};
}

}  // namespace cw::cli
