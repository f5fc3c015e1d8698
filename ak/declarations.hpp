// The keys and types that knowledge files declare with cw: properties, put into the relations.
#pragma once

#include <vector>

#include "ak/knowledge.hpp"
#include "mapping/relation.hpp"
#include "mapping/views/names.hpp"

namespace cw::ak {

// A declaration that took effect, with the columns that it names.
struct Declaration {
  size_t statement = 0;
  size_t source = 0;
  std::vector<std::pair<db::TableName, std::string>> columns;
};

// `relations` are one source's, before selection. A declaration may use the terms of either view,
// whichever is shown. Throws, with its place, for one that can't be followed.
std::vector<Declaration> apply_declarations(const Knowledge& knowledge, const mapping::Names& names,
                                            std::vector<mapping::Relation>& relations,
                                            const Warn& warn);

bool is_declaration(const rdf::Quad& quad);

}  // namespace cw::ak
