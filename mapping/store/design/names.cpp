#include "mapping/store/design/names.hpp"

#include <utf8proc.h>

#include <memory>

#include "drivers/base/hash.hpp"
#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "drivers/write/writing.hpp"

namespace cw::store {
namespace {

constexpr size_t most_bytes = 63;
constexpr size_t most_file_bytes = 200;  // an engine may name a file after a table
constexpr size_t ending_digits = 6;

bool is_allowed(char32_t c) {
  if (c < 0x80)
    return c == '_' || c == '-' || is_letter(static_cast<char>(c)) ||
           is_digit(static_cast<char>(c));
  const utf8proc_category_t category = utf8proc_category(static_cast<utf8proc_int32_t>(c));
  return c <= 0xFFFF && category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_ND;
}

std::string tidy(std::string_view wish) {
  std::string name;
  while (!wish.empty()) {
    const CodePoint next = first_code_point(wish);
    name += is_allowed(next.value) ? wish.substr(0, next.size) : "_";
    wish.remove_prefix(next.size);
  }
  return name.empty() || db::is_reserved_name(name) ? "_" + name : name;
}

// The longest start that leaves `room` for an ending.
std::string_view cut(std::string_view name, size_t room) {
  size_t size = 0;
  for (size_t in_file = 0; size < name.size();) {
    const size_t next = first_code_point(name.substr(size)).size;
    in_file += next > 1 || name[size] == '-' ? 5 : 1;
    if (size + next + room > most_bytes || in_file + room > most_file_bytes) break;
    size += next;
  }
  return name.substr(0, size);
}

std::string claim(std::set<std::string>& taken, std::string_view wish, std::string_view whose) {
  const std::string plain = tidy(wish);
  std::string name = plain;
  for (std::string seed(whose); cut(name, 0) != name || !taken.insert(folded(name)).second;
       seed += '+')
    name = std::string(cut(plain, ending_digits + 1)) + "_" + hash_digits(seed, ending_digits);
  return name;
}

// Ours, and those that engines give to every table.
std::set<std::string> reserved_columns() {
  return {"thing_id", "inferred", "iri",       "seq_id",    "subject_id",  "rowid",
          "_rowid_",  "oid",      "ctid",      "tableoid",  "xmin",        "xmax",
          "cmin",     "cmax",     "db_row_id", "db_trx_id", "db_roll_ptr", "fts_doc_id"};
}

}  // namespace

std::string folded(std::string_view name) {
  if (is_ascii(name)) return lower(name);
  utf8proc_uint8_t* bytes = nullptr;
  const utf8proc_ssize_t size = utf8proc_map(
      reinterpret_cast<const utf8proc_uint8_t*>(name.data()),
      static_cast<utf8proc_ssize_t>(name.size()), &bytes,
      // NOLINTNEXTLINE(bugprone-suspicious-enum-usage): the options are flags
      static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK));
  const std::unique_ptr<void, void (*)(void*)> owner(bytes, &std::free);
  return size < 0 ? lower(name) : std::string(reinterpret_cast<const char*>(bytes), size);
}

Names::Names(const Layout& layout, const db::Survey& database)
    : tables_{folded(version_table), folded(layout_table)} {
  for (const std::string& name : database.names) tables_.insert(folded(name));
  for (const auto& [name, table] : database.tables) {
    for (const db::Column& column : table.columns) columns_[name].insert(folded(column.name));
  }
  for (const Home& home : layout.homes()) {
    tables_.insert(folded(home.table));
    if (!home.is_property()) continue;
    columns_[home.table].insert(folded(home.column));
    for (const std::string& name : home.companions) columns_[home.table].insert(folded(name));
  }
}

std::string Names::table(std::string_view wish, std::string_view whose) {
  return claim(tables_, wish, whose);
}

std::string Names::column(const std::string& table, std::string_view wish, std::string_view whose) {
  std::set<std::string>& taken = columns_[table];
  taken.merge(reserved_columns());
  return claim(taken, wish, whose);
}

std::string Names::companion(const Home& home, Companion companion) {
  constexpr std::array<std::string_view, companion_count> words{"inferred", "lexical", "datatype",
                                                                "language", "spelled"};
  const std::string word(words[companion]);
  return column(home.table, home.is_column() ? home.column + "_" + word : word,
                home.iri + " " + word);
}

}  // namespace cw::store
