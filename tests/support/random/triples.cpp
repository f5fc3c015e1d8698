// The steps that add triple patterns and property paths, by walking the graph from the witness.
#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "tests/support/random/query_maker.hpp"
#include "tests/support/random/terms.hpp"

namespace cw::test {

// Where a step starts: how the query writes it, and what the witness has there.
std::pair<std::string, std::string> QueryMaker::anchor(Group& group, bool wants_node) {
  std::vector<std::pair<std::string, std::string>> anchors;
  for (const auto& [variable, term] : group.witness) {
    const bool is_own = group.lines.empty() || contains(group.solutions.variables, variable);
    const bool has_edges = (wants_node ? by_subject_ : by_object_).contains(term);
    if (has_edges && (is_own || dice_.chance(25))) anchors.emplace_back(variable, term);
  }
  if (!anchors.empty()) return dice_.pick(anchors);
  const Triple& triple = any_triple();
  const std::string& term = wants_node ? triple.subject : triple.object;
  const std::string written = term_for(group, term);
  return {written, term};
}

const QueryMaker::Triple* QueryMaker::edge(const std::map<std::string, Triples>& index,
                                           const std::string& term) {
  const auto found = index.find(term);
  return found == index.end() ? nullptr : dice_.pick(found->second);
}

std::string QueryMaker::term_for(Group& group, const std::string& value) {
  Words alike;
  for (const auto& [variable, term] : group.witness) {
    if (term == value) alike.push_back(variable);
  }
  if (!alike.empty() && dice_.chance(40)) return dice_.pick(alike);
  if (!group.witness.empty() && dice_.chance(5)) return some_variable(group);
  if (!is_blank(value) && dice_.chance(14))
    return dice_.chance(25) ? near_miss(value, dice_) : value;
  if (dice_.chance(3)) return "[]";
  std::string variable = new_variable();
  group.witness[variable] = value;
  return variable;
}

std::string QueryMaker::predicate_for(Group& group, const Triple& triple) {
  if (!dice_.chance(9)) return triple.predicate;
  const std::string term = term_for(group, triple.predicate);
  return term.starts_with('?') ? term : triple.predicate;
}

// A cell is mostly followed on to its value, in one of the three ways to write that.
std::string QueryMaker::property_and_object(Group& group, const Triple& triple) {
  const Triple* onward = edge(by_subject_, triple.object);
  if (onward == nullptr || !onward->predicate.ends_with("-value>") || dice_.chance(15)) {
    const std::string predicate = predicate_for(group, triple);
    return predicate + " " + term_for(group, triple.object);
  }
  const std::string value = term_for(group, onward->object);
  if (dice_.chance(50)) return fmt::format("{}/{} {}", triple.predicate, onward->predicate, value);
  const std::string first = predicate_for(group, triple);
  const std::string second = predicate_for(group, *onward);
  if (dice_.chance(50)) return fmt::format("{} [ {} {} ]", first, second, value);
  return fmt::format("{0} {1} . {1} {2} {3}", first, term_for(group, triple.object), second, value);
}

Words QueryMaker::star(Group& group) {
  const auto [subject, term] = anchor(group, true);
  Words lines;
  for (size_t n = dice_.between(1, group.depth == 1 ? 3 : 2); n > 0; --n) {
    lines.push_back(subject + " " + property_and_object(group, *edge(by_subject_, term)) + " .");
  }
  return lines;
}

// From a row this follows a reference backwards, and from a literal it joins on the value.
Words QueryMaker::incoming(Group& group) {
  auto [object, term] = anchor(group, false);
  Words lines;
  for (const Triple* triple = edge(by_object_, term); triple != nullptr;) {
    const std::string subject = term_for(group, triple->subject);
    lines.push_back(fmt::format("{} {} {} .", subject, predicate_for(group, *triple), object));
    object = subject;
    triple = triple->predicate.ends_with("-value>") ? edge(by_object_, triple->subject) : nullptr;
  }
  return lines;
}

// Joined to the rest by chance or by a later filter, if at all.
Words QueryMaker::stranger(Group& group) {
  const Triple& triple = any_triple();
  const std::string subject = term_for(group, triple.subject);
  return {subject + " " + property_and_object(group, triple) + " ."};
}

// Moves `position` along the step.
std::string QueryMaker::path_step(std::string& position) {
  const bool backwards = !by_subject_.contains(position) || dice_.chance(25);
  const Triple* triple = nullptr;
  for (int tries = 0; tries < 4 && (triple == nullptr || !has_text(triple->predicate, "ref"));
       ++tries) {
    triple = edge(backwards ? by_object_ : by_subject_, position);
  }
  if (triple == nullptr) return any_triple().predicate;
  position = backwards ? triple->subject : triple->object;
  const std::string step = (backwards ? "^" : "") + triple->predicate;
  const std::string other = dice_.maybe(25, "^") + any_triple().predicate;
  return dice_.weighted<std::string>({{12, step},
                                      {3, fmt::format("({}|{})", step, other)},
                                      {1, fmt::format("({0}|{0})", step)},
                                      {1, fmt::format("({0}|^({0}))", step)},
                                      {1, fmt::format("({0}/^({0})/{0})", step)},
                                      {1, fmt::format("!({})", other)},
                                      {1, fmt::format("!({}|^{})", other, triple->predicate)}});
}

Words QueryMaker::path(Group& group) {
  auto [start, position] = anchor(group, true);
  if (!is_blank(position) && dice_.chance(25)) start = position;
  const auto repeated = [&](const std::string& part, size_t percent) {
    return dice_.chance(percent) ? "(" + part + ")" + dice_.one_of({"+", "+", "*", "?"}) : part;
  };
  Words steps(dice_.weighted<size_t>({{5, 1}, {3, 2}, {1, 3}}));
  for (std::string& step : steps) step = repeated(path_step(position), 50);
  const std::string whole = repeated(join(steps, "/"), 20);
  const std::string end = term_for(group, position);
  if (dice_.chance(20)) return {fmt::format("{} ^({}) {} .", end, whole, start)};
  return {fmt::format("{} {} {} .", start, whole, end)};
}

}  // namespace cw::test
