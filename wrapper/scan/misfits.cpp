#include "wrapper/scan/misfits.hpp"

#include <fmt/core.h>

#include "drivers/base/utf8.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/rdf/write/escape.hpp"

namespace cw::scan {
namespace {

std::string excerpt(std::string_view value) {
  size_t size = 0;
  while (size < value.size() && size < 40) size += first_code_point(value.substr(size)).size;
  return "\"" + rdf::Escaper::quoted()(value.substr(0, size)) +
         (size < value.size() ? "...\"" : "\"");
}

}  // namespace

void Misfits::add(size_t relation, size_t column, std::string_view value,
                  const std::function<std::string()>& row) {
  const Place place{relation, column};
  Tally& tally = tallies_[place];
  if (++tally.count > 1) return;
  tally.first = excerpt(value) + " in " + row();
  tally.part = part_;
  if (graph_.strict) {
    throw Error(fmt::format("{}: {} is not {}. Without --strict it becomes a plain string.",
                            column_name(place), tally.first, expected(place)));
  }
}

void Misfits::add(const Misfits& others) {
  for (const auto& [place, theirs] : others.tallies_) {
    Tally& tally = tallies_[place];
    const std::uint64_t count = tally.count + theirs.count;
    if (tally.count == 0 || theirs.part < tally.part) tally = theirs;
    tally.count = count;
  }
}

void Misfits::report(const Warn& warn) const {
  for (const auto& [place, tally] : tallies_) {
    const bool one = tally.count == 1;
    warn(fmt::format("{}: {} {} not {} and became {}; the first is {}", column_name(place),
                     tally.count, one ? "value is" : "values are", expected(place),
                     one ? "a plain string" : "plain strings", tally.first));
  }
}

std::string Misfits::column_name(Place place) const {
  return graph_.label(place.first) + "." +
         graph_.view.relations[place.first].table.columns[place.second].name;
}

std::string Misfits::expected(Place place) const {
  const mapping::LiteralType& type = graph_.view.relations[place.first].types[place.second];
  if (type.form == db::Type::text || type.form == db::Type::any) return "UTF-8 text";
  return "valid as xsd:" + type.datatype.substr(xsd::ns.size());
}

}  // namespace cw::scan
