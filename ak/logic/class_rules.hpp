// Turns inclusions between class expressions, and keys, into the rules of a program.
#pragma once

#include "ak/logic/program.hpp"

namespace cw::ak {

// What became of one inclusion.
struct Effect {
  std::set<std::string_view> omitted;  // reasons, from omissions.hpp
  std::set<std::string> filled;        // the classes that it gives members
};

class ClassRules {
 public:
  using Expression = owl::ClassExpression;

  ClassRules(Program& program, const std::set<std::string>& datatype_properties)
      : program_(program), datatype_properties_(datatype_properties) {}

  Effect include(const Expression& left, const Expression& right, const Origin& origin);
  Effect add_key(const Expression& owner, std::vector<Role> roles, const Origin& origin);

 private:
  // The conditions so far.
  struct Body {
    std::vector<Goal> goals;
    std::vector<ValueTest> tests;
    std::uint32_t variables = 0;

    Argument fresh() { return variables++; }
  };

  void include(const Expression& left, const Expression& right);
  Effect finish(const Origin& origin);
  void commit(Clause clause);

  // Each adds the conditions for `subject` to be a member, or says that no data can show it.
  bool require(const Expression& left, const Argument& subject, Body& body);
  bool require_filler(const Expression& left, const Argument& subject, Body& body);
  static void require_value(const Expression& left, const Argument& subject, Body& body);

  void conclude(const Expression& right, const Argument& subject, const Body& body);
  void conclude_of_values(const Expression& right, const Argument& subject, Body body);
  void conclude_some(const Expression& right, const Argument& subject, const Body& body);
  void conclude_at_most(const Expression& right, const Argument& subject, const Body& body);
  bool emit(Goal head, const Body& body);

  // A class with just these members: empty for all individuals, and none if data can show none.
  std::optional<std::string> class_for(const Expression& left);
  std::optional<std::string> class_for(const Argument& subject, const Body& body);
  std::string new_auxiliary();
  bool omit(std::string_view reason);

  Program& program_;
  const std::set<std::string>& datatype_properties_;
  size_t auxiliaries_ = 0;
  // Of the inclusion in hand. A clause with no body is a fact.
  std::vector<Clause> clauses_;
  std::vector<Functionality> functionalities_;
  Effect effect_;
};

Goal goal_of(const Role& role, const Argument& from, const Argument& to);

}  // namespace cw::ak
