// The verb `serve`: its options, and the server's life from start to signal.
#include <cstdlib>
#include <thread>

#include "wrapper/cli/access_rules.hpp"
#include "wrapper/cli/console.hpp"
#include "wrapper/cli/graph_settings.hpp"
#include "wrapper/cli/signals.hpp"
#include "wrapper/cli/verbs/verbs.hpp"
#include "wrapper/http/access/hosts.hpp"
#include "wrapper/http/site.hpp"
#include "wrapper/http/transport/server.hpp"

namespace cw::cli {
namespace {

constexpr std::chrono::seconds shutdown_grace{3};
constexpr std::chrono::seconds longest_shutdown{6};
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

// A query that can't fit even alone must hear that, and not be asked to try again.
query::Options share_memory(const Settings& settings) {
  query::Options options = query_options(settings);
  const size_t total =
      settings.bytes("max-total-memory", std::max(2 * options.memory, least_default_memory));
  exec::Budget::limit_all(total);
  options.memory = std::min(options.memory, total);
  return options;
}

// No driver lets us give up on a database that hangs. We only read, so nothing is lost by leaving.
std::jthread exit_unless_stopped() {
  return std::jthread([](const std::stop_token& stop) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any().wait_for(lock, stop, longest_shutdown, [] { return false; });
    if (stop.stop_requested()) return;
    note("stopped, without waiting any longer for the database");
    std::_Exit(0);
  });
}

}  // namespace

void run_serve(const Arguments& arguments) {
  const Settings& settings = arguments.settings;
  const http::ServerOptions options = server_options(settings);
  GraphSettings graph =
      graph_settings(arguments, settings.has("ak") ? Sources::optional : Sources::required);
  graph.may_lack_sources = true;
  graph.stamps_schemas = !settings.is_on("fixed-schema");
  const http::SiteOptions rules = site_options(settings, graph, options.address);

  std::jthread last_resort;  // first, since each of the others may hang as it ends
  http::Reloader reloader(graph, share_memory(settings), &warn, &note);
  // Only now, so that an interrupt still ends a start that hangs.
  const Signals signals{SIGINT, SIGTERM, SIGHUP};
  reloader.start_watching();
  http::SchemaWatch schema_watch(reloader, graph.stamps_schemas);
  http::Traffic traffic;
  const http::Site site(reloader, schema_watch, traffic, rules, &warn, &note);
  http::Server server(options,
                      {std::bind_front(&http::Site::answer, &site),
                       std::bind_front(&http::Site::wants_body, &site), &print_line},
                      traffic);
  note("serving " + server.url());
  while (signals.wait() == SIGHUP) schema_watch.translate_again();

  last_resort = exit_unless_stopped();
  server.stop(shutdown_grace, [&] {
    const std::shared_ptr<const http::ServedGraph> served = reloader.current();
    for (const auto& source : served->graph().sources) source->interrupt_all();
  });
  note("stopped");
}

}  // namespace cw::cli
