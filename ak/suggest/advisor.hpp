// Runs the finders over a view, and ranks what they find.
#pragma once

#include "ak/logic/entail.hpp"
#include "ak/suggest/suggestion.hpp"
#include "ak/suggest/survey/probe.hpp"
#include "mapping/views/view.hpp"

namespace cw::suggest {

struct Request {
  const mapping::View& view;
  const rdf::Graph& knowledge;
  Probe& probe;
  ak::EntailOptions entailing;
  const Options& options;
  rdf::Prefixes prefixes;  // those of the knowledge
};

Advice find_advice(const Request& request);

}  // namespace cw::suggest
