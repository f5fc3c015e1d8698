// The verbs `schema` and `dump`.
#include <unistd.h>

#include <thread>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "wrapper/cli/console.hpp"
#include "wrapper/cli/graph_settings.hpp"
#include "wrapper/cli/signals.hpp"
#include "wrapper/cli/verbs/verbs.hpp"

namespace cw::cli {
namespace {

dump::Request dump_request(const Arguments& arguments) {
  const Settings& settings = arguments.settings;
  const std::string format = settings.last("format").value_or("turtle");
  dump::Request request{
      rdf::find_format(format),
      arguments.operands,
      settings.is_on("gzip"),
      settings.number("jobs", std::max(1U, std::thread::hardware_concurrency()), 1, 1024),
      &warn,
      query_options(settings)};
  if (request.format == nullptr) {
    throw UsageError("there is no format " + enclose(format) +
                     "; choose from turtle, ntriples, nquads, trig, rdfxml and jsonld");
  }
  if (request.gzip && !settings.has("out") && isatty(STDOUT_FILENO) != 0) {
    throw UsageError("--gzip would write compressed bytes to the terminal; send them to a file");
  }
  return request;
}

}  // namespace

void run_schema(const Arguments& arguments) {
  const dump::Request request = dump_request(arguments);
  const std::shared_ptr<const LiveGraph> graph = load_graph(graph_settings(arguments));
  rdf::Graph schema = graph->schemas();
  if (arguments.settings.is_on("annotate")) annotate_patterns(arguments, *graph, schema);
  dump::write_graph(*graph, schema, request, &write_to_stdout);
}

void run_dump(const Arguments& arguments) {
  dump::Request request = dump_request(arguments);
  const std::optional<std::string> folder = arguments.settings.last("out");
  if (const std::optional<std::string> part = arguments.settings.last("shard"))
    request.shard = dump::Shard::parse(*part);
  if (folder) before_dying_by_signal(&PendingFile::remove_all_temporaries);
  const std::shared_ptr<const LiveGraph> graph = load_graph(graph_settings(arguments));
  ProgressBar bar;
  if (isatty(STDERR_FILENO) != 0 && (folder || isatty(STDOUT_FILENO) == 0)) {
    request.progress = [&](const dump::Progress& progress) { bar.show(progress); };
  }
  if (folder) {
    dump::to_folder(graph, request, *folder);
  } else {
    dump::to_stream(graph, request, &write_to_stdout);
  }
}

}  // namespace cw::cli
