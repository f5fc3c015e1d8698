#include "wrapper/web/model/guide.hpp"

#include "wrapper/suggest/suggest.hpp"

namespace cw::web {
namespace {

void add_iris(const owl::ClassExpression& expression, std::set<std::string>& iris) {
  iris.insert({expression.name, expression.role.property});
  for (const rdf::Term& value : expression.values) {
    if (value.is_iri()) iris.insert(value.text);
  }
  for (const owl::ClassExpression& part : expression.parts) add_iris(part, iris);
}

std::set<std::string> iris_of(const owl::Axiom& axiom) {
  std::set<std::string> iris;
  for (const owl::ClassExpression& expression : axiom.classes) add_iris(expression, iris);
  for (const owl::Role& role : axiom.roles) iris.insert(role.property);
  for (const rdf::Term& term : axiom.terms) {
    if (term.is_iri()) iris.insert(term.text);
  }
  iris.erase("");
  return iris;
}

}  // namespace

const Outline& Guide::outline() const {
  std::call_once(outlined_, [&] { outline_ = outline_of(engine_); });
  return outline_;
}

void Guide::read_axioms() const {
  for (const owl::Axiom& axiom : owl::read_axioms(graph().stated).axioms) {
    const rdf::Quad triple = graph().stated.quad(axiom.triple);
    Axiom shown{owl::describe(axiom), {}, graph().place_of(triple), !graph().is_in_files(triple)};
    for (const std::string& iri : iris_of(axiom)) {
      mentions_[iri].insert(axioms_.size());
      // A word that stands for two terms leads to neither.
      const auto [word, is_new] = shown.terms.emplace(owl::local_name(iri), iri);
      if (!is_new) word->second.clear();
    }
    axioms_.push_back(std::move(shown));
  }
}

std::vector<const Axiom*> Guide::axioms_about(const std::vector<std::string>& iris) const {
  std::call_once(axioms_read_, [&] { read_axioms(); });
  std::set<size_t> found;
  for (const std::string& iri : iris) {
    if (const auto uses = mentions_.find(iri); uses != mentions_.end())
      found.insert(uses->second.begin(), uses->second.end());
  }
  std::vector<const Axiom*> axioms;
  axioms.reserve(found.size());
  for (const size_t index : found) axioms.push_back(&axioms_[index]);
  return axioms;
}

const std::vector<std::string>& Guide::omissions() const {
  std::call_once(omissions_found_, [&] {
    if (!graph().reasoning.program) return;
    rdf::Graph written = graph().schemas();
    written.add(graph().knowledge);
    ak::translate(
        written, [&](const rdf::Quad& quad) { return graph().place_of(quad); },
        [&](const std::string& line) { omissions_.push_back(line); });
  });
  return omissions_;
}

std::shared_ptr<const suggest::Advice> Guide::advice(exec::Control& control,
                                                     std::chrono::seconds age,
                                                     const Warn& warn) const {
  const std::lock_guard lock(advising_);
  if (!advice_ || std::chrono::steady_clock::now() - advised_ > age) {
    advice_ =
        std::make_shared<const suggest::Advice>(suggest::advise(graph(), control, {.warn = warn}));
    advised_ = std::chrono::steady_clock::now();
  }
  return advice_;
}

}  // namespace cw::web
