#include "wrapper/eval/functions/dates.hpp"

#include <array>

namespace cw::eval {
namespace {

std::optional<Moment> moment_of(const rdf::Term& term) {
  Meaning meaning = meaning_of(term);
  auto* moment = std::get_if<Moment>(&meaning);
  return moment == nullptr ? std::nullopt : std::optional(std::move(*moment));
}

}  // namespace

std::optional<Number> date_field(sparql::Op op, const rdf::Term& term) {
  const auto index = static_cast<size_t>(op) - static_cast<size_t>(sparql::Op::year);
  const std::optional<Moment> moment = moment_of(term);
  if (!moment || !moment->has(std::string_view("YMDhms").at(index))) return std::nullopt;
  if (op == sparql::Op::seconds) return Number{Xsd::decimal, moment->second};
  const std::array<std::int64_t, 5> fields{moment->year, moment->month, moment->day, moment->hour,
                                           moment->minute};
  return integer(fields.at(index));
}

std::optional<rdf::Term> zone_as_duration(const rdf::Term& term) {
  const std::optional<Moment> moment = moment_of(term);
  if (!moment || !moment->zone) return std::nullopt;
  const Duration ahead{Xsd::day_time_duration, 0, Decimal(std::int64_t{*moment->zone} * 60)};
  return rdf::literal(text_of(ahead), "http://www.w3.org/2001/XMLSchema#dayTimeDuration");
}

std::optional<rdf::Term> zone_as_string(const rdf::Term& term) {
  const std::optional<Moment> moment = moment_of(term);
  if (!moment) return std::nullopt;
  return rdf::literal(zone_text(*moment));
}

}  // namespace cw::eval
