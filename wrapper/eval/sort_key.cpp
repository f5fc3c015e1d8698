#include "wrapper/eval/sort_key.hpp"

#include <cmath>
#include <tuple>

#include "wrapper/eval/meaning.hpp"

namespace cw::eval {

SortKey::SortKey(Value value) : value_(std::move(value)) {
  if (!value_) return;
  if (is_string(*value_)) {
    rank_ = Rank::string;
  } else if (value_->is_literal()) {
    rank_literal();
  } else {
    rank_ = value_->is_iri() ? Rank::iri : Rank::blank;
  }
}

void SortKey::rank_literal() {
  const Meaning meaning = meaning_of(*value_);
  if (const auto* number = std::get_if<Number>(&meaning)) {
    exact_ = number->exact;
    nearest_ = number->to_double();
    type_ = number->type;
    rank_ = std::isnan(nearest_) ? Rank::not_a_number : Rank::number;
  } else if (const auto* truth = std::get_if<bool>(&meaning)) {
    exact_ = Decimal(*truth ? 1 : 0);
    rank_ = Rank::boolean;
  } else if (const auto* moment = std::get_if<Moment>(&meaning)) {
    exact_ = moment->seconds();
    type_ = moment->type;
    rank_ = Rank::moment;
  } else if (const auto* duration = std::get_if<Duration>(&meaning)) {
    exact_ = duration->length_from(1696, 9);  // one of the starts by which "<" compares them
    rank_ = Rank::duration;
  } else {
    rank_ = Rank::other;
  }
}

// Promotion would make two different integers both equal to one double, which no sort can bear.
// So where the nearest doubles tie, a double counts as the shortest decimal that names it.
std::weak_ordering SortKey::compare_numbers(const SortKey& other) const {
  if (nearest_ < other.nearest_) return std::weak_ordering::less;
  if (nearest_ > other.nearest_) return std::weak_ordering::greater;
  const bool exact = type_ <= Xsd::decimal;
  if (exact == (other.type_ <= Xsd::decimal)) return exact_ <=> other.exact_;
  const std::optional<Number> tie = convert(Number{Xsd::float64, {}, nearest_}, Xsd::decimal);
  if (!tie) {  // an infinity, which is beyond any exact number
    return exact == (nearest_ > 0) ? std::weak_ordering::less : std::weak_ordering::greater;
  }
  return exact ? exact_ <=> tie->exact : tie->exact <=> other.exact_;
}

std::weak_ordering SortKey::operator<=>(const SortKey& other) const {
  if (rank_ != other.rank_) return rank_ <=> other.rank_;
  switch (rank_) {
    case Rank::unbound:
    case Rank::not_a_number:
      return std::weak_ordering::equivalent;
    case Rank::number:
      return compare_numbers(other);
    case Rank::boolean:
    case Rank::moment:
    case Rank::duration:
      return std::tie(type_, exact_) <=> std::tie(other.type_, other.exact_);
    case Rank::other:
      return std::tie(value_->datatype, value_->text) <=>
             std::tie(other.value_->datatype, other.value_->text);
    default:
      return std::tie(value_->text, value_->language) <=>
             std::tie(other.value_->text, other.value_->language);
  }
}

}  // namespace cw::eval
