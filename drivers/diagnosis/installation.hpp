// What unixODBC knows on this machine, and what is amiss with it. Nothing here connects.
#pragma once

#include "drivers/diagnosis/finding.hpp"

namespace cw::db {

struct Listing {
  std::string heading;  // names the file
  Findings findings;
};

// The drivers, the user's data sources and the system's.
std::vector<Listing> examine_installation();

// Loads the library of a driver, given by its name in odbcinst.ini or as the library itself.
Finding examine_driver(const std::string& driver);

}  // namespace cw::db
