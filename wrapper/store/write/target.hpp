// The layout and the tables that a database should have, given all that it is to state.
#pragma once

#include "mapping/store/design/names.hpp"
#include "wrapper/store/write/input.hpp"
#include "wrapper/store/write/placement.hpp"

namespace cw::store {

// The rows point into this, and into all that it is given.
class Target {
 public:
  // `before` gains the numbers of new IRIs.
  Target(const Closure& closure, Contents& before, const Input& input, const db::Survey& database,
         const db::Writing& engine);

  const Layout& layout() const { return layout_; }
  Tables& tables() { return tables_; }
  const Tables& tables() const { return tables_; }
  const Findings& findings() const { return findings_; }

 private:
  Concepts read_concepts() const;
  std::optional<std::string> usual_datatype(const std::string& property) const;
  void add_companions(Names& names);
  void fill_homes();
  void fill_triples();
  std::optional<db::Cell> cell_for(const Home& home, const rdf::Term& term);

  const Closure& closure_;
  Things& things_;
  const db::Writing& engine_;
  std::vector<std::int64_t> ids_;  // in Thing, for each node of the closure
  Layout layout_;
  Texts texts_;
  Findings findings_;
  Placement placement_;
  Tables tables_;
};

}  // namespace cw::store
