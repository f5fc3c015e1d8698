// Random queries over a graph. Each grows a step at a time, and a server over that graph says what
// the steps so far match. So most queries have answers, and none has an answer that is left open.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "tests/support/random/dice.hpp"
#include "tests/support/random/sheet.hpp"

namespace cw::test {

struct RandomQuery {
  enum class Promise : std::uint8_t {
    rows,   // these rows, in any order
    order,  // in this order too
    count,  // so many of the rows that it has without its last line
  };
  Words lines;  // a part that can be left out has lines of its own
  Promise promise = Promise::rows;
};

class QueryMaker {
 public:
  explicit QueryMaker(const WebServer& guide);

  RandomQuery make(std::uint64_t seed);  // throws if the guide fails

 private:
  struct Triple {
    std::string subject;
    std::string predicate;
    std::string object;
  };
  using Triples = std::vector<const Triple*>;
  using Witness = std::map<std::string, std::string>;

  // A group of patterns, as far as it has grown.
  struct Group {
    Words lines;
    Sheet solutions;
    Witness witness;  // one solution, which the next step extends, with those of enclosing groups
    size_t depth = 0;
  };
  using Step = Words (QueryMaker::*)(Group&);
  using Expression = std::string (QueryMaker::*)(const Group&, size_t);

  // query_maker.cpp
  Sheet ask(const Words& lines) const;
  Group grow(const Group& outer, size_t steps);
  void try_step(Group& group, Step step);
  Step some_step(const Group& group);
  void choose_witness(Group& group);
  std::string new_variable();
  std::string some_variable(const Group& group);
  std::string constant_for(const Group& group, const std::string& variable);
  std::string any_constant();
  const Triple& any_triple();

  // triples.cpp
  Words star(Group& group);
  Words incoming(Group& group);
  Words stranger(Group& group);
  Words path(Group& group);
  std::pair<std::string, std::string> anchor(Group& group, bool wants_node);
  const Triple* edge(const std::map<std::string, Triples>& index, const std::string& term);
  std::string term_for(Group& group, const std::string& value);
  std::string predicate_for(Group& group, const Triple& triple);
  std::string property_and_object(Group& group, const Triple& triple);
  std::string path_step(std::string& position);

  // patterns.cpp
  Words optional(Group& group);
  Words alternatives(Group& group);
  Words minus(Group& group);
  Words exists(Group& group);
  Words nested(Group& group);
  Words named_graph(Group& group);
  Words subquery(Group& group);
  Words filter(Group& group);
  Words plain_filter(Group& group);
  Words bind(Group& group);
  Words values(Group& group);
  Words block(const std::string& keyword, const Group& outer);

  // expressions.cpp
  std::string condition(const Group& group, size_t depth);
  std::string comparison(const Group& group, size_t depth);
  std::string membership(const Group& group, size_t depth);
  std::string term_test(const Group& group, size_t depth);
  std::string text_test(const Group& group, size_t depth);
  std::string logic(const Group& group, size_t depth);
  std::string existence(const Group& group, size_t depth);
  std::string value(const Group& group, size_t depth);
  std::string function_of(const Group& group, const std::string& variable);
  std::string comparand(const Group& group, const std::string& variable);
  std::string comparator();

  // selects.cpp
  RandomQuery select(const Group& body, bool is_outermost);
  RandomQuery construct(const Group& body);
  Words projection(const Group& body);
  Words aggregation(const Group& body);
  std::string aggregate(const Group& body, const Words& keys);
  void add_order(RandomQuery& query, const Sheet& shown, const Sheet& sortable);
  bool is_total(const Words& lines, const std::string& order, const Words& variables) const;
  std::string slice(size_t rows);

  const WebServer& guide_;
  std::vector<Triple> triples_;
  std::map<std::string, Triples> by_subject_;
  std::map<std::string, Triples> by_object_;
  Triples data_;  // those that are not the Schema's
  Dice dice_{0};
  size_t variables_ = 0;
  size_t steps_left_ = 0;
};

// `lines` one level in, between two lines of their own.
Words enclosed(const std::string& opening, const Words& lines, const std::string& closing = "}");

}  // namespace cw::test
