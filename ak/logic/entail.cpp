#include "ak/logic/entail.hpp"

#include <utility>

#include "ak/logic/consequences.hpp"
#include "ak/logic/facts.hpp"
#include "ak/logic/fixpoint/fixpoint.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {
namespace {

using rdf::Graph;
using Id = FactStore::Id;

constexpr Id none = NumberedProgram::none;
constexpr size_t bytes_of_a_triple = 96;
constexpr Id triples_between_reports = 1024;
constexpr size_t triples_in_a_part = 4096;

class Closure {
 public:
  Closure(const Program& program, const EntailOptions& options)
      : options_(options),
        program_(program),
        individuals_(store_, options),
        fixpoint_(program_, store_, individuals_, options) {}

  // `graph` must outlive this.
  void read(const Graph& graph, bool facts_alone = false) {
    std::vector<Id> nodes(graph.term_count(), none);
    const auto node = [&](Id id) {
      if (nodes[id] == none) nodes[id] = individuals_.node(graph.term(id));
      return nodes[id];
    };
    for (const Graph::Entry& entry : graph.entries()) {
      const auto [subject, predicate, object, name] = entry;
      if (facts_alone && !is_fact(graph, entry)) continue;
      if (name != Graph::default_graph) {
        result_.graph.add(graph.quad(entry));
      } else {
        read(node(subject), graph.term(predicate), node(object));
      }
    }
  }

  // What has been read so far need not be written again, and the rest goes to `take` in parts.
  void take_as_known(std::function<void(const Graph&)> take) {
    take_ = std::move(take);
    known_facts_ = store_.size();
    known_passing_ = passing_.size();
  }

  Entailment finish() {
    fixpoint_.run();
    for (size_t i = 0; i < passing_.size(); ++i) {
      const auto& [subject, predicate, object] = passing_[i];
      if (i < known_passing_ && keep_their_names(subject, object) && !predicate->is(owl::same_as))
        continue;
      const bool is_class = predicate->is(rdf::type);
      write(subject, predicate->text, is_class ? individuals_.term(object) : kept(object));
    }
    write_facts();
    write_other_names();
    return std::move(result_);
  }

 private:
  struct Passing {
    Id subject;
    const rdf::Term* predicate;
    Id object;
  };

  void read(Id subject, const rdf::Term& predicate, Id object) {
    const rdf::Term& value = individuals_.term(object);
    if (predicate.is(owl::same_as) && !value.is_literal()) {
      fixpoint_.equate(subject, object);
      return;
    }
    const bool is_class = predicate.is(rdf::type) && value.is_iri();
    const auto& relations = is_class ? program_.classes : program_.properties;
    const auto found = relations.find(is_class ? value.text : predicate.text);
    if (found != relations.end()) {
      fixpoint_.add({found->second, subject, is_class ? subject : object});
    } else if (!is_auxiliary(is_class ? value.text : predicate.text)) {
      passing_.push_back({subject, &predicate, object});
    }
  }

  bool keep_their_names(Id a, Id b) {
    return individuals_.kept(a) == a && individuals_.kept(b) == b;
  }

  const rdf::Term& kept(Id node) { return individuals_.term(individuals_.kept(node)); }

  void write(Id subject, std::string_view predicate, const rdf::Term& object) {
    if (++written_ % triples_between_reports == 0 && options_.grow)
      options_.grow(triples_between_reports * bytes_of_a_triple);
    result_.graph.add(kept(subject), predicate, object);
    if (take_ && written_ % triples_in_a_part == 0) take_(std::exchange(result_.graph, {}));
  }

  void write_facts() {
    for (Id position = 0; position < store_.size(); ++position) {
      const Fact& fact = store_.at(position);
      const NumberedProgram::Relation& relation = program_.relations[fact.relation];
      if (!store_.is_current(fact) || (is_auxiliary(relation.name) && !options_.keeps_auxiliaries))
        continue;
      if (position < known_facts_ && keep_their_names(fact.subject, fact.object)) continue;
      if (relation.is_class) {
        write(fact.subject, rdf::type, rdf::iri(relation.name));
      } else {
        write(fact.subject, relation.name, kept(fact.object));
      }
    }
  }

  void write_other_names() {
    for (Id node = 0; node < individuals_.count(); ++node) {
      if (individuals_.kept(node) == node) continue;
      const rdf::Term& name = individuals_.term(node);
      result_.kept.emplace(name, kept(node));
      if (name.is_iri() && !individuals_.is_made_up(node))
        result_.graph.add(name, owl::same_as, kept(node));
    }
  }

  const EntailOptions& options_;
  NumberedProgram program_;
  FactStore store_;
  Individuals individuals_;
  Fixpoint fixpoint_;
  std::vector<Passing> passing_;
  size_t written_ = 0;
  Id known_facts_ = 0;
  size_t known_passing_ = 0;
  std::function<void(const Graph&)> take_;
  Entailment result_;
};

Graph facts_in_axioms(const Program& program) {
  Graph stated;
  for (const rdf::Quad& fact : program.facts) stated.add(fact);
  return stated;
}

}  // namespace

std::map<rdf::Term, rdf::Term> consequences(const Program& program, const Graph& graph,
                                            const EntailOptions& options,
                                            const std::function<void(const Graph&)>& take) {
  const Graph stated = facts_in_axioms(program);
  Closure closure(program, options);
  closure.read(graph, true);
  closure.take_as_known(take);
  closure.read(stated);
  Entailment rest = closure.finish();
  take(rest.graph);
  return std::move(rest.kept);
}

Entailment entail(const Program& program, const Graph& facts, const EntailOptions& options) {
  const Graph stated = facts_in_axioms(program);
  Closure closure(program, options);
  closure.read(facts);
  closure.read(stated);
  return closure.finish();
}

}  // namespace cw::ak
