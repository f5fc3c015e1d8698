// The verb `query`.
#include <unistd.h>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/read/encoding.hpp"
#include "wrapper/cli/console.hpp"
#include "wrapper/cli/graph_settings.hpp"
#include "wrapper/cli/verbs/stoppable.hpp"
#include "wrapper/cli/verbs/verbs.hpp"
#include "wrapper/query/prepared.hpp"
#include "wrapper/sparql/parser.hpp"

namespace cw::cli {
namespace {

struct QueryText {
  std::string name;  // for messages
  std::string text;
  std::string address;  // the base if there is no other
};

QueryText read_query(const Arguments& arguments) {
  const std::optional<std::string> file = arguments.settings.last("file");
  if (arguments.operands.size() + (file ? 1 : 0) > 1)
    throw UsageError("give one query: in quotes, with -f FILE, or on standard input");
  if (!arguments.operands.empty() && arguments.operands[0] != "-")
    return {"", arguments.operands[0]};
  if (file && *file != "-") {
    const std::string bytes = read_file(*file, sparql::longest_query);
    return {*file, rdf::decode_text(bytes, *file, &warn).text, rdf::file_iri(*file)};
  }
  if (isatty(STDIN_FILENO) != 0) note("reading the query from standard input; end it with Ctrl-D");
  const std::string bytes = read_descriptor(STDIN_FILENO, "standard input", sparql::longest_query);
  return {"", rdf::decode_text(bytes, "standard input", &warn).text};
}

sparql::Query parse_text(const query::Engine& engine, const QueryText& source,
                         exec::Control& control) {
  try {
    return query::parse(engine, source.text, source.address, control);
  } catch (const sparql::SyntaxError& error) {
    std::error_code ignored;
    const bool is_path =
        source.name.empty() && std::filesystem::is_regular_file(source.text, ignored);
    throw Error((source.name.empty() ? "" : source.name + ": ") + error.what() +
                (is_path ? "\nTo run the query in that file, give -f." : ""));
  }
}

void write_solutions(query::Prepared& prepared, const std::optional<std::string>& name) {
  const std::optional<results::Format> format =
      results::format_named(name.value_or(isatty(STDOUT_FILENO) != 0 ? "table" : "tsv"));
  if (!format)
    throw UsageError("the answer to SELECT or ASK can't be " + enclose(name.value_or("")) +
                     "; choose from table, tsv, csv, json and xml");
  bool started = false;
  const auto write = [&](std::string_view bytes) {
    write_to_stdout(bytes);
    started = true;
  };
  try {
    prepared.answer(*results::make_writer(*format, write, prepared.query().prefixes));
  } catch (const Error&) {
    if (started) write_to_stdout(dump::incomplete_mark);
    throw;
  }
}

void write_graph(query::Prepared& prepared, const std::optional<std::string>& name) {
  const rdf::Format* format = rdf::find_format(name.value_or("turtle"));
  if (format == nullptr) {
    throw UsageError("the answer to CONSTRUCT or DESCRIBE can't be " + enclose(name.value_or("")) +
                     "; choose from turtle, ntriples, nquads, trig, rdfxml and jsonld");
  }
  const rdf::Prefixes prefixes = query::output_prefixes(prepared.query());
  dump::Document document(*format, prefixes, prepared.query().base, &write_to_stdout);
  try {
    prepared.answer(document);
  } catch (...) {
    document.abandon();
    throw;
  }
}

}  // namespace

void run_query(const Arguments& arguments) {
  const Settings& settings = arguments.settings;
  const query::Options options = query_options(settings);
  const std::optional<exec::Watchdog::Seconds> timeout = settings.seconds("timeout");
  GraphSettings graph = graph_settings(arguments, Sources::optional);
  graph.may_lack_sources = true;
  const QueryText text = read_query(arguments);
  const query::Engine engine(load_graph(std::move(graph)), options);

  Stoppable work(timeout);

  query::Prepared prepared(engine, parse_text(engine, text, work.control()), work.control(), &warn);
  if (settings.is_on("explain") || settings.is_on("analyze")) {
    write_to_stdout(prepared.explain(settings.is_on("analyze"), sql::Reader::owner));
  } else {
    (query::gives_graph(prepared.query()) ? write_graph : write_solutions)(prepared,
                                                                           settings.last("format"));
  }
}

}  // namespace cw::cli
