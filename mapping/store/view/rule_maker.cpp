#include "mapping/store/view/rule_maker.hpp"

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"

namespace cw::store {
namespace {

using mapping::ColumnRef;

ColumnRef column_of(size_t atom, size_t column) {
  return {static_cast<std::uint32_t>(atom), static_cast<std::uint32_t>(column)};
}

// Rules that differ in it never give the same triple.
std::string topic_of(const mapping::Rule& rule) {
  if (const rdf::Term* type = mapping::constant_of(rule.object)) return type->text;
  const auto* node = std::get_if<mapping::NodeMap>(&rule.object);
  return std::string(mapping::property_of(rule)) +
         (node == nullptr || node->choices[0].literal ? " literals" : " individuals");
}

}  // namespace

RuleMaker::RuleMaker(mapping::View& view, size_t first, const Stored& stored,
                     const sql::Grammar& grammar, bool infer)
    : view_(view), stored_(stored), sql_(grammar), infer_(infer) {
  for (size_t r = first; r < view.relations.size(); ++r)
    tables_.emplace(view.relations[r].table.id.name, r);
  const std::string& name = stored.layout.own_table(own::things);
  const std::optional<size_t> things = find_table(name);
  const std::optional<size_t> key = things ? find_column(*things, key_column) : std::nullopt;
  const std::optional<size_t> iri = things ? find_column(*things, "iri") : std::nullopt;
  if (!things || !key || !iri)
    throw UsageError(enclose(name) +
                     "  and its IRIs can't be hidden: they name every individual. With --include, "
                     "include it too.");
  things_ = *things;
  key_ = *key;
  iri_ = *iri;
  relation(things_).table.add_unique_key({iri_});
  relation(things_).table.referred_columns = {key_};
}

std::optional<size_t> RuleMaker::find_table(const std::string& name) const {
  const auto found = tables_.find(name);
  return found == tables_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<size_t> RuleMaker::find_column(size_t relation, std::string_view name) const {
  const db::Table& table = view_.relations[relation].table;
  const std::optional<size_t> column = table.find_column(name);
  return column && table.columns[*column].role == db::Role::shown ? column : std::nullopt;
}

mapping::NodeMap RuleMaker::node(mapping::Rule& rule, size_t column) {
  size_t atom = 0;
  if (rule.relation != things_ || column != key_) {
    rule.links.push_back({{column}, things_, {key_}});
    atom = rule.links.size();
    std::vector<mapping::Link>& links = relation(rule.relation).links;
    if (!contains(links, rule.links.back())) links.push_back(rule.links.back());
  }
  return {
      {{.texts = {"", ""}, .columns = {column_of(atom, iri_)}, .raw = true},
       {.texts = {stored_.blank_prefix, ""}, .columns = {column_of(atom, key_)}, .blank = true}}};
}

mapping::NodeMap RuleMaker::literal(size_t text, size_t datatype, size_t language) {
  return {{{.texts = {"", ""},
            .columns = {column_of(0, text), column_of(0, datatype), column_of(0, language)},
            .raw = true,
            .literal = mapping::LiteralForm{.from_columns = true}}},
          true};
}

size_t RuleMaker::text_column(size_t relation, const std::string& formula) {
  const db::Column& like = view_.relations[things_].table.columns[iri_];
  return add_formula(relation, {.native = like.native,
                                .collation = like.collation,
                                .role = db::Role::computed,
                                .unindexed = true,
                                .encoding = like.encoding,
                                .length = like.length,
                                .formula = formula});
}

void RuleMaker::require(mapping::Rule& rule, const std::string& condition) {
  rule.required.push_back(column_of(0, add_formula(rule.relation, {.type = db::Type::integer,
                                                                   .role = db::Role::condition,
                                                                   .formula = condition})));
}

// No name of a real column of ours has a blank.
size_t RuleMaker::add_formula(size_t number, db::Column column) {
  std::vector<db::Column>& columns = relation(number).table.columns;
  const auto found = std::ranges::find(columns, column.formula, &db::Column::formula);
  if (found != columns.end()) return found - columns.begin();
  column.name =
      (column.role == db::Role::condition ? "case " : "value ") + std::to_string(columns.size());
  relation(number).types.push_back(mapping::natural_type(column.type));
  columns.push_back(std::move(column));
  return columns.size() - 1;
}

void RuleMaker::add(mapping::Rule rule, size_t place) {
  if (!rule.graph) places_[topic_of(rule)].insert(place);
  rules_.push_back(std::move(rule));
}

// A rivalry goes by the number of one of its rules.
void RuleMaker::finish() {
  std::ranges::stable_sort(rules_, {}, &mapping::Rule::relation);
  std::ranges::move(rules_, std::back_inserter(view_.rules));
  std::map<std::string, std::vector<size_t>> by_topic;
  for (size_t number = 0; number < view_.rules.size(); ++number) {
    const mapping::Rule& rule = view_.rules[number];
    if (!rule.logical_table && !rule.graph &&
        !view_.sources[relation(rule.relation).source].has_view)
      by_topic[topic_of(rule)].push_back(number);
  }
  const auto source_of = [&](size_t number) {
    return relation(view_.rules[number].relation).source;
  };
  for (const auto& [topic, numbers] : by_topic) {
    if (places_[topic].size() <= 1 && source_of(numbers.front()) == source_of(numbers.back()))
      continue;
    for (const size_t number : numbers) view_.rules[number].rivalry = numbers.front();
  }
}

}  // namespace cw::store
