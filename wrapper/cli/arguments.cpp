#include "wrapper/cli/arguments.hpp"

#include <fmt/core.h>
#include <CLI/CLI.hpp>

#include <charconv>
#include <cmath>

#include "drivers/base/error.hpp"
#include "drivers/base/numbers.hpp"
#include "drivers/base/text.hpp"
#include "wrapper/cli/config.hpp"
#include "wrapper/cli/console.hpp"
#include "wrapper/cli/manual.hpp"

namespace cw::cli {
namespace {

void declare_options(CLI::App& app) {
  app.set_help_flag();
  app.allow_extras();
  for (const Option& option : options()) {
    if (find_option(option.name) != &option) continue;
    std::string names = "--" + std::string(option.name);
    if (option.letter != 0) names += std::string(",-") + option.letter;
    CLI::Option* declared = option.value.empty() ? app.add_flag(names) : app.add_option(names);
    declared->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  }
}

Settings settings_given(const CLI::App& app) {
  Settings settings;
  std::map<const CLI::Option*, size_t> taken;
  for (const CLI::Option* option : app.parse_order()) {
    const std::string& name = option->get_lnames().at(0);
    const std::string& value = option->results().at(taken[option]++);
    const Option& known = *find_option(name);
    if (known.value.empty() && !is_one_of(value, {"true", "false"}))
      throw UsageError("--" + name + " takes no value");
    if (!known.value.empty() &&
        (value.empty() || find_option(value.starts_with("--") ? value.substr(2) : "") != nullptr)) {
      throw UsageError(fmt::format("--{} needs a value: {}", name, known.value));
    }
    settings.add(name, value);
  }
  return settings;
}

// CLI11 would take the word after "--x=" as the value.
void refuse_empty_values(const std::vector<std::string>& words) {
  for (const std::string& word : words) {
    if (word == "--") return;
    if (word.starts_with("--") && word.find('=') == word.size() - 1)
      throw UsageError(word + " needs a value");
  }
}

void take_operands(const std::vector<std::string>& words, Arguments& arguments) {
  bool options_ended = false;
  for (const std::string& word : words) {
    if (!options_ended && word == "--") {
      options_ended = true;
    } else if (!options_ended && word.size() > 1 && word[0] == '-') {
      const std::string name = word.substr(0, word.find('='));
      throw UsageError("there is no option " + name + "." + did_you_mean(name, option_names("--")));
    } else if (arguments.verb.empty()) {
      arguments.verb = word;
    } else {
      arguments.operands.push_back(word);
    }
  }
}

// A number, or 0 if there is none, and the unit after it in lower case.
std::pair<double, std::string> amount_in(std::string_view text) {
  double value = 0;
  const char* const end = std::from_chars(text.begin(), text.end(), value).ptr;
  return {std::isfinite(value) ? value : 0, lower(trim({end, text.end()}))};
}

void check_options_suit_verb(const Arguments& arguments) {
  if (find_verb(arguments.verb) == nullptr) return;
  for (const auto& [name, value] : arguments.settings.entries()) {
    if (!suits(name, arguments.verb)) {
      throw UsageError(fmt::format("{} takes no --{}", arguments.verb, name));
    }
  }
}

}  // namespace

std::vector<std::string> Settings::all(std::string_view name) const {
  std::vector<std::string> values;
  for (const auto& [key, value] : entries_) {
    if (key == name) values.push_back(value);
  }
  return values;
}

std::optional<std::string> Settings::last(std::string_view name) const {
  const std::vector<std::string> values = all(name);
  return values.empty() ? std::nullopt : std::optional(values.back());
}

std::uint64_t Settings::number(std::string_view name, std::uint64_t fallback, std::uint64_t least,
                               std::uint64_t most) const {
  const std::optional<std::string> text = last(name);
  if (!text) return fallback;
  const std::optional<std::uint64_t> value = read_number<std::uint64_t>(*text);
  if (!value || *value < least || *value > most) {
    throw UsageError(fmt::format("--{} takes a number from {} to {}, not {}", name, least, most,
                                 enclose(*text)));
  }
  return *value;
}

std::optional<std::chrono::duration<double>> Settings::seconds(std::string_view name) const {
  const std::optional<std::string> text = last(name);
  if (!text) return std::nullopt;
  const auto [value, unit] = amount_in(*text);
  if (!is_one_of(unit, {"", "s"}) || value <= 0)
    throw UsageError(
        fmt::format("--{} takes a number of seconds above 0, not {}", name, enclose(*text)));
  return std::chrono::duration<double>(value);
}

size_t Settings::bytes(std::string_view name, size_t fallback) const {
  const std::optional<std::string> text = last(name);
  if (!text) return fallback;
  const auto [value, unit] = amount_in(*text);
  const size_t power = unit.empty() ? 0 : std::string_view("bkmg").find(unit[0]);
  const double size = power > 3 ? 0 : std::ldexp(value, static_cast<int>(10 * power));
  if (size < 1024 || size > 0x1p60 ||
      !is_one_of(unit.substr(std::min<size_t>(1, unit.size())), {"", "b", "ib"})) {
    throw UsageError(fmt::format("--{} takes a size with its unit, such as 512M or 2G, not {}",
                                 name, enclose(*text)));
  }
  return static_cast<size_t>(size);
}

Arguments parse_arguments(std::vector<std::string> words) {
  refuse_empty_values(words);
  CLI::App app;
  declare_options(app);
  std::reverse(words.begin(), words.end());
  try {
    app.parse(words);
  } catch (const CLI::ParseError& error) {
    const std::string text = error.what();
    const Option* option =
        find_option(text.starts_with("--") ? text.substr(2, text.find(':') - 2) : "");
    if (option == nullptr) throw UsageError(text);
    throw UsageError(fmt::format("--{} needs a value: {}", option->name, option->value));
  }
  Arguments arguments;
  take_operands(app.remaining(), arguments);
  arguments.settings = settings_given(app);
  check_options_suit_verb(arguments);
  const std::vector<std::string> configs = arguments.settings.all("config");
  if (configs.size() > 1)
    warn("only the last --config is read, so nothing in " + configs.end()[-2] + " applies");
  if (!configs.empty()) add_config(configs.back(), arguments);
  return arguments;
}

}  // namespace cw::cli
