#include "wrapper/dump/rows/term_writer.hpp"

#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/dump/rows/program.hpp"

namespace cw::dump {

// Spelling a statement now lets the document's header declare its prefixes.
TermWriter::TermWriter(const LiveGraph& graph, const scan::Scan& scan, rdf::Syntax& syntax,
                       const Shard& shard, SeenQuads& seen)
    : graph_(graph),
      scan_(scan),
      shard_(shard),
      seen_(seen),
      after_row_(syntax.layout().after_row),
      groups_(syntax) {
  for (const mapping::Rule& rule : scan.rules) {
    if (Program::can_write(rule)) continue;
    rules_.push_back(&rule);
    const rdf::Term* object = mapping::constant_of(rule.object);
    if (const rdf::Term* property = mapping::constant_of(rule.predicate))
      syntax.statement(*property, object != nullptr ? *object : rdf::literal("", xsd::date));
    if (const rdf::Term* name = rule.graph ? mapping::constant_of(*rule.graph) : nullptr)
      syntax.in_graph(*name, syntax.layout().separator);
  }
}

bool TermWriter::write_row(std::span<const db::Field> fields, std::string& out,
                           scan::Misfits& misfits) {
  const scan::FetchedRow row{graph_.view, scan_, fields};
  for (const mapping::Rule* rule : rules_) {
    const std::optional<rdf::Quad> quad = row.triple(*rule, misfits);
    if (!quad || !is_ours(*rule, *quad) || ((rule->repeats || rule->rivalry) && !seen_.add(*quad)))
      continue;
    groups_.add(quad->subject, quad->predicate, quad->object,
                quad->graph ? &*quad->graph : nullptr);
  }
  if (groups_.size() == 0) return false;
  groups_.move_to(out);
  out += after_row_;
  return true;
}

// With knowledge, what a graph map puts in the default graph comes from the planner.
bool TermWriter::is_ours(const mapping::Rule& rule, const rdf::Quad& quad) const {
  if (rule.graph && !quad.graph && graph_.reasoning.affects_data()) return false;
  return shard_.is_whole() ||
         shard_.has_triple(quad.subject, quad.object, graph_.reasoning.kinds, graph_.view);
}

}  // namespace cw::dump
