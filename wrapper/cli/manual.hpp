// The verbs and options that there are, and the help made from them.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "wrapper/cli/arguments.hpp"

namespace cw::cli {

struct Option {
  std::string_view name;
  std::string_view value;  // what to call it in help; empty for a flag
  std::string_view help;
  std::vector<std::string_view> verbs;  // none for all
  char letter = 0;
  std::vector<std::string_view> choices;  // for the shell to complete
};

struct Verb {
  std::string_view name;
  std::string_view operands;  // empty if it takes none
  std::string_view help;
  std::string_view example;
  void (*run)(const Arguments&) = nullptr;
};

std::span<const Option> options();
std::span<const Verb> verbs();
// Those that the verb adds, or with null those that all verbs share.
std::vector<const Option*> own_options(const Verb* verb);
const Option* find_option(std::string_view name);
// An option may be listed several times, with different help for different verbs.
bool suits(std::string_view name, std::string_view verb);
const Verb* find_verb(std::string_view name);
std::vector<std::string> option_names(const std::string& prefix);

// For one verb, or with null for the program.
std::string help_text(const Verb* verb);

}  // namespace cw::cli
