#include "wrapper/sparql/parser.hpp"

#include <fmt/core.h>

#include "wrapper/sparql/inspect.hpp"
#include "wrapper/sparql/parse/grammar.hpp"

namespace cw::sparql {
namespace {

void read_prologue(Context& in) {
  while (true) {
    if (in.accept("BASE")) {
      in.query.base = read_bracketed_iri(in);
    } else if (in.accept("PREFIX")) {
      if (in.next().kind != TokenKind::prefixed_name ||
          in.next().text.find(':') + 1 != in.next().text.size()) {
        in.fail_expecting("a prefix and its colon");
      }
      const std::string_view name = in.take().text;
      in.query.prefixes[std::string(name.substr(0, name.size() - 1))] = read_bracketed_iri(in);
    } else {
      return;
    }
  }
}

void refuse_update(const Context& in) {
  for (const std::string_view word :
       {"INSERT", "DELETE", "WITH", "LOAD", "CLEAR", "CREATE", "DROP", "COPY", "MOVE", "ADD"}) {
    if (!in.at(word)) continue;
    in.refuse(fmt::format(
        "{} starts an update, and this graph is read-only: change the database with SQL", word));
  }
}

void read_dataset(Context& in) {
  while (in.accept("FROM")) {
    Dataset& dataset = in.query.dataset ? *in.query.dataset : in.query.dataset.emplace();
    auto& graphs = in.accept("NAMED") ? dataset.named_graphs : dataset.default_graphs;
    graphs.push_back(read_iri(in));
  }
}

PatternPtr read_where(Context& in) {
  in.accept("WHERE");
  return read_group(in);
}

void read_select_query(Context& in) {
  Selection selection = read_selection(in);
  read_dataset(in);
  in.query.pattern = read_modifiers(in, read_where(in), &selection);
  in.query.selected = selection.variables;
}

void read_construct_query(Context& in) {
  const bool short_form = !in.at("{");
  if (!short_form) in.query.construct = read_template(in);
  read_dataset(in);
  if (short_form) {
    // The same braces are read twice: as the template, and as the pattern.
    in.expect("WHERE");
    const size_t start = in.next().offset;
    in.query.construct = read_template(in);
    in.rewind(start);
  }
  in.query.pattern = read_modifiers(in, read_where(in), nullptr);
}

void read_describe_query(Context& in) {
  const bool all = in.accept("*");
  if (!all) {
    do {
      in.query.described.push_back(at_iri(in) ? Node(read_constant(in)) : read_variable_or_iri(in));
    } while (in.next().kind == TokenKind::variable || at_iri(in));
  }
  read_dataset(in);
  const PatternPtr where = in.at("WHERE") || in.at("{") ? read_where(in) : in.make(Bgp{});
  in.query.pattern = read_modifiers(in, where, nullptr);
  if (!all) return;
  for (const Variable variable : variables_in_scope(*in.query.pattern)) {
    if (!in.query.variables[variable].hidden) in.query.described.emplace_back(variable);
  }
}

void read_query(Context& in) {
  read_prologue(in);
  refuse_update(in);
  if (in.at("SELECT")) {
    read_select_query(in);
  } else if (in.accept("CONSTRUCT")) {
    in.query.form = Query::Form::construct;
    read_construct_query(in);
  } else if (in.accept("DESCRIBE")) {
    in.query.form = Query::Form::describe;
    read_describe_query(in);
  } else if (in.accept("ASK")) {
    in.query.form = Query::Form::ask;
    read_dataset(in);
    in.query.pattern = read_modifiers(in, read_where(in), nullptr);
  } else {
    in.fail_expecting("SELECT, CONSTRUCT, DESCRIBE or ASK");
  }
  if (in.next().kind != TokenKind::end) in.fail_expecting("the end of the query");
}

}  // namespace

Query parse_query(std::string_view text, const std::string& base, const rdf::Prefixes& predeclared,
                  const Listeners& listeners) {
  const QueryText source(text);
  Outlines outlines;
  const auto read = [&] {
    Context in(source, outlines, listeners);
    in.query.base = base;
    in.query.prefixes = predeclared;
    read_query(in);
    return std::move(in.query);
  };
  Query query = read();
  const bool names_are_final = outlines.size() == 1 && outlines.front().rebound.empty();
  if (names_are_final) return query;
  query = {};  // so that there are never two trees
  return read();
}

}  // namespace cw::sparql
