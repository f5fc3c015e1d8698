// Where a stored database keeps each class and property. It is written down in the database, and
// only ever grows, so that a user's SQL goes on working whatever is stored later.
#pragma once

#include <array>

#include "drivers/write/design.hpp"
#include "mapping/owl/axioms.hpp"

namespace cw::store {

// docs/reference/store-format.md specifies it. Whatever a reader of this version would misread
// needs the next.
constexpr std::int64_t format_version = 1;

// The two tables by which the others are found, so their names are fixed.
constexpr std::string_view version_table = "OWLStore";
constexpr std::string_view layout_table = "OWLLayout";

// Columns beside a value, each made when some value first needs it.
enum Companion : std::uint8_t {
  inferred_value,  // the value is inferred for as long as it equals this
  lexical_form,    // how the literal was spelled, if not canonically
  other_datatype,
  language_tag,
  spelled_value,  // the spelling holds for as long as the value equals this
};
constexpr size_t companion_count = 5;

struct Home {
  enum class Kind : std::uint8_t {
    own,             // one of the tables that every stored database has
    members,         // the table of a class
    pairs,           // a table of a property
    rest,            // the same, for what none of the property's columns takes
    column,          // of the subject's row
    inverse_column,  // of the object's row, holding the subject
  };
  Kind kind = Kind::own;
  std::string iri;  // of the class or property; of an own table, its usual name
  std::string table;
  std::string column;    // that holds a property's values
  std::string host;      // the class whose table has the column, or owl:Thing
  std::string only;      // it takes only members of this class, a part of a union
  std::string datatype;  // empty if the values are individuals
  std::array<std::string, companion_count> companions;

  bool is_column() const { return kind == Kind::column || kind == Kind::inverse_column; }
  bool is_property_table() const { return kind == Kind::pairs || kind == Kind::rest; }
  bool is_property() const { return is_column() || is_property_table(); }
  // From the row's individual to the value.
  owl::Role role() const { return {iri, kind == Kind::inverse_column}; }
};

class Layout {
 public:
  const std::vector<Home>& homes() const { return homes_; }
  void add(Home home);
  void set_companion(size_t home, Companion companion, std::string name);

  const std::string& own_table(std::string_view usual_name) const;
  bool has_own_table(std::string_view usual_name) const { return own_.contains(usual_name); }
  // Thing for owl:Thing, and empty for a class that has no table.
  std::string table_of_class(std::string_view iri) const;
  // Places in `homes`.
  std::optional<size_t> home_of_class(std::string_view iri) const;
  std::span<const size_t> homes_of_property(std::string_view iri) const;

  // The two fixed tables. Their rows point into this layout.
  db::FilledTable as_rows() const;
  // The revision counts the runs that changed something, which a server watches for.
  static db::FilledTable version_rows(std::int64_t revision = 0);
  static Layout from_rows(const db::FilledTable& table);

 private:
  std::vector<Home> homes_;
  std::map<std::string, size_t, std::less<>> own_;
  std::map<std::string, size_t, std::less<>> classes_;
  std::map<std::string, std::vector<size_t>, std::less<>> properties_;
};

// Empty unless the cell holds text.
std::string_view text_of(const db::Cell& cell);
// NULL for no text.
db::Cell text_or_null(std::string_view text);

}  // namespace cw::store
