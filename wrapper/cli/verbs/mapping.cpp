// The verb `mapping`.
#include "drivers/base/text.hpp"
#include "wrapper/cli/console.hpp"
#include "wrapper/cli/graph_settings.hpp"
#include "wrapper/cli/verbs/verbs.hpp"
#include "wrapper/r2rml/export.hpp"

namespace cw::cli {
namespace {

namespace out = mapping::r2rml::out;

// Alone, it is a mapping of one database, as any processor takes.
void keep_one_source(out::Document& document, size_t source) {
  std::erase_if(document.productions,
                [&](const out::Production& each) { return each.source != source; });
  document.sources = {document.sources[source]};
}

std::optional<size_t> wanted_source(const Arguments& arguments, const GraphSettings& settings) {
  if (arguments.operands.empty()) return std::nullopt;
  if (arguments.operands.size() > 1) throw UsageError("mapping takes one source's name at most");
  std::vector<std::string> names;
  names.reserve(settings.sources.size());
  for (const SourceSettings& source : settings.sources) names.push_back(source.request.name);
  const std::string& name = arguments.operands[0];
  if (!contains(names, name))
    throw UsageError("there is no source " + enclose(name) + "." + did_you_mean(name, names));
  return std::ranges::find(names, name) - names.begin();
}

}  // namespace

void run_mapping(const Arguments& arguments) {
  GraphSettings settings = graph_settings(arguments);
  const std::optional<size_t> source = wanted_source(arguments, settings);
  settings.data_only = true;
  std::vector<std::string> omissions;
  settings.omit_equality = [&](const std::string& cause) {
    omissions.push_back("the merging of individuals: " + cause +
                        " makes them the same in a way that depends on the data.");
  };
  const auto graph = load_graph(std::move(settings));
  out::Document document = r2rml::export_graph(*graph);
  document.omissions.insert(document.omissions.begin(), omissions.begin(), omissions.end());
  if (source) keep_one_source(document, *source);
  for (const std::string& omission : document.omissions) warn("the mapping leaves out " + omission);
  write_to_stdout(out::write_mapping(std::move(document)));
}

}  // namespace cw::cli
