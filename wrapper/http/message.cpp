#include "wrapper/http/message.hpp"

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/rdf/iri.hpp"

namespace cw::http {
namespace {

std::string decode(std::string_view text) {
  std::optional<std::string> decoded = rdf::percent_decode(replace_all(text, "+", " "));
  if (!decoded || !is_utf8(*decoded))
    throw Refusal(400, "A parameter is not percent-encoded UTF-8.");
  return std::move(*decoded);
}

}  // namespace

void Parameters::add_encoded(std::string_view encoded) {
  for (const std::string_view pair : split(encoded, '&')) {
    const size_t equals = std::min(pair.find('='), pair.size());
    if (pair.empty()) continue;
    pairs_.emplace_back(decode(pair.substr(0, equals)),
                        decode(pair.substr(std::min(equals + 1, pair.size()))));
  }
}

std::vector<std::string> Parameters::all(std::string_view name) const {
  std::vector<std::string> values;
  for (const auto& [key, value] : pairs_) {
    if (key == name) values.push_back(value);
  }
  return values;
}

std::optional<std::string> Parameters::one(std::string_view name) const {
  std::vector<std::string> values = all(name);
  if (values.size() > 1)
    throw Refusal(400, "The parameter " + enclose(name) + " is given more than once.");
  return values.empty() ? std::nullopt : std::optional(std::move(values[0]));
}

std::string_view Request::header(std::string_view name) const {
  const auto found = headers.find(name);
  return found == headers.end() ? std::string_view() : found->second;
}

}  // namespace cw::http
