// The triples that knowledge adds or changes. The compiled programs write the rest.
#pragma once

#include "wrapper/dump/document.hpp"
#include "wrapper/dump/shard.hpp"
#include "wrapper/exec/run.hpp"
#include "wrapper/query/engine.hpp"

namespace cw::dump {

class Entailed {
 public:
  Entailed(const query::Engine& engine, exec::Control& control, const Shard& shard = {});

  // Lets the document's header declare the prefixes that these triples will use.
  void announce(rdf::Syntax& syntax) const;

  // Those about a relation's rows and cells, and about what a key names from it. Of these, only
  // the shard's.
  void write_table(size_t relation, rdf::Syntax& syntax, const Sink& sink, const Warn& warn);
  // Those about anything else that `wanted` lets pass.
  void write_rest(rdf::Syntax& syntax, const Sink& sink,
                  const std::function<bool(const rdf::Quad&)>& wanted);

 private:
  using Wanted = std::function<bool(const eval::Solution& triple)>;

  void write(plan::Plan part, const plan::Shapes& subjects, rdf::Syntax& syntax, const Sink& sink,
             const Wanted& wanted);

  const query::Engine& engine_;
  Shard shard_;
  plan::Planning planning_;
  exec::Run run_;
  plan::Plan plan_;
};

}  // namespace cw::dump
