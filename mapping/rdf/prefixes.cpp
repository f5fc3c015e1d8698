#include "mapping/rdf/prefixes.hpp"

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::rdf {

Prefixes usual_prefixes() {
  return {{"rdf", std::string(rdf::ns)},
          {"rdfs", std::string(rdfs::ns)},
          {"owl", std::string(owl::ns)},
          {"xsd", std::string(xsd::ns)},
          {"cw", std::string(vocab::ns)}};
}

void add_prefix(Prefixes& prefixes, const std::string& name, const std::string& space) {
  const auto plain = [](char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '-'; };
  const std::string word = lower(name);
  // Serd takes "true_x:y" for a boolean, and XML reserves its own name.
  const bool reserved = is_one_of(word, {"base", "prefix", "graph"}) || word.starts_with("true") ||
                        word.starts_with("false") || word.starts_with("xml");
  if (reserved || !std::all_of(name.begin(), name.end(), plain)) return;
  if (name.empty() || is_letter(name[0])) prefixes.emplace(name, space);
}

}  // namespace cw::rdf
