// The shapes of SPARQL's names and numbers. Each function measures, in bytes, the longest one that
// its text starts with.
#pragma once

#include <string_view>

namespace cw::sparql {

size_t variable_name_size(std::string_view text);
size_t prefix_size(std::string_view text);
size_t local_name_size(std::string_view text);
size_t blank_label_size(std::string_view text);
size_t language_tag_size(std::string_view text);

struct NumberWord {
  size_t size = 0;  // with any sign
  std::string_view datatype;
};
NumberWord number_at(std::string_view text);

}  // namespace cw::sparql
