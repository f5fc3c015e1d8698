// The stored view: the rules that give back the triples that `store` put in a database.
#pragma once

#include "drivers/base/error.hpp"
#include "drivers/sql/grammar.hpp"
#include "mapping/store/view/stored.hpp"
#include "mapping/views/view.hpp"

namespace cw::store {

// The triples that stand beside the rules and the Schema.
struct Standing {
  rdf::Graph about_ontology;  // what follows from it, such as the hierarchy
  rdf::Graph about_data;
  std::map<rdf::Term, rdf::Term> kept;
};

struct ViewRequest {
  const Stored& stored;
  const db::Catalog& catalog;  // with the tables that are hidden
  const sql::Grammar& grammar;
  bool infer = true;
  Warn warn;
};

// The view's last source has the relations that are shown, and gains rules and its Schema.
Standing add_stored_view(mapping::View& view, const ViewRequest& request);

}  // namespace cw::store
