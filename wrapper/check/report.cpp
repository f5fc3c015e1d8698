#include "wrapper/check/report.hpp"

#include <algorithm>
#include <tuple>

namespace cw::check {
namespace {

// Shorter names first, which puts id=2 before id=10.
bool comes_before(const Offender& a, const Offender& b) {
  const auto key = [](const Offender& offender) {
    const bool blank = offender.focus.is_blank();
    return std::tuple(blank, blank ? 0 : offender.focus.text.size(),
                      std::string_view(offender.row));
  };
  return key(a) != key(b) ? key(a) < key(b) : a < b;
}

}  // namespace

void Violation::add(Offender offender) {
  ++count;
  size_t hash = rdf::TermHash()(offender.focus);
  for (const rdf::Term& value : offender.values) hash = hash * 31 + rdf::TermHash()(value);
  digest += hash;

  const auto next = std::ranges::lower_bound(first, offender, comes_before);
  if (next != first.end() && *next == offender) return;
  first.insert(next, std::move(offender));
  if (first.size() > most_shown) first.pop_back();
}

}  // namespace cw::check
