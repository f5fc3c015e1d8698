#include "wrapper/dump/rows/program.hpp"

#include <utility>

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/scan/terms.hpp"

namespace cw::dump {
namespace {

using mapping::ColumnRef;

constexpr size_t misfit = static_cast<size_t>(db::Type::any);

template <typename Choice>
const Choice* first_present(const std::vector<Choice>& choices) {
  for (const Choice& choice : choices) {
    if (choice.stem == nullptr || choice.stem->present) return &choice;
  }
  return nullptr;
}

template <typename Choice>
void write_node(const Choice& choice, Pen& pen) {
  pen.put(choice.frame.before);
  if (choice.stem != nullptr) pen.put(choice.stem->text);
  pen.put(choice.frame.after);
}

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

// A constant subject has no key to be divided by.
bool Program::is_in_shard(const Choice& subject, const Choice* object) const {
  const bool by_key = subject.stem != nullptr && subject.is_lasting() &&
                      (object == nullptr || object->is_lasting());
  return by_key ? subject.stem->in_shard : shard_.is_first();
}

bool Program::write_row(std::span<const db::Field> fields, std::string& out,
                        scan::Misfits& misfits) {
  prepare(fields);
  if (!shard_.is_whole()) place_subjects();
  Pen pen(out);
  bool written = false;
  try {
    for (const Group& group : groups_) written = write_group(group, fields, pen) || written;
  } catch (const rdf::Inexpressible& error) {
    throw rdf::Inexpressible(scan::FetchedRow{view_, scan_, fields}.name() + ": " + error.what());
  }
  if (!written) return false;
  if (has_misfit_) note_misfits(fields, misfits);
  pen.put(layout_.after_row);
  return true;
}

void Program::place_subjects() {
  for (Stem& stem : stems_) {
    if (!stem.is_subject || !stem.present || !stem.lasting) continue;
    KeyHash key;
    for (const Value* value : stem.values) key.add(value->type.form, value->lexical.text);
    stem.in_shard = shard_.has(key);
  }
}

void Program::note_misfits(std::span<const db::Field> fields, scan::Misfits& misfits) const {
  for (const Value& value : values_) {
    if (!value.present || value.lexical.fits || !value.is_literal) continue;
    misfits.add(scan_.relation_at(value.column.atom), value.column.column, value.lexical.text, [&] {
      return scan::FetchedRow{view_, scan_, fields}.name();
    });
  }
}

void Program::prepare(std::span<const db::Field> fields) {
  has_misfit_ = false;
  for (Value& value : values_) {
    value.present = !fields[value.slot].is_null();
    if (!value.present) continue;
    value.lexical = mapping::lexical_of(value.type, fields[value.slot], value.scratch);
    has_misfit_ = has_misfit_ || !value.lexical.fits;
  }
  for (Stem& stem : stems_) fill(stem);
}

void Program::fill(Stem& stem) {
  stem.text.clear();
  stem.present = std::ranges::all_of(stem.values, &Value::present);
  for (size_t i = 0; i < stem.values.size() && stem.present && !stem.shape.raw; ++i) {
    if (i > 0) stem.text.append(stem.spelled[i]);
    const mapping::Lexical& value = stem.values[i]->lexical;
    if (value.form == db::Type::integer && !stem.shape.blank) {  // which needs no escape
      stem.text.append(value.text);
      continue;
    }
    scratch_.clear();
    stem.shape.append_value(scratch_, value.text);
    stem.text.append(scratch_);
  }
}

// Returns whether it wrote anything.
bool Program::write_group(const Group& group, std::span<const db::Field> fields, Pen& pen) {
  const Choice* subject = first_present(group.subject);
  if (subject == nullptr) return false;
  bool open = false;
  for (const Statement& statement : group.statements) {
    const Choice* object = first_present(statement.object);
    const bool present = statement.value != nullptr ? statement.value->present : object != nullptr;
    const auto is_null = [&](size_t slot) { return fields[slot].is_null(); };
    if (!present || std::ranges::any_of(statement.required, is_null)) continue;
    if (!shard_.is_whole() && !is_in_shard(*subject, object)) continue;
    if (std::exchange(open, true) && !layout_.repeats_subject) {
      pen.put(between_);
    } else {
      write_node(*subject, pen);
    }
    if (object != nullptr) {
      write_object(*object, fields, pen);
    } else {
      write_literal(statement, pen);
    }
  }
  if (open) pen.put(close_);
  return open;
}

void Program::write_object(const Choice& object, std::span<const db::Field> fields, Pen& pen) {
  if (object.unescaped == nullptr) {
    write_node(object, pen);
    return;
  }
  pen.put(object.frame.before);
  write_text(scan::FetchedRow{view_, scan_, fields}.fill(*object.unescaped).text, pen);
  pen.put(object.frame.after);
}

void Program::write_literal(const Statement& statement, Pen& pen) {
  const mapping::Lexical& lexical = statement.value->lexical;
  const LiteralFrames& frames =
      statement.frames[lexical.fits ? static_cast<size_t>(lexical.form) : misfit];
  const bool bare = frames.has_bare &&
                    (frames.is_always_bare || rdf::is_bare_literal(lexical.text, frames.datatype));
  const Frame& frame = bare ? frames.bare : frames.quoted;
  pen.put(frame.before);
  if (lexical.form == db::Type::text) {
    write_text(lexical.text, pen);
  } else {
    pen.put(lexical.text);
  }
  pen.put(frame.after);
}

void Program::write_text(std::string_view text, Pen& pen) {
  const size_t plain = escaper_.plain_size(text);
  pen.put(text.substr(0, plain));
  if (plain == text.size()) return;
  scratch_.clear();
  escaper_.append(scratch_, text.substr(plain));
  pen.put(scratch_);
}

}  // namespace cw::dump
