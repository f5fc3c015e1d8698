// Turtle and TriG.
#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/rdf/write/abbreviations.hpp"
#include "mapping/rdf/write/syntaxes.hpp"
#include "mapping/rdf/write/turtle_blocks.hpp"

namespace cw::rdf {
namespace {

// Dot segments would be resolved away.
bool has_dot_segment(std::string_view path) {
  const std::vector<std::string_view> segments =
      split(path.substr(0, path.find_first_of("?#")), '/');
  return contains(segments, ".") || contains(segments, "..");
}

bool is_usable_base(std::string_view base) {
  return has_text(base, "://") && base.ends_with('/') &&
         base.find_first_of("?#") == std::string_view::npos && !has_dot_segment(base);
}

// Whether every parser resolves `rest` by just putting the base in front.
bool is_safe_reference(std::string_view rest) {
  return !rest.empty() && !contains(std::string_view("/?#"), rest[0]) && !contains(rest, ':') &&
         !has_text(rest, "//") && !has_dot_segment(rest);
}

class Turtle final : public Syntax {
 public:
  Turtle(const Prefixes& prefixes, const std::string& base, bool trig)
      : abbreviations_(prefixes), base_(is_usable_base(base) ? base : ""), trig_(trig) {}

  const Layout& layout() const override {
    static const Layout instance{.between = " ;\n   ", .close = " .\n", .after_row = "\n"};
    return instance;
  }
  const Escaper& escaper() const override { return Escaper::quoted(); }

  Frame subject(const NodeShape& node) override { return reference(node); }
  Frame link(const Term& predicate, const NodeShape& object) override {
    return after_verb(predicate, reference(object));
  }
  Frame value(const Term& predicate, const Term& like) override {
    return after_verb(predicate, quotes(like));
  }
  Frame bare_value(const Term& predicate, const Term& /*like*/) override {
    return after_verb(predicate, {});
  }

  void append_graph(std::string& out, const Graph& graph, Labels labels) override {
    if (labels == Labels::kept) {
      Syntax::append_graph(out, graph, labels);
      return;
    }
    const std::vector<Graph::Entry> entries = grouped_entries(graph);
    for (const std::span<const Graph::Entry> run : runs_of(entries, Graph::graph)) {
      std::string blocks;
      append_turtle_blocks(blocks, graph, run, [this](const Term& term) { return spell(term); });
      const Graph::Id name = run[0][Graph::graph];
      out += name == Graph::default_graph ? blocks : in_graph(graph.term(name), blocks);
    }
  }

  std::string in_graph(const Term& name, std::string_view groups) override {
    if (!trig_) refuse_named_graph(name, "Turtle");
    return (spell(name) + " {\n").append(groups).append("}\n");
  }

  std::string header() override {
    std::string text = base_.empty() ? "" : "@base <" + base_ + "> .\n";
    for (const auto& [prefix, space] : abbreviations_.freeze()) {
      text.append("@prefix ").append(prefix).append(": <").append(space).append("> .\n");
    }
    return text.empty() ? text : text + "\n";
  }

 private:
  Frame reference(NodeShape node) {
    if (node.blank) return ntriples_node(node);
    if (!node.open) {
      if (std::optional<std::string> name = abbreviations_.prefixed_name(node.head)) return {*name};
    }
    if (!base_.empty() && !node.any_path && node.head.starts_with(base_) &&
        is_safe_reference(node.head.substr(base_.size()))) {
      node.head.remove_prefix(base_.size());
    }
    return ntriples_node(node);
  }

  Frame quotes(const Term& like) {
    if (like.datatype.empty()) return ntriples_literal(like);
    return {"\"", "\"^^" + spell(iri(like.datatype))};
  }

  std::string spell(const Term& term) {
    if (is_bare_literal(term.text, term.datatype)) return term.text;
    Frame frame = term.is_literal() ? quotes(term) : reference(shape_of(term));
    if (term.is_literal()) escaper().append(frame.before, term.text);
    return frame.before + frame.after;
  }

  Frame after_verb(const Term& predicate, const Frame& object) {
    return {" " + (predicate.is(type) ? "a" : spell(predicate)) + " " + object.before,
            object.after};
  }

  Abbreviations abbreviations_;
  std::string base_;
  bool trig_;
};

}  // namespace

std::unique_ptr<Syntax> make_turtle(const Prefixes& prefixes, const std::string& base, bool trig) {
  return std::make_unique<Turtle>(prefixes, base, trig);
}

}  // namespace cw::rdf
