#include "drivers/sql/stencil.hpp"

#include <atomic>

#include "drivers/base/text.hpp"
#include "drivers/sql/printer.hpp"

namespace cw::sql {
namespace {

// It stands on both sides of a hole's number while we print. No statement can hold one.
constexpr char hole_mark = '\0';

void change_literals_in(Expr& expr, const std::function<void(Expr&)>& change) {
  for (Expr& part : expr.parts) change_literals_in(part, change);
  if (expr.subquery) {
    Select changed = *expr.subquery;
    change_literals(changed, change);
    expr = exists(std::move(changed));
  }
  if (expr.kind == Expr::Kind::string || (expr.kind == Expr::Kind::form && is_number(expr.text)))
    change(expr);
}

bool reads_remote_table(const Select& select);

bool reads_remote_table(const Expr& expr) {
  return (expr.subquery && reads_remote_table(*expr.subquery)) ||
         std::ranges::any_of(expr.parts, [](const Expr& part) { return reads_remote_table(part); });
}

bool reads_remote_table(const Select& select) {
  bool found = std::ranges::any_of(
      select.from, [](const From& from) { return from.table != nullptr && from.table->remote; });
  Select(select).for_each_expr(
      [&](const Expr& expr) { found = found || reads_remote_table(expr); });
  return found;
}

bool groups_by_string(const Select& select, const std::function<bool(std::string_view)>& varies) {
  if (!select.is_grouped()) return false;
  Select shown{.items = select.items, .group_by = select.group_by, .order_by = select.order_by};
  bool found = false;
  change_literals(shown, [&](const Expr& literal) {
    found = found || (literal.kind == Expr::Kind::string && varies(literal.text));
  });
  return found;
}

}  // namespace

std::string Stencil::fill(std::span<const std::string> spelled) const {
  std::string text = texts[0];
  for (size_t i = 0; i < holes.size(); ++i) text.append(spelled[holes[i]]).append(texts[i + 1]);
  return text;
}

std::vector<std::string> Filling::spelled(const Grammar& grammar) const {
  std::vector<std::string> texts;
  texts.reserve(values.size());
  for (const Expr& value : values)
    texts.push_back(value.kind == Expr::Kind::string ? grammar.literal(value) : value.text);
  return texts;
}

void change_literals(Select& select, const std::function<void(Expr&)>& change) {
  select.for_each_expr([&](Expr& expr) { change_literals_in(expr, change); });
}

// Each use of a string gets a hole of its own, since each may be read as another type.
std::optional<Stencil> make_stencil(Select select, const Grammar& grammar,
                                    const std::function<bool(std::string_view)>& varies) {
  static std::atomic<std::uint64_t> made = 0;
  if (reads_remote_table(select)) return std::nullopt;
  Stencil stencil{
      .id = ++made, .wires = select.wires(), .takes_parameters = !groups_by_string(select, varies)};
  std::vector<Expr>& literals = stencil.literals;
  change_literals(select, [&](Expr& literal) {
    if (!varies(literal.text)) return;
    const size_t index = literal.kind == Expr::Kind::string
                             ? literals.size()
                             : std::ranges::find(literals, literal) - literals.begin();
    if (index == literals.size()) literals.push_back(literal);
    literal = form(hole_mark + std::to_string(index) + hole_mark);
  });
  const std::string text = print(select, grammar);
  for (const std::string_view piece : split(text, hole_mark)) {
    if (stencil.texts.size() == stencil.holes.size()) {
      stencil.texts.emplace_back(piece);
    } else {
      stencil.holes.push_back(std::stoul(std::string(piece)));
    }
  }
  return stencil;
}

}  // namespace cw::sql
