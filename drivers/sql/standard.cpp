#include "drivers/sql/standard.hpp"

#include "drivers/sql/comparisons.hpp"

namespace cw::sql {
namespace {

using db::Type;

// Engines that we don't know agree only on integers.
class StandardComparisons final : public Comparisons {
 public:
  Expr may_hold(const Operand& value, const Sought& sought) const override {
    return holds_exactly(*value.column, sought) ? equal(value.expr, number(sought.text)) : Expr();
  }

  bool holds_exactly(const db::Column& column, const Sought& sought) const override {
    return column.type == Type::integer && sought.fits;
  }

  std::optional<Expr> same(const Operand& a, const Operand& b) const override {
    if (a.column->type != Type::integer || b.column->type != Type::integer) return std::nullopt;
    return equal(a.expr, b.expr);
  }

  std::vector<Reading> readings(const Operand& value) const override {
    const Type type = value.column->type;
    return {{type, {}, type == Type::integer ? std::optional(value.expr) : std::nullopt}};
  }

  Identity identity(const Operand& value) const override { return {{value.expr}, false}; }
  std::vector<Expr> sort_keys(const Operand& /*value*/) const override { return {}; }

  std::optional<Digest> digest(const Operand& /*value*/) const override { return std::nullopt; }

  Expr digits(const Expr& integer, const std::string& suffix) const override {
    return form("(CAST($0 AS VARCHAR(40)) || $1)", {integer, string(suffix)});
  }
};

class StandardGrammar final : public Grammar {
 public:
  Limits limits() const override { return {.tables = 60}; }
  const Comparisons* comparisons() const override { return &comparisons_; }

 protected:
  Item select_value(const Operand& value) const override { return {value.expr}; }

 private:
  StandardComparisons comparisons_;
};

}  // namespace

const Grammar* grammar_for_views(const Grammar* own) {
  static const StandardGrammar standard;
  return own->comparisons() != nullptr ? own : &standard;
}

Expr plain_value(const Operand& value, const Grammar& grammar) {
  const Item item = grammar.select(value);
  return item.wire == db::Wire::tagged ? value.expr : item.expr;
}

Expr replaced(Expr text, std::string_view from, std::string_view to) {
  return form("replace($0, $1, $2)", {std::move(text), string(from), string(to)});
}

}  // namespace cw::sql
