// What each fuzzer does with an input. A target returns if the input is read well or is refused
// with an Error, and throws anything else when a property is broken.
#pragma once

#include <array>
#include <stdexcept>
#include <string>
#include <string_view>

namespace cw::fuzz {

void try_sparql(std::string_view input);
void try_rdf_xml(std::string_view input);
void try_owl_xml(std::string_view input);
void try_iris(std::string_view input);
void try_keys(std::string_view input);

struct Target {
  std::string_view name;  // also that of its folder of seeds
  void (*run)(std::string_view input);
};

inline constexpr std::array<Target, 5> targets{{{"sparql", try_sparql},
                                                {"rdf_xml", try_rdf_xml},
                                                {"owl_xml", try_owl_xml},
                                                {"iris", try_iris},
                                                {"keys", try_keys}}};

inline void require(bool holds, std::string_view property, std::string_view subject) {
  if (!holds) throw std::logic_error(std::string(property).append(", but not: ").append(subject));
}

}  // namespace cw::fuzz
