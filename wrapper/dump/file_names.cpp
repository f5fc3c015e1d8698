#include "wrapper/dump/file_names.hpp"

#include <fmt/core.h>

#include "drivers/base/hash.hpp"
#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"

namespace cw::dump {
namespace {

// Leaves room for the hash and the extensions within the usual 255 bytes.
constexpr size_t longest_name = 200;

// A hyphen is escaped wherever it could be taken for part of the "--" after a schema.
std::string escape(std::string_view name, bool beside_hyphens) {
  std::string result;
  for (size_t at = 0; at < name.size(); ++at) {
    const char& c = name[at];
    const bool at_edge = at == 0 || at + 1 == name.size();
    const bool hyphen =
        c == '-' && ((at > 0 && name[at - 1] == '-') || (at_edge && beside_hyphens));
    if (c == '/' || c == '%' || c == 0x7F || static_cast<unsigned char>(c) < 0x20 ||
        (c == '.' && at == 0) || hyphen) {
      append_hex(result += '%', {&c, 1});
    } else {
      result += c;
    }
  }
  return result.empty() ? "%" : result;
}

// The hash is the same on every machine, as the names must be.
std::string within_limit(std::string name) {
  if (name.size() <= longest_name) return name;

  size_t size = 0;
  while (size < longest_name) size += first_code_point(std::string_view(name).substr(size)).size;
  return fmt::format("{}~{:016x}", name.substr(0, size), stable_hash(name));
}

}  // namespace

std::string safe_file_name(std::string_view name) {
  return within_limit(escape(name, false));
}

std::string table_file_name(const db::Table& table) {
  if (table.in_default_schema) return safe_file_name(table.id.name);
  return within_limit(escape(table.id.schema, true) + "--" + escape(table.id.name, true));
}

}  // namespace cw::dump
