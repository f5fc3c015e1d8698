#include "wrapper/store/write/placement.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "drivers/base/hash.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::store {
namespace {

using rdf::Graph;

// The entries of the default graph that are shown and have the term in that place.
std::vector<std::uint32_t> shown_uses(const Closure& closure, std::string_view iri,
                                      Graph::Place place) {
  std::vector<std::uint32_t> found;
  const std::optional<Graph::Id> id = closure.graph.find(rdf::iri(iri));
  if (!id) return found;
  std::ranges::copy_if(closure.graph.uses(*id, place), std::back_inserter(found),
                       [&](std::uint32_t use) {
                         return closure.status[use] != Status::superseded &&
                                closure.graph.entries()[use][Graph::graph] == Graph::default_graph;
                       });
  return found;
}

void place_members(const PlacementRequest& request, size_t home, Placement& placement) {
  const Closure& closure = request.closure;
  const std::optional<Graph::Id> type = closure.graph.find(rdf::iri(rdf::type));
  for (const std::uint32_t use :
       shown_uses(closure, request.layout.homes()[home].iri, Graph::object)) {
    const Graph::Entry& entry = closure.graph.entries()[use];
    if (entry[Graph::predicate] != type) continue;
    placement.by_home[home].push_back(
        {request.ids[entry[Graph::subject]], {}, closure.status[use] == Status::inferred});
    placement.is_placed[use] = true;
  }
  std::ranges::sort(placement.by_home[home], {}, &Holding::key);
}

// Fills one home of a property, once the classes have their members.
class Filler {
 public:
  Filler(const PlacementRequest& request, size_t number, Placement& placement)
      : request_(request),
        graph_(request.closure.graph),
        placement_(placement),
        number_(number),
        home_(request.layout.homes()[number]),
        type_(type_of_datatype(home_.datatype)),
        hosts_(members_of(home_.host)),
        allowed_(members_of(home_.only)),
        label_(enclose(home_.table) + "." + enclose(home_.column)) {
    const Concepts& concepts = request.concepts;
    const Iris owners = home_.is_column() ? Iris{home_.host} : Iris();
    is_single_ = concepts.bounds(home_.role(), owners).most.value_or(2) <= 1;
    const auto declared = concepts.properties().find(home_.iri);
    is_typed_ =
        declared != concepts.properties().end() && declared->second != Concepts::Values::unknown;
    has_range_ = !concepts.values(home_.role(), owners).datatype.empty();
    if (home_.is_column() || !home_.datatype.empty()) read_held();
  }

  // `met` gains the triples whose individuals are in the classes that the home is for.
  void fill(const std::vector<std::uint32_t>& uses, std::unordered_set<std::uint32_t>* met) {
    std::vector<std::uint32_t> others;
    if (!home_.is_column() && !home_.datatype.empty()) pairs_.reserve(uses.size() * 2);
    for (const std::uint32_t use : uses) {
      if (!is_for(graph_.entries()[use])) continue;
      if (met != nullptr) met->insert(use);
      if (home_.kind == Home::Kind::rest && placement_.is_placed[use]) continue;
      const auto held = held_.find(pair_of(graph_.entries()[use]));
      held != held_.end() ? put(use, held->second) : others.push_back(use);
    }
    for (const std::uint32_t use : others) put(use, value_of(graph_.entries()[use][value_place()]));
  }

 private:
  using Slot = std::pair<std::int64_t, db::Cell>;
  struct SlotHash {
    size_t operator()(const Slot& slot) const {
      return mix_hashes(slot.first, std::hash<db::Cell>()(slot.second));
    }
  };

  static std::uint64_t pair_of(const Graph::Entry& entry) {
    return std::uint64_t{entry[Graph::subject]} << 32U | entry[Graph::object];
  }
  Graph::Place value_place() const {
    return home_.kind == Home::Kind::inverse_column ? Graph::subject : Graph::object;
  }

  // Null for everything.
  const std::vector<Holding>* members_of(const std::string& iri) const {
    const std::optional<size_t> home = request_.layout.home_of_class(iri);
    return home ? &placement_.by_home[*home] : nullptr;
  }

  bool is_for(const Graph::Entry& entry) const {
    const auto is_in = [&](const std::vector<Holding>* members, Graph::Id node) {
      return members == nullptr ||
             (!graph_.term(node).is_literal() &&
              std::ranges::binary_search(*members, request_.ids[node], {}, &Holding::key));
    };
    const bool inverse = home_.kind == Home::Kind::inverse_column;
    if (inverse && graph_.term(entry[Graph::object]).is_literal()) return false;
    return is_in(hosts_, entry[inverse ? Graph::object : Graph::subject]) &&
           is_in(allowed_, entry[value_place()]);
  }

  void read_held() {
    const Contents& before = request_.before;
    if (number_ >= before.layout.homes().size()) return;
    const db::FilledTable& table = before.tables.named(home_.table);
    const Slots slots(home_, table.design);
    for (size_t row = 0; row < table.rows.size(); ++row) {
      const std::optional<Holding> holding = slots.read(table.rows[row]);
      const std::optional<rdf::Quad> quad =
          holding ? before.quad_of(home_, *holding) : std::nullopt;
      if (const std::optional<Graph::Entry> entry = quad ? graph_.find(*quad) : std::nullopt)
        held_.emplace(pair_of(*entry), holding->value);
    }
  }

  std::optional<Value> value_of(Graph::Id id) const {
    const rdf::Term& term = graph_.term(id);
    if (!home_.datatype.empty()) return encode(type_, term, request_.engine, request_.texts);
    return term.is_literal() ? std::nullopt : std::optional(Value{request_.ids[id]});
  }

  void put(std::uint32_t use, const std::optional<Value>& value) {
    const Graph::Entry& entry = graph_.entries()[use];
    const Graph::Id owner =
        entry[home_.kind == Home::Kind::inverse_column ? Graph::object : Graph::subject];
    const std::int64_t key = request_.ids[owner];
    check_type(graph_.term(owner), graph_.term(entry[value_place()]));
    if (!value) {
      placement_.excused.emplace(number_, key);
    } else if (take_slot(key, *value, graph_.term(owner))) {
      placement_.by_home[number_].push_back(
          {key, *value, request_.closure.status[use] == Status::inferred});
      placement_.is_placed[use] = true;
    }
  }

  // Two spellings of one value share a slot, and are no fault.
  bool take_slot(std::int64_t key, const Value& value, const rdf::Term& owner) {
    if (!home_.is_column()) return home_.datatype.empty() || pairs_.emplace(key, value.cell).second;
    const auto [slot, is_vacant] = cells_.try_emplace(key, value);
    if (is_single_ && (slot->second.cell != value.cell || slot->second.language != value.language))
      request_.findings.add(label_ + " takes one value, and these have more",
                            "The others are kept outside that column", owner);
    return is_vacant;
  }

  void check_type(const rdf::Term& owner, const rdf::Term& value) const {
    const bool of_literals = !home_.datatype.empty();
    if (!is_typed_ ||
        (value.is_literal() == of_literals && (!has_range_ || is_of_type(type_, value))))
      return;
    std::string kind = of_literals ? "literals" : "individuals";
    if (has_range_) kind = owl::local_name(home_.datatype);
    request_.findings.add(
        fmt::format("{} takes {}, and these have another kind of value", label_, kind),
        "Such values are kept as they are", owner);
  }

  const PlacementRequest& request_;
  const Graph& graph_;
  Placement& placement_;
  size_t number_;
  const Home& home_;
  mapping::LiteralType type_;
  const std::vector<Holding>* hosts_;
  const std::vector<Holding>* allowed_;
  std::string label_;
  bool is_single_ = false;
  bool is_typed_ = false;
  bool has_range_ = false;
  std::unordered_map<std::uint64_t, Value> held_;  // by subject and object
  std::unordered_map<std::int64_t, Value> cells_;
  std::unordered_set<Slot, SlotHash> pairs_;
};

void place_values(const PlacementRequest& request, const std::string& property,
                  Placement& placement) {
  const std::vector<Home>& homes = request.layout.homes();
  const std::span<const size_t> places = request.layout.homes_of_property(property);
  const std::vector<std::uint32_t> uses = shown_uses(request.closure, property, Graph::predicate);
  const bool takes_all = std::ranges::any_of(places, [&](size_t home) {
    return homes[home].is_property_table() && homes[home].only.empty();
  });
  std::unordered_set<std::uint32_t> met;
  for (const bool columns : {true, false}) {
    for (const size_t home : places) {
      if (homes[home].is_column() == columns)
        Filler(request, home, placement).fill(uses, takes_all ? nullptr : &met);
    }
  }
  const Graph& graph = request.closure.graph;
  for (const std::uint32_t use : uses) {
    if (takes_all || met.contains(use)) continue;
    request.findings.add(fmt::format("{} has a domain and a range, and these have a value that is "
                                     "not known to be within them",
                                     owl::local_name(property)),
                         "Such values are kept in the overflow table",
                         graph.term(graph.entries()[use][Graph::subject]));
  }
}

}  // namespace

Placement place(const PlacementRequest& request) {
  const std::vector<Home>& homes = request.layout.homes();
  Placement placement;
  placement.by_home.resize(homes.size());
  placement.is_placed.resize(request.closure.status.size());
  for (size_t home = 0; home < homes.size(); ++home) {
    if (homes[home].kind == Home::Kind::members) place_members(request, home, placement);
  }
  for (size_t home = 0; home < homes.size(); ++home) {
    if (homes[home].is_property() && request.layout.homes_of_property(homes[home].iri)[0] == home)
      place_values(request, homes[home].iri, placement);
  }
  return placement;
}

}  // namespace cw::store
