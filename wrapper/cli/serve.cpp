// The verb `serve`: its options, and the server's life from start to signal.
#include <cstdlib>
#include <thread>

#include "wrapper/cli/console.hpp"
#include "wrapper/cli/graph_settings.hpp"
#include "wrapper/cli/signals.hpp"
#include "wrapper/cli/verbs.hpp"
#include "wrapper/http/site.hpp"
#include "wrapper/http/transport/server.hpp"

namespace cw::cli {
namespace {

constexpr std::chrono::seconds shutdown_grace{3};
constexpr std::chrono::seconds longest_shutdown{6};
constexpr std::chrono::seconds query_timeout{60};

http::ServerOptions server_options(const Settings& settings) {
  http::ServerOptions options;
  options.host = settings.last("host").value_or(options.host);
  options.port = static_cast<std::uint16_t>(settings.number("port", options.port, 0, UINT16_MAX));
  options.stall_timeout = std::chrono::seconds(
      settings.number("stall-timeout", options.stall_timeout.count(), 1, 86400));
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
  const exec::Watchdog::Seconds timeout = settings.seconds("timeout").value_or(query_timeout);
  GraphSettings graph =
      graph_settings(arguments, settings.has("ak") ? Sources::optional : Sources::required);
  graph.may_lack_sources = true;
  graph.stamps_schemas = !settings.is_on("fixed-schema");

  std::jthread last_resort;  // first, since each of the others may hang as it ends
  http::Reloader reloader(graph, query_options(settings), &warn, &note);
  // Only now, so that an interrupt still ends a start that hangs.
  const Signals signals{SIGINT, SIGTERM, SIGHUP};
  reloader.start_watching();
  http::SchemaWatch schema_watch(reloader, graph.stamps_schemas);
  const http::Site site(reloader, schema_watch, timeout, &warn);
  http::Server server(
      options,
      [&](const http::Request& request, http::Response& response) {
        site.answer(request, response);
      },
      &print_line);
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
