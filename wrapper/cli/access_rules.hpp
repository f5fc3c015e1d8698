// The options of `serve` that say who is answered.
#pragma once

#include "wrapper/cli/arguments.hpp"
#include "wrapper/http/access/gate.hpp"

namespace cw::cli {

// Throws if a server that is not on loopback would be open to all without --public.
http::AccessRules access_rules(const Settings& settings, bool on_loopback,
                               const std::vector<std::string>& bases);

}  // namespace cw::cli
