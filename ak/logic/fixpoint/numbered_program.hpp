// A program with numbers for its names, and each rule filed under the relations that set it off.
#pragma once

#include <array>
#include <unordered_map>

#include "ak/logic/program.hpp"

namespace cw::ak {

struct NumberedProgram {
  using Id = std::uint32_t;
  static constexpr Id none = UINT32_MAX;

  struct Edge {
    Id relation = 0;
    bool inverse = false;
  };
  // Each end is one of its rule's slots. A class has the same slot at both.
  struct Atom {
    Id relation = 0;
    std::array<Id, 2> ends{};
  };
  struct Rule {
    Atom head;
    std::vector<Atom> body;
    std::vector<const rdf::Term*> slots;  // null for a variable; those come first
    const Clause* clause = nullptr;
  };
  struct Limit {
    Edge edge;
    Id owner = none;
    Id filler = none;
  };
  struct Identifier {
    Id owner = none;
    std::vector<Edge> edges;
    std::string name;
  };
  struct Relation {
    std::string name;
    bool is_class = false;
    bool is_transitive = false;
    bool is_joined = false;  // some rule looks it up, so it needs indexes
    std::vector<Edge> above;
    std::vector<std::pair<Id, Id>> goals;  // a rule, and a position in its body
    std::vector<Id> limits;
    std::vector<Id> identifiers;
  };

  // It points into `program`, which must outlive it.
  explicit NumberedProgram(const Program& program);

  std::vector<Relation> relations;
  std::unordered_map<std::string, Id> classes;
  std::unordered_map<std::string, Id> properties;
  std::vector<Rule> rules;
  std::vector<Limit> limits;
  std::vector<Identifier> identifiers;

 private:
  Id number(const std::string& name, bool is_class);
  Id class_or_any(const std::string& name);
  Edge joined_edge(const Role& role);
  Atom atom(const Goal& goal, Rule& rule);
  void add(const Clause& clause);
  void add(const Functionality& functionality);
  void add(const Key& key);
};

}  // namespace cw::ak
