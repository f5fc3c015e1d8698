// The command line and the config file, read into one list of settings that are still text.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace cw::cli {

// Options by their long names, in the order given. A flag that is on has the value "true".
class Settings {
 public:
  using Entry = std::pair<std::string, std::string>;

  void add(std::string name, std::string value) {
    entries_.emplace_back(std::move(name), std::move(value));
  }
  const std::vector<Entry>& entries() const { return entries_; }

  std::vector<std::string> all(std::string_view name) const;
  std::optional<std::string> last(std::string_view name) const;
  bool has(std::string_view name) const { return last(name).has_value(); }
  bool is_on(std::string_view name) const { return last(name) == "true"; }
  // Throws unless it is a whole number within the bounds.
  std::uint64_t number(std::string_view name, std::uint64_t fallback, std::uint64_t least,
                       std::uint64_t most) const;
  // Such as "2.5", and "512M".
  std::optional<std::chrono::duration<double>> seconds(std::string_view name) const;
  size_t bytes(std::string_view name, size_t fallback) const;

 private:
  std::vector<Entry> entries_;
};

struct Arguments {
  std::string verb;
  std::vector<std::string> operands;
  Settings settings;
  std::vector<Settings> source_tables;     // of the config file, each with its "name"
  std::vector<Settings> replaced_sources;  // the same, if the command line has sources
};

Arguments parse_arguments(std::vector<std::string> words);

}  // namespace cw::cli
