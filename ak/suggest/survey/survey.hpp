// What the names and a sample of rows tell of each table, and the keys that it has or is offered.
#pragma once

#include <cstdint>

#include "ak/suggest/survey/probe.hpp"
#include "ak/suggest/survey/words.hpp"
#include "mapping/views/view.hpp"

namespace cw::suggest {

// Of a value or a key's values. Zero for NULL.
using Hash = std::uint64_t;
Hash hash_of(std::string_view text);
Hash combined(Hash first, Hash next);

struct Column {
  Words words;  // less a prefix that all its table's columns have
  // Its type, or if it has none that of the values in the sample.
  db::Type form = db::Type::text;
  std::vector<Hash> values;  // of each row of the sample
  std::vector<Hash> sorted;  // those that are not NULL, once each
  size_t filled = 0;
  size_t longest = 0;
  bool is_plural = false;  // its name is
  bool has_misfits = false;
  bool is_whole_numbers = true;  // each value is, whatever the type
  std::int64_t least = INT64_MAX;
  std::int64_t most = INT64_MIN;
  bool is_echo = false;     // it is a view's, and a table has a column of its name
  bool is_claimed = false;  // a suggestion merges its cells, which no other may then do

  size_t distinct() const { return sorted.size(); }
  bool has(Hash value) const { return std::ranges::binary_search(sorted, value); }
};

// A foreign key, declared or suggested.
struct Reference {
  mapping::Link link;
  std::vector<std::string> needs;  // the suggestion that declares it, if any
  bool dangles = false;
};

struct Table {
  size_t index = 0;  // of its relation
  const db::Table* definition = nullptr;
  size_t source = 0;
  std::string label;
  Words words;                  // less a prefix such as "tbl"
  std::vector<Column> columns;  // as in `definition`
  db::Key sampled;              // the shown columns, but for pictures and the like
  size_t rows = 0;              // in the sample
  bool is_whole = false;        // the sample is all of it

  // These grow as suggestions are made.
  db::Key key;
  std::vector<std::string> key_needs;
  std::vector<db::Key> unique_keys;  // beside `key`
  std::vector<Reference> references;
  std::optional<size_t> parent;    // the table that it is a subclass of
  bool is_kind_of_parent = false;  // the knowledge or the names say so, and not just the keys
  db::Key address;                 // the columns of its own, if they are a compound
  std::optional<size_t> address_country;  // which has a cell of its own
  std::vector<std::string> address_needs;

  bool is_view() const { return definition->kind == db::TableKind::view; }
  bool has_echoes() const { return std::ranges::any_of(columns, &Column::is_echo); }
  bool is_unique(const db::Key& some) const;
  bool refers_by(size_t column) const;  // also to a table that is not shown
  bool refers_to(size_t table) const;
  // Neither a key nor a reference, nor a view's copy of another column.
  bool is_attribute(size_t column) const;
  const std::string& name_of(size_t column) const { return definition->columns[column].name; }
  // "order.status", or "line (order, number)".
  std::string label_of(const db::Key& some) const;
  // A column's words, less the table's in front: "name" for "product_name".
  Words own_words(size_t column) const;
};

// One for each of the relations, in their order. `sampled` is empty for one that is not among
// `wanted`, or can't be read.
std::vector<Table> survey(const mapping::View& view, const std::vector<bool>& wanted, Probe& probe,
                          size_t sample_rows);

}  // namespace cw::suggest
