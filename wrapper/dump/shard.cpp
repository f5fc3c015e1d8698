#include "wrapper/dump/shard.hpp"

#include <fmt/core.h>

#include "drivers/base/error.hpp"
#include "drivers/base/numbers.hpp"
#include "drivers/base/text.hpp"
#include "wrapper/eval/functions/digests.hpp"

namespace cw::dump {
namespace {

// The modulus divided by the golden ratio, which spreads evenly keys that rise in steps.
constexpr std::uint64_t multiplier = 1'327'217'885;

// These two are what sql::Comparisons::digest asks of an engine.
std::optional<std::uint64_t> digest_of_integer(std::string_view text) {
  if (text.starts_with('-')) text.remove_prefix(1);
  std::uint64_t rest = 0;
  for (const char digit : text) {
    if (!is_digit(digit)) return std::nullopt;
    rest = (rest * 10 + static_cast<std::uint64_t>(digit - '0')) % sql::digest_modulus;
  }
  return rest;
}

std::uint64_t digest_of_text(std::string_view text) {
  const eval::Digest md5 = eval::digest_of(sparql::Op::md5, text);
  std::uint64_t leading = 0;
  for (size_t i = 0; i < 4; ++i) leading = leading << 8U | md5.bytes[i];
  return leading >> 4U;
}

std::uint64_t first_hash_of(std::uint64_t index, std::uint64_t count) {
  return index * sql::digest_modulus / count;
}

std::uint64_t number_in(std::string_view text) {
  return read_number<std::uint64_t>(text).value_or(0);
}

}  // namespace

bool is_lasting(const mapping::Template& name, const db::Table& table) {
  return !name.blank && std::ranges::none_of(name.columns, [&](mapping::ColumnRef column) {
    const db::Role role = table.columns[column.column].role;
    return role == db::Role::ordinal || role == db::Role::row_id;
  });
}

bool is_lasting(const rdf::Term& term, const mapping::NodeKinds& kinds, const mapping::View& view) {
  if (!term.is_iri()) return !term.is_blank();
  const std::optional<mapping::NodeMatch> match = kinds.match(term);
  return !match || is_lasting(match->kind->choices[match->choice],
                              view.relations[match->kind->relation].table);
}

void KeyHash::add(db::Type type, std::string_view text) {
  const std::optional<std::uint64_t> whole =
      type == db::Type::integer ? digest_of_integer(text) : std::nullopt;
  value_ = (value_ + (whole ? *whole : digest_of_text(text))) * multiplier % sql::digest_modulus;
}

Shard Shard::parse(std::string_view text) {
  const std::vector<std::string_view> parts = split(text, '/');
  const std::uint64_t place = parts.size() == 2 ? number_in(parts[0]) : 0;
  const std::uint64_t count = parts.size() == 2 ? number_in(parts[1]) : 0;
  if (place == 0 || place > count || count > most) {
    throw UsageError(
        fmt::format("--shard takes I/N, such as 2/8, with I from 1 to N and N up to {}, not {}",
                    most, enclose(text)));
  }
  return {place - 1, count};
}

bool Shard::has(const KeyHash& key) const {
  return first_hash_of(index, count) <= key.value() &&
         key.value() < first_hash_of(index + 1, count);
}

bool Shard::has_subject(const rdf::Term& subject, const mapping::NodeKinds& kinds,
                        const mapping::View& view) const {
  if (subject.is_blank()) return is_first();
  KeyHash key;
  if (const std::optional<mapping::NodeMatch> match = kinds.match(subject)) {
    const mapping::Template& name = match->kind->choices[match->choice];
    const db::Table& table = view.relations[match->kind->relation].table;
    if (!is_lasting(name, table)) return is_first();
    for (size_t i = 0; i < name.columns.size(); ++i)
      key.add(table.columns[name.columns[i].column].type, match->values[i]);
  } else {
    key.add(db::Type::text, subject.text);
  }
  return has(key);
}

bool Shard::has_triple(const rdf::Term& subject, const rdf::Term& object,
                       const mapping::NodeKinds& kinds, const mapping::View& view) const {
  return is_lasting(object, kinds, view) ? has_subject(subject, kinds, view) : is_first();
}

sql::Expr Shard::may_have(std::span<const sql::Operand> key, const sql::Grammar& grammar) const {
  if (is_whole() || key.empty() || grammar.comparisons() == nullptr) return sql::truth(true);
  const auto number = [](std::uint64_t value) { return sql::number(std::to_string(value)); };
  sql::Expr hash;
  std::vector<sql::Expr> known;
  for (const sql::Operand& value : key) {
    const std::optional<sql::Digest> digest = grammar.comparisons()->digest(value);
    if (!digest) return sql::truth(true);
    if (value.column->nullable) known.push_back(sql::not_null(value.expr));
    known.push_back(digest->when);
    hash = sql::scrambled(&value == key.data() ? digest->value : sql::plus(hash, digest->value),
                          multiplier);
  }
  return sql::any_of({sql::negation(sql::all_of(std::move(known))),
                      sql::between(hash, number(first_hash_of(index, count)),
                                   number(first_hash_of(index + 1, count) - 1))});
}

}  // namespace cw::dump
