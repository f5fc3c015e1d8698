#include "wrapper/eval/accumulator.hpp"

#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/eval/meaning.hpp"

namespace cw::eval {
namespace {

using Kind = sparql::Aggregate::Kind;

constexpr size_t bytes_of_empty_set = 160;  // with its first buckets
constexpr size_t bytes_an_entry = 72;

// Different terms get different keys, since UTF-8 never has the byte that ends each part.
void append_key(std::string& key, const Value& value) {
  constexpr char end = '\xFF';
  if (value) {
    std::string_view datatype = value->datatype;
    const bool standard = datatype.starts_with(xsd::ns);
    if (standard) datatype.remove_prefix(xsd::ns.size());
    key += standard ? 'x' : static_cast<char>(value->kind);
    key.append(value->text).append(1, end).append(datatype).append(1, end).append(value->language);
  }
  key += end;
}

size_t bytes_of(const Value& value) {
  return value ? sizeof(rdf::Term) + value->text.size() + value->datatype.size() : 0;
}

}  // namespace

Accumulator::Accumulator(const sparql::Aggregate& aggregate) : aggregate_(&aggregate) {
  const Kind kind = aggregate.kind;
  if (kind == Kind::sum || kind == Kind::avg) state_ = Number();
  if (kind == Kind::min || kind == Kind::max) state_ = SortKey();
  if (kind == Kind::group_concat) state_ = std::string();
  const bool repeats_matter = kind != Kind::min && kind != Kind::max && kind != Kind::sample;
  if (aggregate.distinct && repeats_matter) {
    seen_ = std::make_unique<std::unordered_set<std::string>>();
    seen_bytes_ = bytes_of_empty_set;
  }
}

bool Accumulator::is_repeat(std::span<const Value> values) {
  if (!seen_) return false;
  std::string key;
  for (const Value& value : values) append_key(key, value);
  const size_t size = key.capacity();
  if (!seen_->insert(std::move(key)).second) return true;
  seen_bytes_ += bytes_an_entry + size;
  return false;
}

void Accumulator::add_solution(std::span<const Value> visible) {
  if (!is_repeat(visible)) ++count_;
}

void Accumulator::add(const Value& value) {
  if (failed_ || is_repeat({&value, 1})) return;
  switch (aggregate_->kind) {
    case Kind::count:
      if (!value) return;
      break;
    case Kind::sum:
    case Kind::avg:
      add_number(value);
      break;
    case Kind::min:
    case Kind::max:
      add_extreme(value);
      break;
    case Kind::sample:
      if (!std::get<Value>(state_)) state_ = value;
      break;
    case Kind::group_concat:
      add_text(value);
      break;
  }
  ++count_;
}

void Accumulator::add_number(const Value& value) {
  const std::optional<Number> number = value ? number_of(*value) : std::nullopt;
  failed_ = !number;
  if (number) state_ = std::get<Number>(state_) + *number;
}

void Accumulator::add_extreme(const Value& value) {
  auto& best = std::get<SortKey>(state_);
  SortKey key(value);
  std::weak_ordering order = key <=> best;
  // Between 1 and 1.0 the terms decide, so that the order of the rows does not.
  if (std::is_eq(order) && value) order = *value <=> *best.value();
  const bool better = aggregate_->kind == Kind::min ? std::is_lt(order) : std::is_gt(order);
  if (better || count_ == 0) best = std::move(key);
}

void Accumulator::add_text(const Value& value) {
  failed_ = !value || value->is_blank();
  if (failed_) return;
  auto& text = std::get<std::string>(state_);
  if (count_ > 0) text += aggregate_->separator;
  text += value->text;
}

Value Accumulator::result() const {
  if (failed_) return nullptr;
  switch (aggregate_->kind) {
    case Kind::count:
      return make_value(term_of(integer(count_)));
    case Kind::sum:
      return make_value(term_of(std::get<Number>(state_)));
    case Kind::avg:
      return average(std::get<Number>(state_), count_);
    case Kind::sample:
      return std::get<Value>(state_);
    case Kind::group_concat:
      return make_value(rdf::literal(std::get<std::string>(state_)));
    default:
      return std::get<SortKey>(state_).value();
  }
}

size_t Accumulator::bytes() const {
  const size_t own = sizeof(*this) + seen_bytes_;
  if (const auto* sum = std::get_if<Number>(&state_)) return own + sum->exact.heap_bytes();
  if (const auto* text = std::get_if<std::string>(&state_)) return own + text->capacity();
  if (const auto* best = std::get_if<SortKey>(&state_)) return own + bytes_of(best->value());
  return own + bytes_of(std::get<Value>(state_));
}

Value average(const Number& sum, std::int64_t count) {
  const std::optional<Number> mean = count == 0 ? std::nullopt : divide(sum, integer(count));
  return make_value(term_of(mean.value_or(integer(0))));
}

}  // namespace cw::eval
