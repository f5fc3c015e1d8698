// Writes the rules of a scan that a Program can't: those whose rows decide the property, the graph
// or the form of a term, and those that may give a triple twice. It makes each term in full.
#pragma once

#include "wrapper/dump/rows/groups.hpp"
#include "wrapper/dump/seen.hpp"
#include "wrapper/dump/shard.hpp"
#include "wrapper/scan/terms.hpp"

namespace cw::dump {

class TermWriter {
 public:
  // Throws if the syntax can't hold one of the fixed properties or graphs.
  TermWriter(const LiveGraph& graph, const scan::Scan& scan, rdf::Syntax& syntax,
             const Shard& shard, SeenQuads& seen);

  bool is_idle() const { return rules_.empty(); }
  // Returns whether it wrote anything.
  bool write_row(std::span<const db::Field> fields, std::string& out, scan::Misfits& misfits);

 private:
  bool is_ours(const mapping::Rule& rule, const rdf::Quad& quad) const;

  const LiveGraph& graph_;
  const scan::Scan& scan_;
  Shard shard_;
  SeenQuads& seen_;
  std::string_view after_row_;
  GroupWriter groups_;
  std::vector<const mapping::Rule*> rules_;
};

}  // namespace cw::dump
