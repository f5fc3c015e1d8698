// The metatables of groups, chains, keys and restrictions.
#include "mapping/store/meta/metatables.hpp"

#include <algorithm>

namespace cw::store {
namespace {

using db::Cell;
using owl::Axiom;
using Expression = owl::ClassExpression;
using Form = Expression::Kind;

class Filler {
 public:
  explicit Filler(const Metatables& meta) : meta_(meta) {}

  void add(const Axiom& axiom) {
    add_groups(axiom);
    const bool is_definition = axiom.kind == Axiom::Kind::equivalent_classes;
    for (size_t i = 0; i < axiom.classes.size(); ++i) {
      const bool restricts = is_definition || (axiom.kind == Axiom::Kind::subclass && i == 1);
      add_expression(axiom.classes[i], restricts ? class_id(axiom.classes[1 - i]) : Cell());
    }
  }

 private:
  Cell class_id(const Expression& expression) const { return meta_.class_id(expression.name); }

  Cell new_group(std::string_view type, const Cell& owner, const std::string& words) {
    meta_.add("OWLUnitedGroups", {++groups_, type, owner, meta_.text(words)});
    return groups_;
  }

  void add_classes(std::string_view table, const Cell& group,
                   std::span<const Expression> members) const {
    for (const Expression& member : members)
      meta_.add(table, {group, class_id(member), meta_.text(describe(member))});
  }

  void add_roles(std::string_view table, const Cell& group,
                 const std::vector<owl::Role>& roles) const {
    for (const owl::Role& role : roles)
      meta_.add(table, {group, meta_.thing(role.property), db::flag(role.inverse)});
  }

  void add_groups(const Axiom& axiom) {
    const auto group = [&](std::string_view type, const Cell& owner = {}) {
      return new_group(type, owner, describe(axiom));
    };
    switch (axiom.kind) {
      case Axiom::Kind::disjoint_classes:
        add_classes("OWLDisjointClasses", group("DisjointClasses"), axiom.classes);
        break;
      case Axiom::Kind::equivalent_classes:
        add_classes("OWLEquivalentClasses", group("EquivalentClasses"), axiom.classes);
        break;
      case Axiom::Kind::disjoint_union:
        add_classes("OWLDisjointUnion", group("DisjointUnion", class_id(axiom.classes[0])),
                    std::span(axiom.classes).subspan(1));
        break;
      case Axiom::Kind::equivalent_properties:
        add_roles("OWLEquivalentProperties", group("EquivalentProperties"), axiom.roles);
        break;
      case Axiom::Kind::disjoint_properties:
        add_roles("OWLDisjointProperties", group("DisjointProperties"), axiom.roles);
        break;
      case Axiom::Kind::key:
        add_roles("OWLKeys", group("HasKey", class_id(axiom.classes[0])), axiom.roles);
        break;
      case Axiom::Kind::chain:
        add_chain(group("ObjectPropertyChain"), axiom.roles);
        break;
      default:
        break;
    }
  }

  // A chain below an inverse is the reversed chain of inverses below the property.
  void add_chain(const Cell& group, const std::vector<owl::Role>& roles) const {
    for (size_t i = 1; i < roles.size(); ++i) {
      const owl::Role part = roles[0].inverse ? roles[roles.size() - i].inverted() : roles[i];
      meta_.add("OWLObjectPropertyChains",
                {group, meta_.thing(roles[0].property), meta_.thing(part.property),
                 db::flag(part.inverse), static_cast<std::int64_t>(i)});
    }
  }

  // `owner` is the class whose members are all in the expression, if there is one.
  void add_expression(const Expression& expression, const Cell& owner) {
    const bool is_all = expression.kind == Form::all;
    if (is_all || expression.kind == Form::any) {
      add_classes(is_all ? "OWLIntersectionClasses" : "OWLUnionClasses",
                  new_group(is_all ? "IntersectionOf" : "UnionOf", owner, describe(expression)),
                  expression.parts);
    }
    if (meta_.concepts.properties().contains(expression.role.property))
      add_restriction(expression, owner);
    for (const Expression& part : expression.parts) add_expression(part, is_all ? owner : Cell());
  }

  void add_restriction(const Expression& restriction, const Cell& owner) const {
    const bool of_data = meta_.has_literals(restriction.role.property);
    const auto add = [&](const char* name, std::initializer_list<Cell> rest) {
      const std::span<Cell> row =
          meta_.tables.own(std::string(of_data ? "OWLData" : "OWLObject") + name)
              .add({owner, meta_.text(describe(restriction)),
                    meta_.thing(restriction.role.property), db::flag(restriction.role.inverse)});
      std::ranges::copy(rest, row.last(rest.size()).begin());
    };
    const auto count_if = [&](Form kind) {
      return restriction.kind == kind ? Cell(std::int64_t{restriction.count}) : Cell();
    };
    if (restriction.kind == Form::has_value) {
      const rdf::Term& value = restriction.values[0];
      add("HasValue", {meta_.text(value.is_iri() ? owl::local_name(value.text) : value.text),
                       of_data ? meta_.text(datatype_of(value)) : meta_.id_of(value)});
    } else if (restriction.kind == Form::only || restriction.kind == Form::some) {
      add(restriction.kind == Form::only ? "AllValuesFrom" : "SomeValuesFrom",
          {filler(restriction, of_data)});
    } else if (restriction.kind != Form::has_self) {
      add("Cardinality", {filler(restriction, of_data), count_if(Form::at_least),
                          count_if(Form::at_most), count_if(Form::exactly)});
    }
  }

  Cell filler(const Expression& restriction, bool of_data) const {
    if (restriction.range) return of_data ? meta_.text(describe(*restriction.range)) : Cell();
    return of_data ? Cell() : class_id(restriction.parts[0]);
  }

  const Metatables& meta_;
  std::int64_t groups_ = 0;
};

}  // namespace

void fill_axiom_tables(const Metatables& meta) {
  Filler filler(meta);
  for (const Axiom& axiom : meta.concepts.axioms()) filler.add(axiom);
}

}  // namespace cw::store
