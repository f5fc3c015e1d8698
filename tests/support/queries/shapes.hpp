// Gets a server to answer a query by a plan that it made for other constants.
#pragma once

#include <string>

#include "tests/support/server/web.hpp"

namespace cw::test {

// Twice sends the query with other keys, integers and strings, and ignores the answers.
void teach_shape_of(const std::string& query, const WebServer& server);

}  // namespace cw::test
