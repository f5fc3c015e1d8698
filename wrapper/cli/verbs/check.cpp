// The verb `check`.
#include "wrapper/check/check.hpp"

#include <utility>

#include "drivers/base/text.hpp"
#include "mapping/rdf/prefixes.hpp"
#include "wrapper/check/formats.hpp"
#include "wrapper/cli/console.hpp"
#include "wrapper/cli/graph_settings.hpp"
#include "wrapper/cli/verbs/stoppable.hpp"
#include "wrapper/cli/verbs/verbs.hpp"
#include "wrapper/dump/document.hpp"
#include "wrapper/store/audit.hpp"

namespace cw::cli {
namespace {

void write_report(const check::Report& report, const std::string& format, const LiveGraph& graph) {
  if (format == "text") {
    write_to_stdout(check::as_text(report, graph.prefixes, graph.base));
  } else if (format == "json") {
    write_to_stdout(check::as_json(report));
  } else {
    rdf::Prefixes prefixes = graph.prefixes;
    rdf::add_prefix(prefixes, "sh", std::string(check::shacl_namespace));
    dump::Document document(*rdf::find_format("turtle"), prefixes, graph.base, &write_to_stdout);
    document.write(check::as_shacl(report));
    document.finish();
  }
}

}  // namespace

void run_check(const Arguments& arguments) {
  const Settings& settings = arguments.settings;
  const std::string format = settings.last("format").value_or("text");
  if (!is_one_of(format, {"text", "json", "turtle", "ttl", "shacl"})) {
    throw UsageError("a report can't be " + enclose(format) +
                     "; choose from text, json and turtle");
  }
  const query::Options options = query_options(settings);
  const std::optional<exec::Watchdog::Seconds> timeout = settings.seconds("timeout");
  GraphSettings graph = graph_settings(arguments, Sources::optional);
  if (graph.sources.empty() && graph.knowledge_files.empty())
    throw UsageError("there is nothing to check; give --dsn, --db or --ak");
  // A value that doesn't fit is a finding here, and must not end the search for the others.
  graph.strict = false;
  GraphLoader loader(std::move(graph), &warn, &note);
  std::vector<check::Violation> flaws;
  loader.amend_stored(
      [&](LiveGraph& live, size_t source, const store::Stored& stored, const db::Catalog& catalog) {
        std::ranges::move(
            store::audit(live, source, stored, catalog, !settings.is_on("no-infer"), &warn),
            std::back_inserter(flaws));
      });
  const query::Engine engine(loader.load(), options);

  Stoppable work(timeout);

  check::Report report = check::check_graph(engine, work.control());
  report.violations.insert(report.violations.begin(), flaws.begin(), flaws.end());
  for (const std::string& line : report.unchecked) warn(line);
  write_report(report, format, engine.graph());
  if (!report.violations.empty()) throw ViolationsFound();
}

}  // namespace cw::cli
