// How far knowledge reaches into the Schemas: the tables about which it may add or merge something.
#pragma once

#include <map>
#include <set>

#include "mapping/owl/axioms.hpp"
#include "mapping/views/view.hpp"

namespace cw::ak {

// It errs towards yes.
class Reach {
 public:
  // `axioms` are those of `knowledge`.
  Reach(const mapping::View& view, const rdf::Graph& knowledge,
        const std::vector<owl::Axiom>& axioms);

  // Whether the table of this class or property may have more members or values than its rows give.
  bool may_grow(const std::string& term) const { return is_in(grown_, term); }
  // Whether its rows or cells may also be merged.
  bool may_change(const std::string& term) const { return is_in(changed_, term); }

 private:
  using Tables = std::set<size_t>;

  bool is_in(const Tables& tables, const std::string& term) const;
  void add_table_of(const rdf::Term& term, Tables& tables) const;

  std::map<std::string, size_t, std::less<>> tables_;  // by term, and by how its rows' IRIs begin
  Tables grown_;
  Tables changed_;
};

}  // namespace cw::ak
