#include "wrapper/suggest/suggest.hpp"

#include "mapping/rdf/prefixes.hpp"

namespace cw::suggest {

Advice advise(const LiveGraph& /*graph*/, exec::Control& control, const Options& /*options*/) {
  control.check();
  return {.prefixes = rdf::usual_prefixes()};
}

}  // namespace cw::suggest
