#include "mapping/rdf/graph.hpp"

#include <algorithm>

namespace cw::rdf {
namespace {

constexpr size_t large = 4096;
constexpr size_t batch = 32;

// In a large table each step along a bucket, and each node that a rehash moves, misses the cache.
// So it is kept sparse, and grows in long strides.
template <typename Table>
void make_room(Table& table) {
  if (table.size() >= large && table.size() * 2 >= table.bucket_count())
    table.rehash(table.size() * 8);
}

// Looks at the buckets of some keys in one go, so that their cache misses overlap.
template <typename Table, typename Keys, typename KeyOf>
void warm(const Table& table, const Keys& keys, const KeyOf& key_of) {
  std::array<size_t, batch> buckets{};
  std::ranges::transform(keys, buckets.begin(),
                         [&](const auto& each) { return table.bucket(key_of(each)); });
  for (const size_t bucket : buckets) {
    const auto first = table.begin(bucket);
    if (first != table.end(bucket)) __builtin_prefetch(&*first);
  }
}

template <typename Item>
std::span<const Item> batch_at(const std::vector<Item>& items, size_t first) {
  return std::span(items).subspan(first, std::min(batch, items.size() - first));
}

}  // namespace

size_t Graph::EntryHash::operator()(const Entry& entry) const {
  size_t hash = 0;
  for (const Id id : entry) hash = (hash + id) * 0x9E3779B97F4A7C15U;
  return hash;
}

Graph::Id Graph::intern(const Term& term) {
  make_room(ids_);
  const auto [place, added] = ids_.try_emplace(term, term_count());
  if (added) {
    terms_.push_back(&place->first);
    uses_.emplace_back();
  }
  return place->second;
}

void Graph::insert(const Entry& entry) {
  make_room(present_);
  if (!present_.insert(entry).second) return;
  for (const Place place : {subject, predicate, object, graph}) {
    if (entry[place] == default_graph) continue;
    uses_[entry[place]][place].push_back(static_cast<std::uint32_t>(entries_.size()));
  }
  entries_.push_back(entry);
}

void Graph::add(const Quad& quad) {
  insert({intern(quad.subject), intern(quad.predicate), intern(quad.object),
          quad.graph ? intern(*quad.graph) : default_graph});
}

void Graph::add(const Term& s, std::string_view p, const Term& o) {
  insert({intern(s), intern(iri(p)), intern(o), default_graph});
}

void Graph::add(const Graph& other) {
  std::vector<Id> mine;
  mine.reserve(other.terms_.size());
  for (size_t i = 0; i < other.terms_.size(); ++i) {
    if (i % batch == 0 && ids_.size() >= large)
      warm(ids_, batch_at(other.terms_, i), [](const Term* term) -> const Term& { return *term; });
    mine.push_back(intern(*other.terms_[i]));
  }
  const auto as_mine = [&](Entry entry) {
    for (Id& id : entry) id = id == default_graph ? id : mine[id];
    return entry;
  };
  for (size_t i = 0; i < other.entries_.size(); ++i) {
    if (i % batch == 0 && present_.size() >= large)
      warm(present_, batch_at(other.entries_, i), as_mine);
    insert(as_mine(other.entries_[i]));
  }
}

Quad Graph::quad(const Entry& entry) const {
  Quad result{term(entry[subject]), term(entry[predicate]), term(entry[object])};
  if (entry[graph] != default_graph) result.graph = term(entry[graph]);
  return result;
}

std::optional<Graph::Id> Graph::find(const Term& term) const {
  const auto found = ids_.find(term);
  return found == ids_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<Graph::Entry> Graph::find(const Quad& quad) const {
  constexpr Id unknown = default_graph - 1;
  const Entry entry{find(quad.subject).value_or(unknown), find(quad.predicate).value_or(unknown),
                    find(quad.object).value_or(unknown),
                    quad.graph ? find(*quad.graph).value_or(unknown) : default_graph};
  return contains(entry) ? std::optional(entry) : std::nullopt;
}

void copy_description(const Graph& from, Graph::Id subject, Graph& to) {
  std::vector<Graph::Id> pending{subject};
  std::unordered_set<Graph::Id> seen{subject};
  for (size_t i = 0; i < pending.size(); ++i) {
    for (const std::uint32_t use : from.uses(pending[i], Graph::subject)) {
      const Graph::Entry& entry = from.entries()[use];
      to.add(from.quad(entry));
      const Graph::Id object = entry[Graph::object];
      if (from.term(object).is_blank() && seen.insert(object).second) pending.push_back(object);
    }
  }
}

}  // namespace cw::rdf
