#include "tests/support/queries/shapes.hpp"

#include "drivers/base/text.hpp"
#include "tests/support/server/endpoint.hpp"

namespace cw::test {
namespace {

// Whether a key's value, an integer or a string begins at `at`.
bool starts_constant(std::string_view query, size_t at) {
  const std::string_view before = query.substr(0, at);
  const char first = query[at];
  if (before.ends_with('=')) return is_letter(first) || (is_digit(first) && first != '0');
  if (before.ends_with(" \"") || before.ends_with(" '")) return is_letter(first);
  return before.ends_with(' ') && is_digit(first) && first != '0' && !before.ends_with("LIMIT ") &&
         !before.ends_with("OFFSET ");
}

}  // namespace

void teach_shape_of(const std::string& query, const WebServer& server) {
  std::string other = query.substr(0, 1);
  for (size_t at = 1; at < query.size(); ++at) {
    if (starts_constant(query, at)) other += is_digit(query[at]) ? "7" : "q";
    other += query[at];
  }
  post_query(server, other);
  post_query(server, other);
}

}  // namespace cw::test
