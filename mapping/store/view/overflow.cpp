// The overflow table gets a rule for each property that it has, and for each class. So a pattern
// about any other never reads it.
#include <algorithm>

#include "drivers/base/error.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/store/view/rule_maker.hpp"

namespace cw::store {
namespace {

using Object = OverflowKind::Object;
using Sql = sql::Formulas;
using Numbers = std::vector<std::int64_t>;

// Each rule costs a test of every row in a dump. Past this many, classes that have no table share
// one rule, and then so do properties.
constexpr size_t most_rules = 100;
constexpr size_t place_of_overflow = SIZE_MAX;

// The rows of one rule. What is left open, the rows decide.
struct Group {
  std::optional<std::int64_t> predicate;
  std::optional<std::int64_t> type;
  Object object = Object::node;
  bool is_in_named_graph = false;

  auto operator<=>(const Group&) const = default;
};

class OverflowRules {
 public:
  OverflowRules(RuleMaker& maker, size_t relation, const std::set<std::string>& hidden)
      : maker_(maker), stored_(maker.stored()), relation_(relation), hidden_(hidden) {}

  void add_all() {
    std::set<Group> groups;
    for (int sharing = 0; sharing == 0 || (sharing <= 2 && groups.size() > most_rules); ++sharing)
      groups = groups_with(sharing);
    for (const Group& group : groups) {
      if (group.predicate) own_predicates_.insert(*group.predicate);
      if (group.type) own_types_.insert(*group.type);
    }
    for (const Group& group : groups) {
      if (!is_hidden(group.predicate) && !is_hidden(group.type)) add(group);
    }
  }

 private:
  const rdf::Term& term(std::int64_t id) const { return stored_.terms.at(id); }
  bool is_hidden(const std::optional<std::int64_t>& id) const {
    return id && hidden_.contains(term(*id).text);
  }
  Status unseen() const { return maker_.infers() ? Status::superseded : Status::inferred; }

  std::set<Group> groups_with(int sharing) const {
    std::set<Group> groups;
    for (const OverflowKind& kind : stored_.overflow) {
      if (kind.status == unseen()) continue;
      Group group{kind.predicate, kind.type, kind.object, kind.is_in_named_graph};
      if (sharing >= 1 && kind.type && !stored_.layout.home_of_class(term(*kind.type).text))
        group.type.reset();
      const rdf::Term& predicate = term(kind.predicate);
      if (sharing >= 2 && !predicate.is(rdf::type) &&
          stored_.layout.homes_of_property(predicate.text).empty())
        group.predicate.reset();
      groups.insert(group);
    }
    // A rule for any literal does for strings too.
    for (const Group& group : std::set<Group>(groups)) {
      if (group.object == Object::other_literal)
        groups.erase({group.predicate, group.type, Object::string, group.is_in_named_graph});
    }
    return groups;
  }

  size_t column(triple::Column which) const {
    const std::optional<size_t> found = maker_.find_column(relation_, name(which));
    if (!found) throw UsageError(std::string(own::overflow) + " can be hidden only as a whole");
    return *found;
  }
  static const std::string& name(triple::Column which) {
    return std::ranges::find(own_designs(), own::overflow, &db::TableDesign::name)
        ->columns[which]
        .name;
  }
  std::string sql(triple::Column which) const { return maker_.sql().column(name(which)); }

  std::string is(triple::Column which, const std::optional<std::int64_t>& id,
                 const std::set<std::int64_t>& others) const {
    if (id) return Sql::among(sql(which), Numbers{*id});
    return Sql::negation(Sql::among(sql(which), Numbers(others.begin(), others.end())));
  }

  void add(const Group& group) {
    const bool of_types =
        group.predicate && term(*group.predicate).is(rdf::type) && group.object == Object::node;
    std::vector<std::string> conditions{is(triple::predicate, group.predicate, own_predicates_)};
    if (of_types) conditions.push_back(is(triple::object, group.type, own_types_));
    conditions.push_back(
        Sql::negation(Sql::equal(sql(triple::status), maker_.sql().text(name_of(unseen())))));
    if (!group.is_in_named_graph) conditions.push_back(Sql::is_null(sql(triple::graph)));

    mapping::Rule rule{relation_};
    rule.subject = maker_.node(rule, column(triple::subject));
    rule.predicate = group.predicate ? mapping::TermMap(term(*group.predicate))
                                     : maker_.node(rule, column(triple::predicate));
    rule.object = group.type ? term(*group.type) : object_of(rule, group.object);
    if (group.is_in_named_graph) rule.graph = maker_.node(rule, column(triple::graph));
    maker_.require(rule, Sql::all_of(conditions));
    maker_.add(std::move(rule), place_of_overflow);
  }

  mapping::TermMap object_of(mapping::Rule& rule, Object object) {
    if (object == Object::node) return maker_.node(rule, column(triple::object));
    if (object == Object::string)
      return mapping::LiteralMap{{0, static_cast<std::uint32_t>(column(triple::value))}};
    return RuleMaker::literal(column(triple::value), column(triple::datatype),
                              column(triple::language));
  }

  RuleMaker& maker_;
  const Stored& stored_;
  size_t relation_;
  const std::set<std::string>& hidden_;
  std::set<std::int64_t> own_predicates_;  // that have rules of their own
  std::set<std::int64_t> own_types_;
};

}  // namespace

void add_overflow_rules(RuleMaker& maker, const std::set<std::string>& hidden) {
  if (const std::optional<size_t> relation =
          maker.find_table(maker.stored().layout.own_table(own::overflow)))
    OverflowRules(maker, *relation, hidden).add_all();
}

}  // namespace cw::store
