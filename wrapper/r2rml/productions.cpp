#include "wrapper/r2rml/productions.hpp"

#include <utility>

#include "drivers/base/text.hpp"
#include "drivers/sql/standard.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/plan/conditions/equality.hpp"
#include "wrapper/plan/passes/passes.hpp"
#include "wrapper/plan/sql/select.hpp"

namespace cw::r2rml {
namespace {

using plan::Condition;
using plan::Symbol;
using rdf::TermKind;

// How a term is made, in the rows where it is made that way.
struct Form {
  out::TermMap map;
  Condition when;
  std::vector<Condition> unless;  // all of these hold, as they do where an earlier choice applies
};

// A part of a blank node's label, as it was before it was escaped.
std::string unescaped(const std::string& label) {
  return rdf::percent_decode(replace_all(label, "X", "%")).value_or(label);
}

// rr:constant can't be a blank node, but a template needs no column.
out::TermMap constant_map(const rdf::Term& term) {
  if (term.is_blank()) return {.texts = {unescaped(term.text)}, .kind = TermKind::blank};
  return {.constant = term, .kind = term.kind};
}

// R2RML has no natural datatype for a year, nor for a number that stands for a boolean.
out::TermMap literal_map(const Symbol& value) {
  const db::Column& column = *value.operand().column;
  const bool is_natural = value.is_natural() && column.type != db::Type::year &&
                          (column.type != db::Type::boolean || column.native.starts_with("bool"));
  return {.values = {value.operand().expr},
          .kind = TermKind::literal,
          .datatype = is_natural ? "" : value.type().datatype,
          .corrected = !is_natural};
}

// R2RML escapes nothing in a blank node's label. So what tells the kinds of node apart goes first,
// and SQL takes the separator out of the values.
out::TermMap label_map(const plan::Atom& atom, const mapping::Template& label) {
  out::TermMap map{.texts = {label.texts.size(), "__"}, .kind = TermKind::blank};
  const std::string& head = label.texts[0];
  map.texts.front() = head.substr(0, head.find_last_not_of('_') + 1) + label.texts.back() + "-";
  map.texts.back().clear();
  for (const mapping::ColumnRef& column : label.columns) {
    const sql::Operand value = atom.operand(column.column);
    const bool is_text =
        value.column->type == db::Type::text || value.column->type == db::Type::any;
    if (is_text && &column != &label.columns.back()) {
      map.values.push_back(sql::replaced(sql::plain_value(value, *atom.grammar), "_", "_u"));
    } else {
      const bool is_address = value.column->role == db::Role::row_id;
      map.values.push_back(is_address ? sql::plain_value(value, *atom.grammar) : value.expr);
    }
  }
  return map;
}

// None for what R2RML has no term map for.
std::optional<out::TermMap> template_map(const Symbol& node, const mapping::Template& choice) {
  if (choice.blank && !node.node->by_value) return label_map(node.atom, choice);
  out::TermMap map{.texts = choice.texts};
  for (const mapping::ColumnRef column : choice.columns)
    map.values.push_back(node.atom.operand(column.column).expr);
  const bool is_column = choice.raw && choice.texts == std::vector<std::string>(2);
  if (choice.blank) {
    map.kind = TermKind::blank;
    std::ranges::transform(map.texts, map.texts.begin(), &unescaped);
    return map;
  }
  if (choice.literal ? choice.literal->from_columns : choice.raw && !is_column) return std::nullopt;
  if (is_column) map.texts.clear();
  if (!choice.literal) return map;
  map.kind = TermKind::literal;
  map.datatype = choice.literal->datatype;
  map.language = choice.literal->language;
  if (is_column && map.datatype.empty() && map.language.empty()) map.datatype = xsd::string;
  return map;
}

std::vector<Form> template_forms(const Symbol& node, Losses& losses) {
  std::vector<Form> forms;
  std::vector<Condition> earlier;
  for (const mapping::Template& choice : node.node->choices) {
    std::vector<Condition> present;
    for (const mapping::ColumnRef column : choice.columns) {
      if (node.atom.table().columns[column.column].nullable)
        present.push_back(plan::not_null(node.atom, column.column));
    }
    if (std::optional<out::TermMap> map = template_map(node, choice)) {
      forms.push_back({std::move(*map), all_of(present), earlier});
    } else {
      losses.insert("columns decide the datatypes and the languages of its values");
    }
    earlier = std::move(present);
  }
  return forms;
}

// A row that a knowledge file has given a name goes by that, and not by its template.
void add_aliases(const Symbol& node, const plan::RuleIndex& index, std::vector<Form>& forms,
                 Losses& losses) {
  std::vector<Form> aliases;
  std::vector<Condition> named;
  for (const auto& [own, outside] : index.reasoning().kept) {
    const Symbol name = constant_symbol(eval::make_value(outside), index);
    const std::optional<Condition> same = same_term(node, name, index);
    if (!same || !same->is_exact()) {
      losses.insert("SQL can't find the row that <" + outside.text +
                    "> names, which keeps its IRI");
    } else if (!same->is_false()) {
      aliases.push_back({constant_map(outside), *same});
      named.push_back(*same);
    }
  }
  for (Form& form : forms) form.when = both(std::move(form.when), negation(any_of(named)));
  forms.insert(forms.end(), aliases.begin(), aliases.end());
}

std::vector<Form> forms_of(const Symbol& symbol, const plan::RuleIndex& index, Losses& losses) {
  if (symbol.constant) return {{constant_map(*symbol.constant)}};
  if (symbol.is_value()) return {{literal_map(symbol)}};
  std::vector<Form> forms = template_forms(symbol, losses);
  const auto has_aliases = [&](plan::Shape shape) { return index.kinds().has_aliases(shape); };
  if (std::ranges::any_of(symbol.node->shapes, has_aliases))
    add_aliases(symbol, index, forms, losses);
  return forms;
}

using Forms = std::vector<const Form*>;  // one for each term

std::vector<Forms> every_choice(const std::vector<std::vector<Form>>& terms) {
  std::vector<Forms> choices(1);
  for (const std::vector<Form>& forms : terms) {
    for (const Forms& start : std::exchange(choices, {})) {
      for (const Form& form : forms) choices.emplace_back(start).push_back(&form);
    }
  }
  return choices;
}

Condition where_all_apply(const Forms& forms, Condition all) {
  for (const Form* form : forms) all = both(std::move(all), form->when);
  const std::set<plan::ColumnId> present = non_null_columns(all);
  for (const Form* form : forms) {
    if (form->unless.empty()) continue;
    std::vector<Condition> open = form->unless;
    std::erase_if(open, [&](const Condition& test) {
      return present.contains({test.atom.id, test.column});
    });
    all = both(std::move(all), negation(all_of(std::move(open))));
  }
  return all;
}

// The terms' values pass through the items, where a join that a key makes needless gives way.
void complete(out::Production& production, const Forms& forms, const plan::Block& block) {
  sql::Select& rows = production.rows;
  const std::array maps{&production.subject, &production.predicate, &production.object,
                        &production.graph};
  for (size_t i = 0; i < forms.size(); ++i) *maps.at(i) = forms[i]->map;
  for (const out::TermMap* map : maps) {
    for (const sql::Expr& value : map->values) rows.items.push_back({value});
  }
  add_tables(rows, block);
  plan::finish_select(rows);
  auto item = rows.items.begin();
  for (out::TermMap* map : maps) {
    for (sql::Expr& value : map->values) value = (item++)->expr;
  }
  rows.items.clear();
}

}  // namespace

std::vector<out::Production> productions_of(const plan::Planning& planning,
                                            const plan::Block& branch, Losses& losses) {
  out::Production common{.source = branch.source.value_or(0)};
  common.grammar =
      sql::grammar_for_views(&planning.index.graph().sources[common.source]->grammar());
  for (const ak::Origin* origin : branch.reasons) common.reasons.insert(cited(*origin));

  std::vector<std::vector<Form>> terms;
  for (const auto& [variable, binding] : branch.bindings) {
    if (variable <= graph_variable)
      terms.push_back(forms_of(binding[0].symbol, planning.index, losses));
  }
  std::vector<out::Production> productions;
  for (const Forms& forms : every_choice(terms)) {
    plan::Block block = branch;
    block.where = where_all_apply(forms, branch.where);
    if (!block.is_empty()) complete(productions.emplace_back(common), forms, block);
  }
  return productions;
}

}  // namespace cw::r2rml
