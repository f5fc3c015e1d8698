#include "tests/support/graphs_matching.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <map>
#include <stdexcept>
#include <unordered_set>
#include <utility>

namespace cw::test {
namespace {

using Colour = std::uint64_t;

Colour mix(Colour seed, Colour value) {
  Colour bits = (seed + 0x9E3779B97F4A7C15U) * 0xD6E8FEB86659FD93U + value;
  bits = (bits ^ (bits >> 32U)) * 0xD6E8FEB86659FD93U;
  return bits ^ (bits >> 32U);
}

// The sets of rows that blank nodes join. Each row but a piece's first shares a node with an
// earlier one.
std::vector<Rows> pieces_of(const Rows& rows) {
  std::unordered_map<int, std::vector<size_t>> uses;
  for (size_t i = 0; i < rows.size(); ++i) {
    for (const int term : rows[i]) {
      if (term < 0) uses[term].push_back(i);
    }
  }
  std::vector<Rows> pieces;
  std::vector<bool> taken(rows.size());
  const auto take = [&](size_t i) {
    if (!taken[i]) pieces.back().push_back(rows[i]);
    taken[i] = true;
  };
  for (size_t start = 0; start < rows.size(); ++start) {
    if (taken[start]) continue;
    pieces.emplace_back();
    take(start);
    // The piece grows as it is walked.
    for (size_t next = 0; next < pieces.back().size();) {
      const Row row = pieces.back()[next++];
      for (const int term : row) {
        if (term >= 0) continue;
        for (const size_t i : std::exchange(uses[term], {})) take(i);
      }
    }
  }
  return pieces;
}

// A connected piece, with its blank nodes coloured by their surroundings. An isomorphism can pair
// only nodes of one colour.
struct Piece {
  Rows rows;
  std::map<Colour, std::vector<int>> classes;
  Colour signature = 0;
};

Piece coloured(Rows rows) {
  Piece piece{std::move(rows)};
  std::unordered_map<int, Colour> colours;
  for (size_t before = 0;;) {
    std::unordered_map<int, Colour> next;
    for (const Row& row : piece.rows) {
      Colour colour = 0;
      for (const int term : row)
        colour = mix(colour, term < 0 ? ~colours[term] : static_cast<Colour>(term));
      piece.signature += colour;
      for (size_t i = 0; i < row.size(); ++i) {
        if (row[i] < 0) next[row[i]] += mix(colour, i);
      }
    }
    colours = std::move(next);
    piece.classes.clear();
    for (const auto& [node, colour] : colours) piece.classes[colour].push_back(node);
    if (piece.classes.size() <= std::exchange(before, piece.classes.size())) break;
  }
  return piece;
}

Rows renamed(Rows rows, const std::unordered_map<int, int>& names) {
  for (Row& row : rows) {
    for (int& term : row) {
      if (const auto found = names.find(term); found != names.end()) term = found->second;
    }
  }
  return rows;
}

// Nodes that must correspond get a common name, which makes the rest fall into smaller pieces.
bool are_twins(const Piece& a, const Piece& b) {
  if (a.rows.size() != b.rows.size() || a.classes.size() != b.classes.size()) return false;
  if (a.classes.empty()) return a.rows == b.rows;
  int name = 0;
  for (const Row& row : a.rows) name = std::max(name, *std::max_element(row.begin(), row.end()));
  for (const Row& row : b.rows) name = std::max(name, *std::max_element(row.begin(), row.end()));

  std::unordered_map<int, int> a_names;
  std::unordered_map<int, int> b_names;
  auto smallest = a.classes.begin();
  for (auto entry = a.classes.begin(); entry != a.classes.end(); ++entry) {
    const auto other = b.classes.find(entry->first);
    if (other == b.classes.end() || other->second.size() != entry->second.size()) return false;
    if (entry->second.size() == 1) a_names[entry->second[0]] = b_names[other->second[0]] = ++name;
    if (entry->second.size() < smallest->second.size()) smallest = entry;
  }
  if (!a_names.empty()) {
    return without_twin(renamed(a.rows, a_names), renamed(b.rows, b_names)).empty();
  }
  const Rows chosen = renamed(a.rows, {{smallest->second[0], name + 1}});
  for (const int node : b.classes.at(smallest->first)) {
    if (without_twin(chosen, renamed(b.rows, {{node, name + 1}})).empty()) return true;
  }
  return false;
}

// Looks for a one-to-one renaming that puts rows within a larger set, by backtracking.
class Embedder {
 public:
  explicit Embedder(const Rows& whole) {
    for (const Row& row : whole) {
      by_shape_[shape(row)].push_back(row);
      for (const int term : row) {
        if (term < 0) by_node_[term].push_back(row);
      }
    }
  }

  bool embeds(const Rows& part) {
    images_.clear();
    used_.clear();
    std::vector<Choice> choices(part.size() + 1);
    size_t depth = 0;
    while (depth < part.size()) {
      if (choose_next(part[depth], choices[depth])) {
        choices[++depth] = {};
      } else if (depth-- == 0) {
        return false;
      }
    }
    return true;
  }

 private:
  struct Choice {
    size_t tried = 0;
    std::vector<int> bound;
  };

  static Row shape(Row row) {
    for (int& term : row) term = std::max(term, -1);
    return row;
  }

  const Rows& candidates(const Row& row) {
    const Rows* fewest = &by_shape_[shape(row)];
    for (const int term : row) {
      const auto image = images_.find(term);
      if (image != images_.end() && by_node_[image->second].size() < fewest->size()) {
        fewest = &by_node_[image->second];
      }
    }
    return *fewest;
  }

  bool choose_next(const Row& row, Choice& choice) {
    unbind(choice);
    const Rows& rows = candidates(row);
    while (choice.tried < rows.size()) {
      if (++steps_ > most_steps) throw std::runtime_error("too many alike blank nodes to search");
      if (bind(row, rows[choice.tried++], choice)) return true;
      unbind(choice);
    }
    return false;
  }

  bool bind(const Row& row, const Row& target, Choice& choice) {
    for (size_t i = 0; i < row.size(); ++i) {
      if (row[i] >= 0 || target[i] >= 0) {
        if (row[i] != target[i]) return false;
      } else if (const auto image = images_.find(row[i]); image != images_.end()) {
        if (image->second != target[i]) return false;
      } else {
        if (!used_.insert(target[i]).second) return false;
        images_[row[i]] = target[i];
        choice.bound.push_back(row[i]);
      }
    }
    return true;
  }

  void unbind(Choice& choice) {
    for (const int node : choice.bound) used_.erase(images_.extract(node).mapped());
    choice.bound.clear();
  }

  static constexpr size_t most_steps = 100'000'000;
  std::map<Row, Rows> by_shape_;
  std::unordered_map<int, Rows> by_node_;
  std::unordered_map<int, int> images_;
  std::unordered_set<int> used_;
  size_t steps_ = 0;
};

}  // namespace

Rows Numbering::rows(const std::set<rdf::Quad>& graph) {
  Rows result;
  for (const rdf::Quad& each : graph) {
    result.push_back({number(each.subject), number(each.predicate), number(each.object),
                      each.graph ? number(*each.graph) : 0});
  }
  return result;
}

rdf::Quad Numbering::quad(const Row& row) const {
  const auto term = [&](size_t i) { return *terms_[std::abs(row[i]) - 1]; };
  return {term(0), term(1), term(2), row[3] == 0 ? std::nullopt : std::optional(term(3))};
}

int Numbering::number(const rdf::Term& term) {
  const auto [entry, is_new] = numbers_.try_emplace(term, static_cast<int>(terms_.size()) + 1);
  if (is_new) terms_.push_back(&entry->first);
  return term.is_blank() ? -entry->second : entry->second;
}

// Isomorphism is an equivalence, so taking the first twin found never has to be undone.
Rows without_twin(const Rows& a, const Rows& b) {
  std::unordered_map<Colour, std::vector<Piece>> unpaired;
  for (Rows& rows : pieces_of(b)) {
    Piece piece = coloured(std::move(rows));
    unpaired[piece.signature].push_back(std::move(piece));
  }
  for (Rows& rows : pieces_of(a)) {
    const Piece piece = coloured(std::move(rows));
    std::vector<Piece>& alike = unpaired[piece.signature];
    const auto twin = std::find_if(alike.rbegin(), alike.rend(),
                                   [&](const Piece& other) { return are_twins(piece, other); });
    if (twin == alike.rend()) return piece.rows;
    alike.erase(std::next(twin).base());
  }
  return {};
}

Rows without_image(const Rows& part, const Rows& whole) {
  if (without_twin(part, whole).empty()) return {};
  // Large pieces choose first, as they have the fewest places to go.
  std::vector<Rows> pieces = pieces_of(part);
  std::stable_sort(pieces.begin(), pieces.end(),
                   [](const Rows& a, const Rows& b) { return a.size() > b.size(); });
  Embedder embedder(whole);
  Rows all;
  for (const Rows& piece : pieces) {
    if (!embedder.embeds(piece)) return piece;
    all.insert(all.end(), piece.begin(), piece.end());
  }
  return embedder.embeds(all) ? Rows() : all;
}

}  // namespace cw::test
