// What an engine can work out about values exactly as XSD would, and how to ask it. Where it
// can't, these say so, and the caller does the work itself.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "drivers/sql/tree.hpp"

namespace cw::sql {

// A value to look for in a column, in ISO notation: "-1.5", "1.0E2", "true",
// "2024-03-01T10:00:00Z", hex digits for bytes. If `fits` is false it is the engine's own text for
// something that is no value of the column's type.
struct Sought {
  std::string text;
  bool fits = true;
};

// One way in which a column's values read. Those that don't fit its type read as text.
struct Reading {
  db::Type type = db::Type::text;
  Expr when;  // of a value that is not NULL
  // Compares by value with others of its type, numbers with numbers, text by code point.
  std::optional<Expr> value;
  bool exact = true;  // if not, `when` holds for other values too
  bool zoned = false;
  bool not_a_number = false;
};

// Rows that agree in `keys` have the same value.
struct Identity {
  std::vector<Expr> keys;
  bool exact = true;  // and the other way round; then the last key alone is enough
};

struct Sum {
  Expr value;
  Item item;
};

// A number below `digest_modulus` that every engine, and our own process, makes of a value alike.
// Of an integer it is its magnitude modulo that; of anything else, the first seven hex digits of
// the MD5 of its ISO spelling in UTF-8.
struct Digest {
  Expr value;  // a 64-bit integer
  Expr when;   // it is right; of a value that is not NULL
};
constexpr std::uint64_t digest_modulus = 2'147'483'647;

Expr plus(Expr a, Expr b);
Expr minus(Expr a, Expr b);
// Multiplies a digest by a number below the modulus, modulo that.
Expr scrambled(Expr value, std::uint64_t multiplier);
Expr between(Expr value, Expr least, Expr most);
// That `text` is LIKE `prefix` followed by anything.
Expr begins_like(Expr text, std::string_view prefix);
// That a date is one which every engine prints as ISO does.
Expr has_four_digit_year(Expr date);

class Comparisons {
 public:
  virtual ~Comparisons() = default;

  // True at least where the column holds `sought`, and able to use an index.
  virtual Expr may_hold(const Operand& value, const Sought& sought) const = 0;
  // Whether `may_hold` is true nowhere else.
  virtual bool holds_exactly(const db::Column& column, const Sought& sought) const = 0;
  // True at least where a value of the column's type is at or above `bound` (or below), for when
  // its reading can't use an index.
  virtual Expr may_pass(const Operand& /*value*/, bool /*above*/,
                        const std::string& /*bound*/) const {
    return truth(true);
  }
  // True at least where a text column's value begins with `prefix`, and able to use an index.
  virtual Expr may_start_with(const Operand& /*value*/, const std::string& /*prefix*/) const {
    return truth(true);
  }
  // That the two are the same value of one type, in a way that an index can serve.
  virtual std::optional<Expr> same(const Operand& a, const Operand& b) const = 0;

  virtual std::vector<Reading> readings(const Operand& value) const = 0;
  // An ISO text as something to compare with a reading of `column`.
  virtual std::optional<Expr> constant(db::Type type, const std::string& text,
                                       const db::Column& column) const;
  virtual Identity identity(const Operand& value) const = 0;
  // The same among the rows of a table, for a column of a key that is grouped by as a whole.
  virtual Identity identity_in_key(const Operand& value) const { return identity(value); }
  // Sort by value, and then the values that don't fit, by code point. None if that can't be done.
  virtual std::vector<Expr> sort_keys(const Operand& value) const = 0;

  // The greatest of a reading's values, in a way that an index can serve; or none. That of the
  // values which fit need be right only where all do.
  virtual std::optional<Expr> greatest(const Operand& /*value*/, const Reading& /*reading*/) const {
    return std::nullopt;
  }
  // Of a reading's values, and zero for none.
  virtual std::optional<Sum> sum(db::Type type, const Expr& value) const;
  // An integer column's value in a type that holds the sum of a thousand like it, or of numbers
  // of 15 digits. None if the engine has no such type.
  virtual std::optional<Expr> widened(const Operand& /*integer*/) const { return std::nullopt; }
  // Where `part` first occurs in a text reading's value, from 1, or 0.
  virtual Expr position(const Expr& text, const Expr& part) const;
  // An integer's digits and then `suffix`, to be sorted by code point.
  virtual Expr digits(const Expr& integer, const std::string& suffix) const = 0;
  virtual Expr is_null(const Operand& value) const;
  virtual std::optional<Digest> digest(const Operand& value) const = 0;
};

// Whether an ISO date, or date and time, has a year from 1 to 9999, which every engine can read.
bool has_plain_year(std::string_view iso);

}  // namespace cw::sql
