#include "ak/live/reasoning.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ak/live/definitions.hpp"
#include "ak/live/identity.hpp"
#include "ak/live/keys.hpp"
#include "ak/live/mapped_rules.hpp"
#include "ak/live/ties.hpp"
#include "ak/live/without_copy.hpp"
#include "ak/logic/facts.hpp"

#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {
namespace {

using rdf::Graph;

// Sorts what the files say and imply into what always stands, and what the data has a say in.
class Sorter {
 public:
  Sorter(const ReasoningRequest& request, Reasoning& reasoning)
      : request_(request), reasoning_(reasoning) {}

  Graph sort(const Graph& hierarchy) {
    const Graph& written = request_.graph;
    for (const Graph::Entry& entry : written.entries()) {
      if (request_.data_only) break;
      const rdf::Quad quad = written.quad(entry);
      if (!is_fact(written, entry)) {
        standing_.add(quad);
      } else if (reasoning_.premises.find(quad)) {
        add_fact(quad);
      }
    }
    if (!request_.data_only) standing_.add(hierarchy);
    for (const Graph::Entry& entry : reasoning_.premises.entries()) {
      const rdf::Quad quad = reasoning_.premises.quad(entry);
      if (written.find(quad) || is_auxiliary(quad.predicate, quad.object)) continue;
      if (!request_.data_only || reasoning_.is_view_node(quad.subject) ||
          reasoning_.is_view_node(quad.object))
        add_fact(quad);
    }
    return std::move(standing_);
  }

 private:
  void add_fact(const rdf::Quad& quad) {
    if (reasoning_.dynamic_equality != nullptr) return;
    const bool defined = reasoning_.definitions.contains(predicate_of(quad.predicate, quad.object));
    (defined ? reasoning_.unsettled : standing_).add(quad);
  }

  const ReasoningRequest& request_;
  Reasoning& reasoning_;
  Graph standing_;
};

// A name has only the local part of its key's class.
void warn_of_shared_names(const Program& program, const Warn& warn) {
  std::map<std::string, const Key*> by_name;
  for (const Key& key : program.keys) {
    const Key& first = *by_name.try_emplace(key.name, &key).first->second;
    if (key.name.empty() || (first.owner == key.owner && first.roles == key.roles)) continue;
    warn(fmt::format(
        "{}: {}: this key and that of {} both give names that begin @{}/, so equal values of the "
        "two make one individual. Put one of them on a class with another local name.",
        key.origin.place, key.origin.axiom, first.origin.place, key.name));
  }
}

// An axiom of the Schema does no harm until one of the user's has merged something.
std::string cause_of_copying(const Reasoning& reasoning) {
  const Origin& cause = *reasoning.dynamic_equality;
  if (!cause.place.empty()) return cause.place + ": " + cause.axiom;
  const std::string of_schema = "the Schema's axiom that " + cause.axiom;
  Reasons merging;
  for (const auto& [shape, renaming] : reasoning.renamings) merging.push_back(renaming.origin);
  for (const Tie& tie : reasoning.ties) merging.push_back(tie.origin);
  for (const Origin* user : merging) {
    if (!user->place.empty())
      return fmt::format("{}: {}, with {}", user->place, user->axiom, of_schema);
  }
  return "the knowledge, with " + of_schema;
}

void apply_program(const ReasoningRequest& request, Program program, const Graph& facts,
                   Reasoning& reasoning) {
  reasoning.program = std::make_unique<const Program>(std::move(program));
  reasoning.key_base = request.options.key_base;

  EntailOptions options = request.options;
  options.rank = [&](const rdf::Term& name) { return reasoning.rank(request.view, name); };
  Entailment of_files = entail(*reasoning.program, facts, options);
  reasoning.premises = std::move(of_files.graph);
  reasoning.kept = std::move(of_files.kept);

  if (request.view.relations.empty()) return;
  warn_of_shared_names(*reasoning.program, request.warn);
  list_given_predicates(request.view, reasoning);
  const Extents extents = settle_identity(request.view, reasoning);
  warn_of_mixed_types(request.view, extents, *reasoning.program, request.warn);
  if (reasoning.dynamic_equality == nullptr) {
    define_predicates(request.view, extents, reasoning);
    reasoning.dynamic_equality = order_before_ties(extents, reasoning);
  }
  if (reasoning.dynamic_equality == nullptr) return;
  reasoning.definitions.clear();
  reasoning.ties.clear();
  reasoning.tied.clear();
}

Translation translate_for(const ReasoningRequest& request, const Reasoning& reasoning) {
  return translate(request.graph, request.place_of, request.warn,
                   data_of_mapping(request.view, reasoning.kinds));
}

}  // namespace

Predicate predicate_of(const Goal& goal) {
  return {goal.predicate, goal.arguments.size() == 1};
}

Predicate predicate_of(const rdf::Term& property, const rdf::Term& object) {
  return property.is(rdf::type) && object.is_iri() ? Predicate{object.text, true}
                                                   : Predicate{property.text};
}

std::optional<Predicate> fixed_predicate(const mapping::Rule& rule) {
  if (const rdf::Term* type = mapping::class_of(rule)) return Predicate{type->text, true};
  const std::string_view property = mapping::property_of(rule);
  if (property.empty() || property == rdf::type) return std::nullopt;
  return Predicate{std::string(property)};
}

bool is_auxiliary(const rdf::Term& property, const rdf::Term& object) {
  return is_auxiliary(property.text) || (object.is_iri() && is_auxiliary(object.text));
}

std::vector<Predicate> Reasoning::defined_in(const mapping::Rule& rule) const {
  std::vector<Predicate> defined;
  if (definitions.empty()) return defined;
  std::ranges::copy_if(given.at(&rule), std::back_inserter(defined),
                       [&](const Predicate& each) { return definitions.contains(each); });
  return defined;
}

// Whoever drops the repeats among rivals must see them all.
bool Reasoning::leaves_alone(const mapping::Rule& rule) const {
  if (!affects_data() || (rule.graph && mapping::constant_of(*rule.graph) != nullptr)) return true;
  if (dynamic_equality != nullptr || rule.graph || rule.rivalry || !defined_in(rule).empty())
    return false;
  return std::ranges::none_of(
      std::array{&rule.subject, &rule.object}, [&](const mapping::TermMap* map) {
        return std::ranges::any_of(kinds.shapes_of(rule, *map), [&](Shape shape) {
          return may_be_renamed(shape) || kinds.has_aliases(shape);
        });
      });
}

std::vector<Shape> Reasoning::names_for(Shape shape) const {
  std::vector<Shape> shapes{shape};
  for (auto next = renamings.find(shape); next != renamings.end();
       next = renamings.find(shapes.back()))
    shapes.push_back(next->second.to);
  return shapes;
}

std::optional<rdf::Term> Reasoning::lasting_name(const rdf::Term& name) const {
  if (!name.is_iri() || !affects_data()) return name;
  const auto by_files = kept.find(name);
  const rdf::Term& result = by_files == kept.end() ? name : by_files->second;
  if (dynamic_equality != nullptr || may_be_renamed(kinds.shape_of(result))) return std::nullopt;
  return result;
}

Shapes Reasoning::tied_with(Shape shape) const {
  const auto found = tied.find(shape);
  return found == tied.end() ? Shapes{shape} : found->second;
}

// A name from outside; then a key's; then a parent row's before its subclass rows', and a row's
// first column's before its others'.
Rank Reasoning::rank(const mapping::View& view, const rdf::Term& name) const {
  constexpr int of_blank_nodes = 1000;
  const std::optional<mapping::NodeMatch> match = kinds.match(name);
  if (!match && name.is_blank()) return {2 * of_blank_nodes, name.text};
  if (!match)
    return {!key_base.empty() && name.text.starts_with(key_base + "@") ? rank_of_key_names : 0,
            name.text};
  const mapping::NodeKind& kind = *match->kind;
  if (kind.of_key) return {rank_of_key_names, name.text};
  const int least = name.is_blank() ? of_blank_nodes : rank_of_key_names + 1;
  if (kind.cell_of) {
    const size_t stem = name.text.size() - kind.choices[match->choice].texts.back().size();
    return {least, fmt::format("{}#{:05}", name.text.substr(0, stem), *kind.cell_of)};
  }
  int depth = 0;
  for (const mapping::Relation* relation = &view.relations[kind.relation]; depth < 32; ++depth) {
    const auto up =
        std::ranges::find(relation->links, relation->table.primary_key, &mapping::Link::columns);
    if (up == relation->links.end()) break;
    relation = &view.relations[up->target];
  }
  const auto is_row = [&](Shape shape) { return !kinds.with_shape(shape).of_key; };
  return {
      least + std::max(depth,
                       static_cast<int>(std::ranges::count_if(names_for(kind.shape), is_row)) - 1),
      name.text};
}

Graph compile(const ReasoningRequest& request, Reasoning& reasoning) {
  Translation translation = translate_for(request, reasoning);
  const Graph facts = facts_of(request.graph, translation.program);
  apply_program(request, std::move(translation.program), facts, reasoning);
  if (reasoning.dynamic_equality != nullptr) {
    request.warn(
        cause_of_copying(reasoning) +
        ": this can make individuals the same in a way that depends on the data. So each request "
        "reasons over a copy of all the data in memory, which suits only a small database. If "
        "the columns concerned are unique, declaring them so may avoid this.");
  }
  return Sorter(request, reasoning).sort(translation.hierarchy);
}

Graph compile_without_copy(const ReasoningRequest& request, Reasoning& reasoning,
                           const Warn& omitted) {
  Translation translation = translate_for(request, reasoning);
  Program& program = translation.program;
  const Graph facts = facts_of(request.graph, program);
  apply_program(request, program, facts, reasoning);
  for (const Tie& tie : reasoning.ties) {
    if (reasoning.dynamic_equality == nullptr || !tie.origin->place.empty())
      reasoning.dynamic_equality = tie.origin;
  }
  if (reasoning.dynamic_equality != nullptr) {
    omitted(cause_of_copying(reasoning));
    program.functionalities.clear();
    program.keys.clear();
    Graph unmerging;
    for (const Graph::Entry& entry : facts.entries()) {
      if (!facts.term(entry[Graph::predicate]).is(owl::same_as)) unmerging.add(facts.quad(entry));
    }
    reasoning = {mapping::NodeKinds(request.view)};
    apply_program(request, std::move(program), unmerging, reasoning);
  }
  return Sorter(request, reasoning).sort(translation.hierarchy);
}

}  // namespace cw::ak
