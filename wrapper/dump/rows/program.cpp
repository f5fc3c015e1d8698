// Compiles a scan's rules into a Program. write_row.cpp runs it.
#include "wrapper/dump/rows/program.hpp"

#include <utility>

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::dump {
namespace {

using mapping::ColumnRef;

bool can_take(db::Type declared, db::Type form) {
  using db::Type;
  return declared == form ||
         (declared == Type::any && (form == Type::text || form == Type::integer ||
                                    form == Type::real || form == Type::binary));
}

}  // namespace

Program::Program(const mapping::View& view, const scan::Scan& scan, rdf::Syntax& syntax,
                 const Shard& shard)
    : view_(view),
      scan_(scan),
      shard_(shard),
      layout_(syntax.layout()),
      escaper_(syntax.escaper()),
      between_(layout_.between),
      close_(layout_.close) {
  for (const mapping::Rule& rule : scan.rules) {
    if (!can_write(rule)) continue;
    Statement statement = compile_statement(rule, syntax);
    group_for(rule, syntax).statements.push_back(std::move(statement));
  }
}

bool Program::can_write(const mapping::Rule& rule) {
  const auto* subject = std::get_if<mapping::NodeMap>(&rule.subject);
  const auto* object = std::get_if<mapping::NodeMap>(&rule.object);
  const rdf::Term* constant = mapping::constant_of(rule.object);
  const auto has_fixed_form = [](const mapping::Template& shape) {
    return !shape.literal || !shape.literal->from_columns;
  };
  return !rule.graph && !rule.repeats && !rule.rivalry && !mapping::property_of(rule).empty() &&
         (subject == nullptr || subject->choices[0].is_plain()) &&
         (object == nullptr || has_fixed_form(object->choices[0])) &&
         (constant == nullptr || !constant->is_literal());
}

Program::Value& Program::value_of(ColumnRef column, const mapping::LiteralType& type) {
  for (Value& value : values_) {
    if (value.column == column && value.type == type) return value;
  }
  return values_.emplace_back(Value{column, scan_.slot(column), type});
}

Program::Stem& Program::stem_of(const mapping::Template& shape) {
  Stem wanted{shape};
  wanted.shape.texts.front().clear();
  wanted.shape.texts.back().clear();
  for (Stem& stem : stems_) {
    if (stem.shape == wanted.shape) return stem;
  }
  for (const ColumnRef column : shape.columns) {
    const db::Table& table = view_.relations[scan_.relation_at(column.atom)].table;
    wanted.values.push_back(
        &value_of(column, mapping::natural_type(table.columns[column.column].type)));
    wanted.lasting = is_lasting(shape, table);
  }
  for (const std::string& text : wanted.shape.texts)
    wanted.spelled.push_back(shape.is_plain() ? escaper_(text) : "");
  return stems_.emplace_back(std::move(wanted));
}

Program::Node Program::compile_node(const mapping::TermMap& map, const Framer& framer) {
  if (const auto* constant = std::get_if<rdf::Term>(&map)) {
    return {{nullptr, Frame(framer(rdf::shape_of(*constant))), constant->is_blank()}};
  }
  Node node;
  const auto& [choices, by_value] = std::get<mapping::NodeMap>(map);
  for (const mapping::Template& shape : choices) {
    if (shape.is_plain()) {
      node.push_back({&stem_of(shape), Frame(framer({shape.blank, shape.texts.front(),
                                                     shape.texts.back(), true, by_value}))});
    } else {
      node.push_back(
          {&stem_of(shape), Frame(framer({.open = true, .any_path = true})), false, &shape});
    }
  }
  return node;
}

Program::Statement Program::compile_statement(const mapping::Rule& rule, rdf::Syntax& syntax) {
  Statement statement;
  const auto& predicate = std::get<rdf::Term>(rule.predicate);
  for (const ColumnRef column : rule.required) statement.required.push_back(scan_.slot(column));
  const auto* literal = std::get_if<mapping::LiteralMap>(&rule.object);
  if (literal == nullptr) {
    statement.object = compile_node(
        rule.object, [&](const rdf::NodeShape& shape) { return syntax.link(predicate, shape); });
    for (Choice& choice : statement.object) {
      if (choice.unescaped == nullptr || !choice.unescaped->literal) continue;
      choice.frame = Frame(syntax.value(
          predicate, choice.unescaped->make(mapping::Values(choice.unescaped->columns.size()))));
    }
    return statement;
  }
  const ColumnRef column = literal->column;
  Value& value =
      value_of(column, view_.relations[scan_.relation_at(column.atom)].types[column.column]);
  value.is_literal = true;
  statement.value = &value;
  statement.frames.resize(misfit + 1);
  for (size_t i = 0; i <= misfit; ++i) {
    const auto form = static_cast<db::Type>(i);
    if (i != misfit && !can_take(value.type.form, form)) continue;
    LiteralFrames& frames = statement.frames[i];
    if (i != misfit) frames.datatype = mapping::datatype_of(value.type, form);
    const rdf::Term like = rdf::literal("", frames.datatype);
    frames.quoted = Frame(syntax.value(predicate, like));
    frames.bare = Frame(syntax.bare_value(predicate, like));
    frames.is_always_bare = frames.datatype == xsd::integer;
    frames.has_bare =
        !like.datatype.empty() && frames.bare.after.bytes() != frames.quoted.after.bytes();
  }
  return statement;
}

Program::Group& Program::group_for(const mapping::Rule& rule, rdf::Syntax& syntax) {
  auto group = std::ranges::find_if(groups_, [&](const Group& other) {
    return *other.map == rule.subject &&
           !(layout_.unique_predicates && contains(other.predicates, mapping::property_of(rule)));
  });
  if (group == groups_.end()) {
    Node subject = compile_node(rule.subject, [&](const rdf::NodeShape& shape) {
      rdf::Frame frame = syntax.subject(shape);
      frame.before.insert(0, layout_.separator);
      return frame;
    });
    for (const Choice& choice : subject) {
      if (choice.stem != nullptr) choice.stem->is_subject = true;
    }
    group = groups_.insert(groups_.end(), {&rule.subject, std::move(subject)});
  }
  group->predicates.emplace_back(mapping::property_of(rule));
  return *group;
}

sql::Expr Program::rows_wanted(const sql::Grammar& grammar) const {
  if (shard_.is_whole()) return sql::truth(true);
  std::vector<sql::Expr> ways;
  for (const Group& group : groups_) {
    sql::Expr wanted = rows_wanted(group, grammar);
    if (!contains(ways, wanted)) ways.push_back(std::move(wanted));
  }
  return sql::any_of(std::move(ways));
}

// A later choice of subject is for rows with a NULL in the first, which `may_have` lets pass.
sql::Expr Program::rows_wanted(const Group& group, const sql::Grammar& grammar) const {
  const Choice& subject = group.subject[0];
  if (subject.stem == nullptr || !subject.is_lasting())
    return sql::truth(shard_.is_first() || group.subject.size() > 1);
  // The cells of a row take the same choice as the row does.
  const auto may_not_last = [&](const Statement& statement) {
    return !statement.object.empty() && statement.object[0].stem != subject.stem &&
           !std::ranges::all_of(statement.object, &Choice::is_lasting);
  };
  if (shard_.is_first() && std::ranges::any_of(group.statements, may_not_last))
    return sql::truth(true);
  const sql::From from{&view_.relations[scan_.relation].table, "t0"};
  std::vector<sql::Operand> key;
  for (const ColumnRef column : subject.stem->shape.columns) {
    if (column.atom != 0) return sql::truth(true);
    key.push_back(from.operand(column.column));
  }
  return shard_.may_have(key, grammar);
}

}  // namespace cw::dump
