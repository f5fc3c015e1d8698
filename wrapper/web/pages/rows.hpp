// A page of the things that share a class or a link, as a table.
#pragma once

#include "wrapper/web/page.hpp"

namespace cw::web {

// The subjects that have this object for this property.
struct RowSet {
  std::string property;
  std::string object;
  const Class* type = nullptr;  // whose fields are columns even where all their values are NULL
  std::string address;          // of its pages, ending where a page's number can follow
};

Html rows_panel(const Visit& visit, const RowSet& set, std::uint64_t page);

}  // namespace cw::web
