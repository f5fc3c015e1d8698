#include "wrapper/dump/entailed.hpp"

#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/plan/translate/patterns.hpp"

namespace cw::dump {
namespace {

constexpr sparql::Variable subject = 0;
constexpr sparql::Variable predicate = 1;
constexpr sparql::Variable object = 2;
constexpr size_t chunk_size = size_t{128} << 10U;

// Writes triples in groups, for as long as the subject stays the same.
class GroupWriter {
 public:
  GroupWriter(rdf::Syntax& syntax, const Sink& sink)
      : syntax_(syntax), layout_(syntax.layout()), sink_(sink) {}

  void add(const eval::Value& about, const rdf::Term& property, const rdf::Term& value) {
    const bool goes_on =
        exec::ByTerm()(subject_, about) && !layout_.unique_predicates && chunk_.size() < chunk_size;
    if (!goes_on) {
      close();
      subject_ = about;
      const rdf::Frame frame = syntax_.subject(rdf::shape_of(*about));
      opening_ = std::string(layout_.separator) + frame.before + frame.after;
    }
    chunk_.append(goes_on && !layout_.repeats_subject ? layout_.between : opening_)
        .append(syntax_.statement(property, value));
  }

  void finish() {
    close();
    sink_(chunk_.append(layout_.after_row));
  }

 private:
  void close() {
    if (subject_) chunk_ += layout_.close;
    if (chunk_.size() < chunk_size) return;
    sink_(chunk_);
    chunk_.clear();
  }

  rdf::Syntax& syntax_;
  const rdf::Layout& layout_;
  const Sink& sink_;
  eval::Value subject_;
  std::string opening_;
  std::string chunk_;
};

}  // namespace

Entailed::Entailed(const query::Engine& engine, exec::Control& control)
    : engine_(engine),
      planning_(engine.index(), query::Engine::any_triple_query(), engine.options().pushdown),
      run_(planning_, control, engine.options().memory) {
  const ak::Reasoning& reasoning = engine.graph().reasoning;
  plan_ = plan::unfold_live(
      planning_, {subject, predicate, object},
      [&](const plan::IndexedRule& rule) { return !reasoning.leaves_alone(*rule.rule); });
}

void Entailed::announce(rdf::Syntax& syntax) const {
  const auto mention = [&](std::string_view iri) {
    try {
      syntax.statement(rdf::iri(iri), rdf::literal("", xsd::date));
    } catch (const rdf::Inexpressible&) {  // NOLINT(bugprone-empty-catch): it fails when it is used
    }
  };
  const LiveGraph& graph = engine_.graph();
  for (const auto& [defined, definition] : graph.reasoning.definitions) mention(defined.iri);
  for (const mapping::Rule& rule : graph.view.rules) {
    if (!graph.reasoning.leaves_alone(rule)) mention(ak::predicate_of(rule).iri);
  }
  if (!graph.reasoning.renamings.empty()) mention(owl::same_as);
}

void Entailed::write_table(size_t relation, rdf::Syntax& syntax, const Sink& sink,
                           const Warn& warn) {
  const mapping::NodeKinds& kinds = engine_.index().kinds();
  plan::Shapes shapes;
  for (plan::Shape shape = plan::other_shape + 1; shape < kinds.shape_count(); ++shape) {
    if (kinds.with_shape(shape).relation == relation) shapes.insert(shape);
  }
  write(shapes, syntax, sink, {});
  run_.misfits().report(warn);
  run_.misfits().clear();
}

void Entailed::write_rest(rdf::Syntax& syntax, const Sink& sink,
                          const std::function<bool(const rdf::Quad&)>& wanted) {
  write({plan::other_shape}, syntax, sink, wanted);
}

void Entailed::write(const plan::Shapes& subjects, rdf::Syntax& syntax, const Sink& sink,
                     const std::function<bool(const rdf::Quad&)>& wanted) {
  const plan::NodePtr node = plan::to_node(planning_, plan_.part_for({{subject, subjects}}));
  const bool only_these =
      node->shapes.contains(subject) && plan::is_within(node->shapes.at(subject), subjects);
  GroupWriter writer(syntax, sink);
  run_.run(*node, {}, [&](eval::Solution& triple) {
    if (!only_these && !subjects.contains(engine_.index().shape_of(*triple[subject]))) return true;
    if (!wanted || wanted({*triple[subject], *triple[predicate], *triple[object]}))
      writer.add(triple[subject], *triple[predicate], *triple[object]);
    return true;
  });
  writer.finish();
}

}  // namespace cw::dump
