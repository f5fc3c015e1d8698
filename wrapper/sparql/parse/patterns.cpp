// Reads what stands between braces, and translates it as section 18.2.2 does.
#include <fmt/core.h>

#include <unordered_set>
#include <utility>

#include "wrapper/sparql/inspect.hpp"
#include "wrapper/sparql/parse/grammar.hpp"

namespace cw::sparql {
namespace {

// A group with its own filters still apart, because under OPTIONAL they see the left side too.
struct Body {
  PatternPtr pattern;
  std::optional<Expression> condition;
};

Body read_body(Context& in);

class GroupReader {
 public:
  explicit GroupReader(Context& in) : in_(in), block_{++in.blocks} {}

  Body read() && {
    while (!in_.at("}")) {
      if (at_triples(in_)) {
        read_triples(in_, block_);
        if (at_triples(in_)) in_.fail_expecting(R"("." or ";" or ",")");
      } else if (in_.accept("FILTER")) {
        filters_.push_back(read_constraint(in_));
      } else {
        end_block();
        read_element();
      }
      in_.accept(".");
    }
    end_block();
    Body body{take_all()};
    if (!filters_.empty()) body.condition = all_of(std::move(filters_));
    return body;
  }

 private:
  void read_element() {
    if (in_.at("{")) {
      add(read_union());
    } else if (in_.accept("OPTIONAL")) {
      Body right = read_body(in_);
      unscoped_.push_back(right.pattern);
      parts_ = {in_.make(LeftJoin{take_all(), right.pattern, std::move(right.condition)})};
    } else if (in_.accept("MINUS")) {
      parts_ = {in_.make(Minus{take_all(), read_group(in_)})};
    } else if (in_.accept("GRAPH")) {
      Node name = read_variable_or_iri(in_);
      add(in_.make(InGraph{std::move(name), read_group(in_)}));
    } else if (in_.accept("BIND")) {
      parts_ = {in_.within("(", ")", [this] { return read_binding(); })};
    } else if (in_.accept("VALUES")) {
      add(read_values(in_));
    } else if (in_.at("SERVICE")) {
      in_.refuse("SERVICE is not supported: a query here never reaches another endpoint");
    } else {
      in_.fail_expecting(R"(a triple, a keyword such as FILTER or OPTIONAL, or "}")");
    }
  }

  PatternPtr read_union() {
    PatternPtr first = read_group(in_);
    if (!in_.at("UNION")) return first;
    Union all;
    const auto add_branch = [&all](const PatternPtr& branch) {
      if (const auto* inner = std::get_if<Union>(&branch->node)) {
        all.parts.insert(all.parts.end(), inner->parts.begin(), inner->parts.end());
      } else {
        all.parts.push_back(branch);
      }
    };
    add_branch(first);
    while (in_.accept("UNION")) add_branch(read_group(in_));
    return in_.make(std::move(all));
  }

  PatternPtr read_binding() {
    Expression expression = read_expression(in_);
    in_.expect("AS");
    const Token name = in_.next();
    const Variable variable = read_variable(in_);
    for (const PatternPtr& part : std::exchange(unscoped_, {})) {
      for (const Variable bound : variables_in_scope(*part)) in_scope_.insert(bound);
    }
    if (!in_scope_.insert(variable).second) {
      in_.fail(name.offset,
               fmt::format("BIND needs a new variable, and {} is already in use", name.text));
    }
    return in_.make(Extend{take_all(), variable, std::move(expression)});
  }

  void end_block() {
    Block block = std::exchange(block_, {++in_.blocks});
    if (!block.triples.empty()) add(in_.make(Bgp{std::move(block.triples)}));
    for (PathPattern& path : block.paths) add(in_.make(std::move(path)));
  }

  void add(const PatternPtr& part) {
    parts_.push_back(part);
    unscoped_.push_back(part);
  }

  PatternPtr take_all() { return joined(in_, std::exchange(parts_, {})); }

  Context& in_;
  Block block_;
  std::vector<PatternPtr> parts_;  // to be joined
  std::vector<Expression> filters_;
  // Only BIND asks what is in scope, so parts wait in `unscoped_` until one comes.
  std::unordered_set<Variable> in_scope_;
  std::vector<PatternPtr> unscoped_;
};

Body read_body(Context& in) {
  return in.within(
      "{", "}", [&] { return in.at("SELECT") ? Body{read_subquery(in)} : GroupReader(in).read(); });
}

std::vector<Variable> read_columns(Context& in) {
  std::vector<Variable> columns;
  std::unordered_set<Variable> seen;
  while (!in.at(")")) {
    const Token name = in.next();
    columns.push_back(read_variable(in));
    if (!seen.insert(columns.back()).second) {
      in.fail(name.offset, fmt::format("VALUES lists {} twice", name.text));
    }
  }
  return columns;
}

std::optional<rdf::Term> read_cell(Context& in) {
  if (in.accept("UNDEF")) return std::nullopt;
  if (!at_constant(in)) in.fail_expecting("an IRI, a literal or UNDEF");
  return read_constant(in);
}

std::vector<std::optional<rdf::Term>> read_row(Context& in, size_t width) {
  const size_t offset = in.next().offset;
  std::vector<std::optional<rdf::Term>> row;
  in.expect("(");
  while (!in.accept(")")) row.push_back(read_cell(in));
  if (row.size() != width) {
    in.fail(offset, fmt::format("this row needs a value or UNDEF for each variable: {}, not {}",
                                width, row.size()));
  }
  return row;
}

}  // namespace

PatternPtr read_group(Context& in) {
  Body body = read_body(in);
  if (!body.condition) return body.pattern;
  return in.make(Filter{body.pattern, std::move(*body.condition)});
}

PatternPtr read_values(Context& in) {
  Values values;
  const bool bracketed = in.at("(");
  if (bracketed) {
    values.variables = in.within("(", ")", [&] { return read_columns(in); });
  } else {
    values.variables.push_back(read_variable(in));
  }
  in.expect("{");
  while (!in.accept("}")) {
    if (bracketed) {
      values.rows.push_back(read_row(in, values.variables.size()));
    } else {
      values.rows.emplace_back().push_back(read_cell(in));
    }
  }
  return in.make(std::move(values));
}

PatternPtr joined(Context& in, const std::vector<PatternPtr>& parts) {
  if (parts.size() == 1) return parts.front();
  Join join;
  for (const PatternPtr& part : parts) {
    const auto* bgp = std::get_if<Bgp>(&part->node);
    if (const auto* inner = std::get_if<Join>(&part->node)) {
      join.parts.insert(join.parts.end(), inner->parts.begin(), inner->parts.end());
    } else if (bgp == nullptr || !bgp->triples.empty()) {
      join.parts.push_back(part);
    }
  }
  if (join.parts.empty()) return in.make(Bgp{});
  return join.parts.size() == 1 ? join.parts.front() : in.make(std::move(join));
}

}  // namespace cw::sparql
