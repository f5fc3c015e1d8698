// The verb `serve`: the server's life from start to signal.
#include <cstdlib>
#include <thread>

#include "wrapper/cli/console.hpp"
#include "wrapper/cli/server_settings.hpp"
#include "wrapper/cli/signals.hpp"
#include "wrapper/cli/verbs/verbs.hpp"
#include "wrapper/exec/pause.hpp"
#include "wrapper/http/transport/server.hpp"

namespace cw::cli {
namespace {

constexpr std::chrono::seconds shutdown_grace{3};
constexpr std::chrono::seconds longest_shutdown{6};

// No driver lets us give up on a database that hangs. We only read, so nothing is lost by leaving.
std::jthread exit_unless_stopped() {
  return std::jthread([](const std::stop_token& stop) {
    if (!exec::pause(stop, longest_shutdown)) return;
    note("stopped, without waiting any longer for the database");
    std::_Exit(0);
  });
}

}  // namespace

void run_serve(const Arguments& arguments) {
  const Settings& settings = arguments.settings;
  const Signals deferred{SIGHUP};  // a reload that is asked for during the start comes after it
  GraphSettings graph =
      graph_settings(arguments, settings.has("ak") ? Sources::optional : Sources::required);
  graph.may_lack_sources = true;
  graph.stamps_schemas = !settings.is_on("fixed-schema");
  const ServerSettings options = server_settings(settings, graph);
  exec::Budget::limit_all(options.total_memory);

  std::jthread last_resort;  // first, since each of the others may hang as it ends
  http::Reloader reloader(graph, options.queries, &warn, &note);
  // Only now, so that an interrupt still ends a start that hangs.
  const Signals signals{SIGINT, SIGTERM, SIGHUP};
  log_in_background();
  reloader.start_watching();
  http::SchemaWatch schema_watch(reloader, graph.stamps_schemas);
  http::Traffic traffic;
  const http::Site site(reloader, schema_watch, traffic, options.site, &warn, &note);
  http::Server server(options.server,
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
