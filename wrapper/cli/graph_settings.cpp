#include "wrapper/cli/graph_settings.hpp"

#include <fmt/core.h>

#include <cstdlib>

#include "ak/attachments.hpp"
#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/rdf/iri.hpp"
#include "wrapper/cli/console.hpp"

namespace cw::cli {
namespace {

std::optional<std::string> password_from(const std::optional<std::string>& variable) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): nothing here changes the environment
  const char* value = std::getenv(variable.value_or("CROSS_WRAP_PASSWORD").c_str());
  if (value == nullptr && variable)
    throw UsageError("the variable that password-env names is not set");
  return value != nullptr && *value != 0 ? std::optional<std::string>(value) : std::nullopt;
}

mapping::Selection selection_of(const Settings& settings) {
  return {settings.all("include"), settings.all("exclude"), settings.all("where")};
}

std::string checked_base(const std::string& base) {
  std::optional<std::string> fault = is_utf8(base) ? rdf::iri_fault(base) : "it is not UTF-8";
  if (!rdf::is_absolute_iri(base)) fault = "it has no scheme, such as http://";
  if (base.find_first_of("#?") != std::string::npos)
    fault = "it holds # or ?, and we add paths and fragments to it";
  if (fault) throw UsageError(fmt::format("{} can't be the base: {}", enclose(base), *fault));
  return base.ends_with('/') || base.ends_with(':') ? base : base + "/";
}

SourceSettings source_of(const Settings& own, const Settings& shared) {
  const auto either = [&](std::string_view name) {
    return own.has(name) ? own.last(name) : shared.last(name);
  };
  SourceSettings source{{own.last("dsn").value_or(""), own.last("db").value_or(""),
                         own.last("name").value_or(""), either("user").value_or(""),
                         password_from(either("password-env")), either("dialect").value_or("")},
                        own.last("base").value_or(""),
                        selection_of(own)};
  for (const std::string& file : own.all("mapping")) source.mapping_files.emplace_back(file);
  return source;
}

// Naming a source again on the command line must not uncover what the config file hides of it.
void keep_hidden(SourceSettings& source, const Arguments& arguments) {
  for (const Settings& table : arguments.replaced_sources) {
    const std::string file =
        db::database_file({table.last("dsn").value_or(""), table.last("db").value_or("")});
    std::error_code ignored;
    if (table.last("name") == source.request.name || table.last("dsn") == source.request.dsn ||
        std::filesystem::equivalent(file, db::database_file(source.request), ignored)) {
      source.selection = selection_of(table);
    }
  }
}

std::vector<SourceSettings> sources_of(const Arguments& arguments) {
  std::vector<SourceSettings> sources;
  for (const auto& [name, value] : arguments.settings.entries()) {
    if (name != "dsn" && name != "db") continue;
    Settings own;
    own.add(name, value);
    sources.push_back(source_of(own, arguments.settings));
  }
  for (const Settings& own : arguments.source_tables)
    sources.push_back(source_of(own, arguments.settings));
  if (const std::optional<std::string> name = arguments.settings.last("name")) {
    if (sources.size() != 1)
      throw UsageError(
          "--name renames a lone source. Name several in the config file, as [source.NAME].");
    sources[0].request.name = *name;
  }
  std::set<std::string> names;
  for (SourceSettings& source : sources) {
    source.request.name = db::source_name(source.request);
    keep_hidden(source, arguments);
    if (!names.insert(source.request.name).second) {
      throw UsageError("two sources are named " + enclose(source.request.name) +
                       ". Give them names of their own in the config file, as [source.NAME].");
    }
  }
  return sources;
}

void set_named_base(std::vector<SourceSettings>& sources, const std::string& name,
                    const std::string& base) {
  const auto source = std::ranges::find_if(
      sources, [&](const SourceSettings& s) { return s.request.name == name; });
  if (source == sources.end()) throw UsageError("--base: there is no source " + enclose(name));
  source->base = base;
}

// With several sources, a base for all of them gets each one's name added.
void set_bases(std::vector<SourceSettings>& sources, const Settings& settings) {
  std::string shared = "http://localhost:2020/";
  for (const std::string& base : settings.all("base")) {
    const size_t equals = base.find('=');
    if (equals != std::string::npos && equals < base.find(':')) {
      set_named_base(sources, base.substr(0, equals), base.substr(equals + 1));
    } else if (sources.size() == 1) {
      sources[0].base = base;
    } else {
      shared = checked_base(base);
    }
  }
  std::set<std::string> bases;
  for (SourceSettings& source : sources) {
    source.base = checked_base(source.base.empty() ? shared + rdf::iri_safe(source.request.name)
                                                   : source.base);
    if (!bases.insert(source.base).second)
      throw UsageError("two sources have the base " + source.base);
  }
}

mapping::ViewOptions view_options(const Settings& settings) {
  const std::vector<std::string> views = settings.all("view");
  for (const std::string& view : views) {
    if (view != "cross" && view != "direct")
      throw UsageError("--view is cross or direct, not " + enclose(view));
  }
  return {views.empty() || contains(views, "cross"), contains(views, "direct"),
          settings.is_on("surrogate-keys")};
}

// NAME=FILE is for one source. A file that has such a name can be written ./NAME=FILE.
void add_mapping(GraphSettings& settings, const std::string& argument) {
  if (settings.sources.empty())
    throw UsageError("--mapping needs a database: --db FILE or --dsn NAME");
  for (SourceSettings& source : settings.sources) {
    if (!argument.starts_with(source.request.name + "=")) continue;
    source.mapping_files.emplace_back(argument.substr(source.request.name.size() + 1));
    return;
  }
  settings.mapping_files.emplace_back(argument);
}

}  // namespace

GraphSettings graph_settings(const Arguments& arguments, Sources sources) {
  const Settings& given = arguments.settings;
  GraphSettings settings{sources_of(arguments), "", selection_of(given), view_options(given)};
  if (settings.sources.empty() && sources == Sources::required)
    throw UsageError("name a database, with --db FILE or --dsn NAME");
  if (settings.sources.empty()) {
    settings.base = given.last("base").value_or("");
    if (given.has("base") &&
        (!rdf::is_absolute_iri(settings.base) || rdf::iri_fault(settings.base)))
      throw UsageError("--base takes an absolute IRI");
  } else {
    set_bases(settings.sources, given);
    settings.base = settings.sources[0].base;
  }
  settings.view_is_named = given.has("view");
  for (const std::string& argument : given.all("mapping")) add_mapping(settings, argument);
  for (const std::string& file : given.all("ak")) settings.knowledge_files.emplace_back(file);
  if (!given.is_on("no-attached") && !settings.sources.empty())
    settings.attachment_list = attachment_list(arguments, settings);
  settings.infer = !given.is_on("no-infer");
  settings.data_only = given.is_on("data-only");
  settings.strict = given.is_on("strict");
  return settings;
}

std::shared_ptr<const LiveGraph> load_graph(GraphSettings settings) {
  return GraphLoader(std::move(settings), &warn, &note).load();
}

query::Options query_options(const Settings& settings) {
  query::Options options;
  options.pushdown = !settings.is_on("no-pushdown");
  options.memory = settings.bytes("max-memory", options.memory);
  return options;
}

std::filesystem::path attachment_list(const Arguments& arguments, const GraphSettings& settings) {
  const std::string folder = arguments.settings.last("ak-dir").value_or("");
  if (std::error_code ignored; !folder.empty() && !std::filesystem::is_directory(folder, ignored)) {
    throw Error("--ak-dir: there is no folder " + folder);
  }
  return ak::attachment_list(folder, settings.sources[0].request.name);
}

}  // namespace cw::cli
