#include "mapping/rdf/write/turtle_blocks.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "mapping/rdf/vocabulary.hpp"
#include "mapping/rdf/write/syntax.hpp"

namespace cw::rdf {
namespace {

using Id = Graph::Id;
using Entries = std::span<const Graph::Entry>;

constexpr size_t deepest_nesting = 12;

class Blocks {
 public:
  Blocks(std::string& out, const Graph& graph, Entries entries,
         const std::function<std::string(const Term&)>& spell)
      : out_(out), graph_(graph), name_(entries[0][Graph::graph]), spell_(spell) {
    for (const Entries group : runs_of(entries, Graph::subject)) {
      subjects_.push_back(group[0][Graph::subject]);
      groups_[subjects_.back()] = group;
    }
  }

  // What the first round leaves are blank nodes in a cycle, or nested too deep.
  void write() {
    for (const Id subject : subjects_) {
      if (!is_local_blank(subject, 1)) block(subject);
    }
    for (const Id subject : subjects_) block(subject);
  }

 private:
  // A blank node that no other graph mentions, and that is an object just `mentions` times.
  bool is_local_blank(Id id, size_t mentions) const {
    if (!graph_.term(id).is_blank() || graph_.uses(id, Graph::object).size() != mentions ||
        !graph_.uses(id, Graph::graph).empty()) {
      return false;
    }
    const auto here = [&](std::uint32_t use) {
      return graph_.entries()[use][Graph::graph] == name_;
    };
    return std::ranges::all_of(graph_.uses(id, Graph::subject), here) &&
           std::ranges::all_of(graph_.uses(id, Graph::object), here);
  }

  bool can_nest(Id id) const {
    return is_local_blank(id, 1) && groups_.contains(id) && !written_.contains(id) &&
           !labelled_.contains(id);
  }

  void block(Id subject) {
    if (!written_.insert(subject).second) return;
    const Term& term = graph_.term(subject);
    out_ += is_local_blank(subject, 0) ? "[]" : spell_(term);
    properties(subject, 1);
    out_ += " .\n\n";
  }

  void new_line(size_t depth) { out_.append("\n").append(4 * depth, ' '); }

  void properties(Id subject, size_t depth) {
    const Entries group = groups_.at(subject);
    for (size_t i = 0; i < group.size(); ++i) {
      const Id predicate = group[i][Graph::predicate];
      const Id object = group[i][Graph::object];
      if (i > 0 && predicate == group[i - 1][Graph::predicate] && !can_nest(object)) {
        out_ += ", ";
      } else {
        out_ += i == 0 ? " " : " ;";
        if (i > 0) new_line(depth);
        out_ += (graph_.term(predicate).is(type) ? "a" : spell_(graph_.term(predicate))) + " ";
      }
      value(object, depth);
    }
  }

  void value(Id id, size_t depth) {
    if (!can_nest(id) || depth > deepest_nesting) {
      if (graph_.term(id).is_blank()) labelled_.insert(id);
      out_ += spell_(graph_.term(id));
    } else if (!list(id, depth)) {
      written_.insert(id);
      out_ += '[';
      properties(id, depth + 1);
      out_ += " ]";
    }
  }

  std::optional<Id> object_of(Id subject, std::string_view predicate) const {
    for (const Graph::Entry& entry : groups_.at(subject)) {
      if (graph_.term(entry[Graph::predicate]).is(predicate)) return entry[Graph::object];
    }
    return std::nullopt;
  }

  // Writes nothing unless `head` starts a well-formed list. Each node has one mention, so
  // following them can't go round.
  bool list(Id head, size_t depth) {
    std::vector<std::pair<Id, Id>> nodes_and_members;
    for (Id node = head; !graph_.term(node).is(nil);) {
      if (!can_nest(node) || groups_.at(node).size() != 2) return false;
      const std::optional<Id> member = object_of(node, first);
      const std::optional<Id> next = object_of(node, rest);
      if (!member || !next) return false;
      nodes_and_members.emplace_back(node, *member);
      node = *next;
    }
    out_ += "( ";
    for (const auto& [node, member] : nodes_and_members) {
      written_.insert(node);
      value(member, depth + 1);
      out_ += ' ';
    }
    out_ += ')';
    return true;
  }

  std::string& out_;
  const Graph& graph_;
  Id name_;
  const std::function<std::string(const Term&)>& spell_;
  std::vector<Id> subjects_;
  std::unordered_map<Id, Entries> groups_;
  std::unordered_set<Id> written_;
  std::unordered_set<Id> labelled_;
};

}  // namespace

void append_turtle_blocks(std::string& out, const Graph& graph, Entries entries,
                          const std::function<std::string(const Term&)>& spell) {
  Blocks(out, graph, entries, spell).write();
}

}  // namespace cw::rdf
