#include "wrapper/eval/meter.hpp"

#include <fmt/core.h>

namespace cw::eval {
namespace {

constexpr size_t longest_unmetered = size_t{64} << 10U;
constexpr size_t longest_string = size_t{256} << 20U;

Meter::Receipt pay(const Meter& meter, size_t bytes) {
  if (bytes > longest_string)
    throw Failure(
        fmt::format("the query computes a string of more than {} MB", longest_string >> 20U));
  meter.check();
  return meter.reserve(bytes);
}

}  // namespace

void Meter::append(std::string& out, std::string_view text, Receipt& paid) const {
  if (const size_t size = out.size() + text.size(); size > longest_unmetered) {
    paid.reset();
    paid = pay(*this, size);
  }
  out += text;
}

Value Meter::keep(rdf::Term computed) const {
  const size_t size = computed.text.size() + computed.datatype.size() + computed.language.size();
  if (size <= longest_unmetered) return make_value(std::move(computed));
  const auto kept =
      std::make_shared<std::pair<rdf::Term, Receipt>>(std::move(computed), pay(*this, size));
  return {kept, &kept->first};
}

}  // namespace cw::eval
