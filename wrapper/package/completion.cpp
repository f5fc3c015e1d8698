#include "wrapper/package/completion.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "wrapper/cli/manual.hpp"

namespace cw::package {
namespace {

using cli::Option;
using cli::Verb;

// The names of the data sources, a line each. It reads alike in the three shells.
constexpr std::string_view list_data_sources =
    R"sh(sh -c 'sed -n "/^\[ODBC/!s/^\[\(.*\)\].*/\1/p" "${ODBCINI:-$HOME/.odbc.ini}" )sh"
    R"sh("${ODBCSYSINI:-/etc}/odbc.ini"' 2>/dev/null)sh";

// Bash splits --x=y into three words. Each case gives `offer` what compgen is to list.
constexpr std::string_view bash_script = R"sh(# Completion for cross-wrap in bash.
# shellcheck shell=bash disable=SC2016
_cross_wrap() {
  local word=${COMP_WORDS[COMP_CWORD]} verb='' option='' before i offer=() name
  for ((i = 1; i < COMP_CWORD; i++)); do
    before=${COMP_WORDS[i]}
    [[ $before == = ]] && continue
    if [[ -n $option ]]; then option=''; continue; fi
    case $before in
      @VALUED@) option=$before ;;
      @VERBS@) verb=${verb:-$before} ;;
    esac
  done
  [[ $word == = ]] && word=''
  COMPREPLY=()
  if [[ $option == --dsn ]]; then
    while read -r name; do
      [[ $name == "$word"* ]] && COMPREPLY+=("${name// /\\ }")
    done < <(@SOURCES@)
    return 0
  elif [[ -n $option ]]; then
    case $verb$option in
@VALUES@    esac
  elif [[ $word == -* ]]; then
    case $verb in
@OPTIONS@    esac
  else
    case $verb in
@OPERANDS@    esac
  fi
  [[ ${offer[0]-} == -[fd] ]] && compopt -o filenames 2>/dev/null
  ((${#offer[@]} == 0)) || mapfile -t COMPREPLY < <(compgen "${offer[@]}" -- "$word")
}
complete -F _cross_wrap cross-wrap
)sh";

constexpr std::string_view zsh_script = R"sh(#compdef cross-wrap
_cross_wrap_sources() {
  local names=(${(f)"$(@SOURCES@)"})
  compadd -a names
}
local own=() verbs=(@VERBS@)
case ${${words[2,CURRENT-1]:*verbs}[1]} in
@OWN@esac
_arguments -S $own \
@SHARED@  '1:verb:((@DESCRIBED@))'
)sh";

bool is_file(std::string_view placeholder) {
  return has_text(placeholder, "FILE");
}

std::string choices_of(const Option& option) {
  return join({option.choices.begin(), option.choices.end()}, " ");
}

std::vector<std::string> spellings(const Option& option) {
  std::vector<std::string> names{fmt::format("--{}", option.name)};
  if (option.letter != 0) names.push_back(fmt::format("-{}", option.letter));
  return names;
}

std::string verb_names(std::string_view separator) {
  std::vector<std::string> names;
  for (const Verb& verb : cli::verbs()) names.emplace_back(verb.name);
  return join(names, separator);
}

std::string filled(std::string_view script,
                   std::initializer_list<std::pair<std::string_view, std::string>> holes) {
  std::string text = replace_all(script, "@SOURCES@", list_data_sources);
  for (const auto& [hole, filling] : holes) text = replace_all(text, hole, filling);
  return text;
}

std::string bash_case(std::string_view pattern, std::string_view offer) {
  return fmt::format("      {}) offer=({}) ;;\n", pattern, offer);
}

std::string bash_words(const std::string& words) {
  return "-W '" + words + "'";
}

// An option that several entries share is told apart by the verb; before one, the first counts.
std::string bash_value_case(const Option& option) {
  std::string offer = option.choices.empty() ? "" : bash_words(choices_of(option));
  if (is_file(option.value)) offer = "-f";
  if (option.value == "DIR") offer = "-d";
  if (offer.empty()) return {};
  std::vector<std::string> patterns;
  for (const std::string& name : spellings(option)) {
    if (option.verbs.empty()) {
      patterns.push_back("*" + name);
    } else if (cli::find_option(option.name) == &option) {
      patterns.push_back(name);
    }
    for (const std::string_view verb : option.verbs) patterns.push_back(std::string(verb) + name);
  }
  return bash_case(join(patterns, " | "), offer);
}

// Before the verb, any option may stand.
std::string bash_options_case(std::string_view verb) {
  std::vector<std::string> names;
  for (const Option& option : cli::options()) {
    if (cli::find_option(option.name) == &option && (verb.empty() || cli::suits(option.name, verb)))
      names.push_back(spellings(option)[0]);
  }
  return bash_case(enclose(verb), bash_words(join(names, " ")));
}

std::string zsh_text(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (contains(std::string_view("\\[]:$`\""), c)) escaped += '\\';
    escaped += c == '\'' ? R"('\'')" : std::string(1, c);
  }
  return escaped;
}

std::string zsh_options(const Verb* verb) {
  std::string text;
  for (const Option* option : cli::own_options(verb)) {
    std::string action = option->choices.empty() ? " " : "(" + choices_of(*option) + ")";
    if (is_file(option->value)) action = "_files";
    if (option->value == "DIR") action = "_files -/";
    if (option->name == "dsn") action = "_cross_wrap_sources";
    const bool flag = option->value.empty();
    for (const std::string& name : spellings(*option)) {
      text += fmt::format("  '*{}{}[{}]{}' \\\n", name, flag || name.size() == 2 ? "" : "=",
                          zsh_text(option->help),
                          flag ? "" : ":" + zsh_text(option->value) + ":" + action);
    }
  }
  return text;
}

std::string fish_text(std::string_view text) {
  return "'" + replace_all(replace_all(text, "\\", "\\\\"), "'", "\\'") + "'";
}

std::string fish_option(const Option& option) {
  std::string line = fmt::format("complete -c cross-wrap -l {}", option.name);
  if (option.letter != 0) line += fmt::format(" -s {}", option.letter);
  if (!option.verbs.empty()) {
    line += " -n '__fish_seen_subcommand_from " +
            join({option.verbs.begin(), option.verbs.end()}, " ") + "'";
  }
  if (!option.value.empty()) line += is_file(option.value) ? " -rF" : " -x";
  if (!option.choices.empty()) line += " -a " + fish_text(choices_of(option));
  if (option.value == "DIR") line += " -a '(__fish_complete_directories)'";
  if (option.name == "dsn") line += " -a " + fish_text(fmt::format("({})", list_data_sources));
  return line + " -d " + fish_text(option.help) + "\n";
}

}  // namespace

std::string bash_completion() {
  std::vector<std::string> valued;
  std::string values;
  for (const Option& option : cli::options()) {
    for (const std::string& name : spellings(option)) {
      if (!option.value.empty() && !contains(valued, name)) valued.push_back(name);
    }
    values += bash_value_case(option);
  }
  std::string options = bash_options_case("");
  std::string operands = bash_case("''", bash_words(verb_names(" ")));
  for (const Verb& verb : cli::verbs()) {
    options += bash_options_case(verb.name);
    if (is_file(verb.operands)) operands += bash_case(verb.name, "-f");
  }
  return filled(bash_script, {{"@VALUED@", join(valued, " | ")},
                              {"@VERBS@", verb_names(" | ")},
                              {"@VALUES@", values},
                              {"@OPTIONS@", options},
                              {"@OPERANDS@", operands}});
}

std::string zsh_completion() {
  std::string own;
  std::vector<std::string> described;
  for (const Verb& verb : cli::verbs()) {
    own += fmt::format("{}) own=( \\\n{}{}  ) ;;\n", verb.name, zsh_options(&verb),
                       is_file(verb.operands) ? "  '*:file:_files'\n" : "");
    described.push_back(fmt::format("{}\\:\"{}\"", verb.name, zsh_text(verb.help)));
  }
  return filled(zsh_script, {{"@VERBS@", verb_names(" ")},
                             {"@OWN@", own},
                             {"@SHARED@", zsh_options(nullptr)},
                             {"@DESCRIBED@", join(described, " ")}});
}

std::string fish_completion() {
  std::string text = "# Completion for cross-wrap in fish.\ncomplete -c cross-wrap -f\n";
  for (const Verb& verb : cli::verbs()) {
    text +=
        fmt::format("complete -c cross-wrap -n 'not __fish_seen_subcommand_from {}' -a {} -d {}\n",
                    verb_names(" "), verb.name, fish_text(verb.help));
    if (is_file(verb.operands))
      text +=
          fmt::format("complete -c cross-wrap -n '__fish_seen_subcommand_from {}' -F\n", verb.name);
  }
  for (const Option& option : cli::options()) text += fish_option(option);
  return text;
}

}  // namespace cw::package
