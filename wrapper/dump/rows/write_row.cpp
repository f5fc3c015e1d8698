// What a Program does for each row.
#include <utility>

#include "wrapper/dump/rows/program.hpp"
#include "wrapper/scan/terms.hpp"

namespace cw::dump {
namespace {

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

}  // namespace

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
