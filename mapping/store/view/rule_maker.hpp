// What the rules over the tables of a stored database have in common.
#pragma once

#include "drivers/sql/formulas.hpp"
#include "mapping/store/view/stored.hpp"
#include "mapping/views/view.hpp"

namespace cw::store {

class RuleMaker {
 public:
  // The view's last source has its relations from `first` on, and no rules yet.
  RuleMaker(mapping::View& view, size_t first, const Stored& stored, const sql::Grammar& grammar,
            bool infer);

  const Stored& stored() const { return stored_; }
  const sql::Formulas& sql() const { return sql_; }
  bool infers() const { return infer_; }

  // None for one that is hidden, or that an interrupted run has yet to make.
  std::optional<size_t> find_table(const std::string& name) const;
  std::optional<size_t> find_column(size_t relation, std::string_view name) const;
  mapping::Relation& relation(size_t number) { return view_.relations[number]; }

  size_t things() const { return things_; }

  // The individual whose number is in the column. The rule gains a link to Thing.
  mapping::NodeMap node(mapping::Rule& rule, size_t column);
  // A literal from the columns of its text, its datatype and its language.
  static mapping::NodeMap literal(size_t text, size_t datatype, size_t language);
  // A column that is not in the database. It holds text like that of Thing.
  size_t text_column(size_t relation, const std::string& formula);
  void require(mapping::Rule& rule, const std::string& condition);

  // Rules of one `place` never give the same triple. Those of others may, as may another
  // database's.
  void add(mapping::Rule rule, size_t place);
  void finish();

 private:
  size_t add_formula(size_t number, db::Column column);

  mapping::View& view_;
  const Stored& stored_;
  sql::Formulas sql_;
  bool infer_;
  std::map<std::string, size_t> tables_;
  size_t things_ = 0;
  size_t key_ = 0;
  size_t iri_ = 0;
  std::vector<mapping::Rule> rules_;
  std::map<std::string, std::set<size_t>> places_;  // by topic
};

// The rules of the overflow table, but for the classes and properties in `hidden`.
void add_overflow_rules(RuleMaker& maker, const std::set<std::string>& hidden);

}  // namespace cw::store
