#include "wrapper/cli/config.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/read/encoding.hpp"
#include "wrapper/cli/console.hpp"
#include "wrapper/cli/manual.hpp"

namespace cw::cli {
namespace {

namespace fs = std::filesystem;

// TOML's tables are unordered, but the first source has a part to play.
std::vector<std::pair<std::string, const toml::node*>> in_file_order(const toml::table& table) {
  std::vector<std::pair<std::string, const toml::node*>> entries;
  for (const auto& [key, node] : table) entries.emplace_back(key.str(), &node);
  std::ranges::sort(entries, [](const auto& a, const auto& b) {
    return a.second->source().begin < b.second->source().begin;
  });
  return entries;
}

class ConfigReader {
 public:
  explicit ConfigReader(fs::path path) : path_(std::move(path)) {}

  Arguments read() const {
    Arguments config;
    const toml::table root = parse();
    for (const auto& [key, node] : in_file_order(root)) {
      if (key != "source") {
        add(config.settings, key, *node, option_names(""));
        continue;
      }
      for (const auto& [name, source] : in_file_order(as_table(*node))) {
        config.source_tables.push_back(read_source(name, *source));
      }
    }
    return config;
  }

 private:
  // toml++ quotes what it could not read, which may be part of a password.
  toml::table parse() const {
    try {
      return toml::parse(rdf::decode_text(read_file(path_), path_.string(), &warn).text);
    } catch (const toml::parse_error& error) {
      const std::string_view reason = error.description();
      fail(error.source(), std::string(reason.substr(0, reason.find(", saw"))));
    }
  }

  const toml::table& as_table(const toml::node& node) const {
    if (!node.is_table()) fail(node.source(), "a source is a table, written [source.NAME]");
    return *node.as_table();
  }

  Settings read_source(const std::string& name, const toml::node& node) const {
    Settings source;
    source.add("name", name);
    for (const auto& [key, value] : in_file_order(as_table(node))) {
      add(source, key, *value,
          {"dsn", "db", "user", "password-env", "base", "include", "exclude", "where", "dialect",
           "mapping"});
    }
    if (source.all("dsn").size() + source.all("db").size() != 1) {
      fail(node.source(), "the source " + enclose(name) + " needs one dsn or one db");
    }
    return source;
  }

  void add(Settings& settings, const std::string& key, const toml::node& node,
           const std::vector<std::string>& known) const {
    const std::string name = replace_all(key, "_", "-");
    if (!contains(known, name) || is_one_of(name, {"config", "help", "version"})) {
      fail(node.source(),
           "there is no setting " + enclose(key) + " here." + did_you_mean(name, known));
    }
    const Option& option = *find_option(name);
    const toml::array* list = node.as_array();
    if (list == nullptr) {
      settings.add(name, value_of(option, node));
      return;
    }
    if (name == "include" && list->empty())
      warn(path_.string() + ": an empty include is like none, so every table is shown");
    for (const toml::node& member : *list) settings.add(name, value_of(option, member));
  }

  std::string value_of(const Option& option, const toml::node& node) const {
    if (option.value.empty()) {
      if (!node.is_boolean()) fail(node.source(), fmt::format("{} is true or false", option.name));
      return node.value_or(false) ? "true" : "false";
    }
    if (node.is_integer()) return std::to_string(node.value_or(std::int64_t{0}));
    if (node.is_floating_point()) return fmt::format("{}", node.value_or(0.0));
    const std::string text = node.value_or(std::string());
    if (text.empty())
      fail(node.source(), fmt::format("{} needs a value in quotes: {}", option.name, option.value));
    return is_one_of(option.value, {"FILE", "DIR"}) ? (path_.parent_path() / text).string() : text;
  }

  [[noreturn]] void fail(const toml::source_region& place, const std::string& problem) const {
    throw UsageError(
        fmt::format("{}:{}:{}: {}", path_.string(), place.begin.line, place.begin.column, problem));
  }

  fs::path path_;
};

}  // namespace

void add_config(const fs::path& path, Arguments& arguments) {
  Arguments config = ConfigReader(path).read();
  const Settings& given = arguments.settings;
  const bool has_sources = given.has("dsn") || given.has("db");
  Settings merged;
  for (const auto& [name, value] : config.settings.entries()) {
    const bool adds_up = is_one_of(name, {"exclude", "where", "ak"});
    const bool replaced =
        is_one_of(name, {"dsn", "db"}) ? has_sources : given.has(name) && !adds_up;
    if (!replaced && suits(name, arguments.verb)) merged.add(name, value);
  }
  for (const auto& [name, value] : given.entries()) merged.add(name, value);
  arguments.settings = std::move(merged);
  (has_sources ? arguments.replaced_sources : arguments.source_tables) =
      std::move(config.source_tables);
}

}  // namespace cw::cli
