#include "wrapper/eval/arguments.hpp"

#include <algorithm>
#include <random>

namespace cw::eval {
namespace {

constexpr size_t most_arguments = 100;

const std::string& secret_digits() {
  static const std::string digits = [] {
    std::random_device random;
    return std::to_string(
        std::uniform_int_distribution<std::uint64_t>(100'000'000'000, 999'999'999'999)(random));
  }();
  return digits;
}

// An integer has an even number of digits, so that it also reads as bytes in hex. Where that
// matters to a dialect, its SQL then shows that it does.
std::string stand_in(size_t index, Sort sort) {
  const std::string number{static_cast<char>('0' + index / 10),
                           static_cast<char>('0' + index % 10)};
  if (sort == Sort::integer) return secret_digits() + number;
  if (sort == Sort::word) return "z" + secret_digits() + number + "z";
  return "000000" + number + "-0000-4000-8000-" + secret_digits();
}

}  // namespace

bool has_stand_in(std::string_view text) {
  return text.find(secret_digits()) != std::string_view::npos;
}

void insist_on_real_value(const rdf::Term& constant) {
  if (has_stand_in(constant.text)) throw NotReusable();
}

std::string Arguments::stand_in_for(std::string_view value, Sort sort) {
  const auto known = std::ranges::find(pairs_, value, &Pair::value);
  if (known != pairs_.end()) return known->stand_in;
  if (pairs_.size() == most_arguments) throw NotReusable();
  return pairs_.emplace_back(Pair{stand_in(pairs_.size(), sort), std::string(value)}).stand_in;
}

std::string Arguments::filled(std::string text) const {
  for (const auto& [stand_in, value] : pairs_) {
    for (size_t at = text.find(stand_in); at != std::string::npos;
         at = text.find(stand_in, at + value.size()))
      text.replace(at, stand_in.size(), value);
  }
  return text;
}

rdf::Term Arguments::filled(rdf::Term term) const {
  term.text = filled(std::move(term.text));
  return term;
}

}  // namespace cw::eval
