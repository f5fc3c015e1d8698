#include "wrapper/sparql/print.hpp"

#include <fmt/core.h>

#include <span>

#include "wrapper/sparql/functions.hpp"
#include "wrapper/sparql/spelling.hpp"

namespace cw::sparql {
namespace {

// How tightly a thing holds together. A part that is looser than its place needs gets brackets.
enum class Grip : std::uint8_t { any, either, both, comparison, sum, product, prefix, primary };

struct Operator {
  std::string_view mark;
  Grip grip = Grip::primary;
};

Operator operator_of(Op op) {
  // clang-format off
  switch (op) {
    case Op::logical_or:       return {" || ", Grip::either};
    case Op::logical_and:      return {" && ", Grip::both};
    case Op::equal:            return {" = ", Grip::comparison};
    case Op::not_equal:        return {" != ", Grip::comparison};
    case Op::less:             return {" < ", Grip::comparison};
    case Op::less_or_equal:    return {" <= ", Grip::comparison};
    case Op::greater:          return {" > ", Grip::comparison};
    case Op::greater_or_equal: return {" >= ", Grip::comparison};
    case Op::in:               return {" IN ", Grip::comparison};
    case Op::add:              return {" + ", Grip::sum};
    case Op::subtract:         return {" - ", Grip::sum};
    case Op::multiply:         return {" * ", Grip::product};
    case Op::divide:           return {" / ", Grip::product};
    case Op::logical_not:      return {"!", Grip::prefix};
    case Op::plus:             return {"+", Grip::prefix};
    case Op::minus:            return {"-", Grip::prefix};
    default:                   return {};
  }
  // clang-format on
}

Operator operator_of(Path::Kind kind) {
  // clang-format off
  switch (kind) {
    case Path::Kind::alternative:  return {"|", Grip::either};
    case Path::Kind::sequence:     return {"/", Grip::both};
    case Path::Kind::inverse:      return {"^", Grip::product};
    case Path::Kind::zero_or_one:  return {"?", Grip::prefix};
    case Path::Kind::zero_or_more: return {"*", Grip::prefix};
    case Path::Kind::one_or_more:  return {"+", Grip::prefix};
    default:                       return {};
  }
  // clang-format on
}

Grip tighter(Grip grip) {
  return static_cast<Grip>(static_cast<int>(grip) + 1);
}

class Printer {
 public:
  explicit Printer(const Query& query) : query_(query) {}

  template <typename Part>
  std::string text_of(const Part& part) && {
    bare(part);
    return std::move(out_);
  }

 private:
  static Grip grip_of(const Path& path) { return operator_of(path.kind).grip; }
  static Grip grip_of(const Expression& expression) { return operator_of(expression.op).grip; }

  template <typename Part>
  void add(const Part& part, Grip needed) {
    const bool brackets = grip_of(part) < needed;
    if (brackets) out_ += '(';
    bare(part);
    if (brackets) out_ += ')';
  }

  template <typename Part>
  void list(std::span<const Part> parts, std::string_view separator, Grip needed) {
    for (const Part& part : parts) {
      if (&part != parts.data()) out_ += separator;
      add(part, needed);
    }
  }

  void arguments(std::span<const Expression> all) {
    out_ += '(';
    list(all, ", ", Grip::any);
    out_ += ')';
  }

  void bare(const rdf::Term& term) { append_term(out_, term, query_.prefixes); }
  void bare(Variable variable) { out_.append("?").append(query_.variables.at(variable).name); }
  void bare(const Node& node) {
    std::visit([this](const auto& part) { bare(part); }, node);
  }

  void bare(const Path& path) {
    const auto [mark, grip] = operator_of(path.kind);
    if (path.kind == Path::Kind::link) {
      bare(path.property);
    } else if (path.kind == Path::Kind::negated) {
      out_ += "!(";
      list<Path>(path.parts, "|", Grip::any);
      out_ += ')';
    } else {
      if (path.kind == Path::Kind::inverse) out_ += mark;
      list<Path>(path.parts, mark, tighter(grip));
      if (grip == Grip::prefix) out_ += mark;
    }
  }

  void bare(const Expression& expression) {
    const auto [mark, grip] = operator_of(expression.op);
    const std::span<const Expression> parts = expression.arguments;
    if (grip == Grip::primary) {
      primary(expression);
    } else if (grip == Grip::prefix) {
      out_ += mark;
      add(parts[0], Grip::primary);
    } else {
      add(parts[0], grip == Grip::comparison ? tighter(grip) : grip);
      out_ += mark;
      if (expression.op == Op::in) {
        arguments(parts.subspan(1));
      } else {
        list(parts.subspan(1), mark, tighter(grip));
      }
    }
  }

  void primary(const Expression& expression) {
    if (expression.op == Op::constant) {
      bare(expression.term);
    } else if (expression.op == Op::variable) {
      bare(expression.variable);
    } else if (expression.op == Op::exists) {
      out_ += "EXISTS { ... }";
    } else {
      function_name(expression);
      arguments(expression.arguments);
    }
  }

  void function_name(const Expression& call) {
    for (const BuiltIn& function : built_ins()) {
      if (function.op != call.op) continue;
      out_ += function.name;
      return;
    }
    bare(call.term);
  }

  const Query& query_;
  std::string out_;
};

}  // namespace

std::string print(const Node& node, const Query& query) {
  return Printer(query).text_of(node);
}

std::string print(const Path& path, const Query& query) {
  return Printer(query).text_of(path);
}

std::string print(const Expression& expression, const Query& query) {
  return Printer(query).text_of(expression);
}

std::string print(const Aggregate& aggregate, const Query& query) {
  std::string inside = aggregate.distinct ? "DISTINCT " : "";
  inside += aggregate.argument ? print(*aggregate.argument, query) : "*";
  if (aggregate.separator != " ") append_quoted(inside.append("; SEPARATOR="), aggregate.separator);
  return fmt::format("{}({})", aggregate_names.at(static_cast<size_t>(aggregate.kind)), inside);
}

}  // namespace cw::sparql
