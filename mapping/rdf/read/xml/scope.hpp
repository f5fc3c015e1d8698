// The base and the language that an element inherits or sets.
#pragma once

#include <string>

#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/read/xml/tree.hpp"

namespace cw::xml {

struct Scope {
  std::string base;
  std::string language;

  Scope within(const Node& element) const {
    const Attribute* new_base = element.attribute(ns, "base");
    const Attribute* new_language = element.attribute(ns, "lang");
    return {new_base != nullptr ? rdf::resolve_iri(base, new_base->value) : base,
            new_language != nullptr ? new_language->value : language};
  }
};

}  // namespace cw::xml
