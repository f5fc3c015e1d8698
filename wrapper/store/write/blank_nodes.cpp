#include "wrapper/store/write/blank_nodes.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <unordered_map>

#include "drivers/base/hash.hpp"
#include "mapping/store/design/ontology_part.hpp"

namespace cw::store {
namespace {

using Hash = std::uint64_t;

// How far a node's colour looks. It only breaks ties, so a long list needs no more.
constexpr int rounds = 4;
constexpr size_t none = SIZE_MAX;

Hash hash_of(const rdf::Term& term) {
  const Hash text =
      mix_hashes(static_cast<Hash>(term.kind), term.is_blank() ? 0 : stable_hash(term.text));
  return mix_hashes(mix_hashes(text, stable_hash(term.datatype)), stable_hash(term.language));
}

// A statement with blank nodes.
struct Edge {
  Hash ground = 0;                                // of all but those
  std::array<size_t, 3> nodes{none, none, none};  // its subject, object and graph
  bool is_axiom = false;

  Hash hash(const std::vector<Hash>& of_nodes) const {
    Hash result = ground;
    for (const size_t node : nodes) result = mix_hashes(result, node == none ? 0 : of_nodes[node]);
    return result;
  }
};

class Clusterer {
 public:
  explicit Clusterer(const std::vector<rdf::Statement>& statements) {
    for (const rdf::Statement& statement : statements) add(statement.quad);
    std::ranges::sort(edges_, {}, key_of);
    const auto repeats = std::ranges::unique(edges_, {}, key_of);
    edges_.erase(repeats.begin(), repeats.end());
    touching_.resize(labels_.size());
    for (const Edge& edge : edges_) {
      for (const size_t node : edge.nodes) {
        if (node != none) touching_[node].push_back(&edge);
      }
    }
    colours_.assign(labels_.size(), 1);
    for (int round = 0; round < rounds; ++round) recolour();
  }

  std::vector<Cluster> clusters() {
    std::vector<size_t> order(labels_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](size_t node) { return colours_[node]; });
    places_.assign(labels_.size(), 0);
    std::vector<Cluster> found;
    for (const size_t node : order) {
      if (places_[node] == 0) found.push_back(cluster_from(node));
    }
    return found;
  }

 private:
  static std::pair<std::array<size_t, 3>, Hash> key_of(const Edge& edge) {
    return {edge.nodes, edge.ground};
  }

  void add(const rdf::Quad& quad) {
    const std::array terms{&quad.subject, &quad.object, quad.graph ? &*quad.graph : nullptr};
    const auto is_blank = [](const rdf::Term* term) { return term != nullptr && term->is_blank(); };
    if (std::ranges::none_of(terms, is_blank)) return;
    Edge edge{.ground = hash_of(quad.predicate),
              .is_axiom = !quad.graph && is_axiom(quad.predicate, quad.object)};
    for (size_t i = 0; i < terms.size(); ++i) {
      edge.ground = mix_hashes(edge.ground, terms[i] != nullptr ? hash_of(*terms[i]) : 0);
      if (!is_blank(terms[i])) continue;
      const auto [place, is_new] = numbers_.try_emplace(terms[i]->text, labels_.size());
      if (is_new) labels_.push_back(terms[i]->text);
      edge.nodes[i] = place->second;
    }
    edges_.push_back(edge);
  }

  void recolour() {
    std::vector<Hash> next(colours_.size());
    for (const Edge& edge : edges_) {
      for (size_t i = 0; i < edge.nodes.size(); ++i) {
        if (edge.nodes[i] != none) next[edge.nodes[i]] += mix_hashes(edge.hash(colours_), i);
      }
    }
    colours_ = std::move(next);
  }

  // Breadth first, and among a node's statements by colour.
  Cluster cluster_from(size_t first) {
    std::vector<size_t> nodes{first};
    places_[first] = 1;
    Cluster cluster;
    for (size_t i = 0; i < nodes.size(); ++i) {
      std::vector<const Edge*>& edges = touching_[nodes[i]];
      std::ranges::stable_sort(edges, {}, [&](const Edge* edge) { return edge->hash(colours_); });
      for (const Edge* edge : edges) {
        for (const size_t node : edge->nodes) {
          if (node == none || places_[node] != 0) continue;
          nodes.push_back(node);
          places_[node] = nodes.size();
        }
        cluster.shape += edge->hash(places_);
        cluster.has_axiom = cluster.has_axiom || edge->is_axiom;
      }
      cluster.labels.push_back(labels_[nodes[i]]);
    }
    return cluster;
  }

  std::unordered_map<std::string, size_t> numbers_;
  std::vector<std::string> labels_;
  std::vector<Edge> edges_;
  std::vector<std::vector<const Edge*>> touching_;
  std::vector<Hash> colours_;
  std::vector<Hash> places_;  // within the cluster, from 1
};

}  // namespace

std::vector<Cluster> clusters_of(const std::vector<rdf::Statement>& statements) {
  return Clusterer(statements).clusters();
}

}  // namespace cw::store
