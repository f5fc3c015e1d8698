// N-Triples and N-Quads.
#include "drivers/base/text.hpp"
#include "mapping/rdf/write/syntaxes.hpp"

namespace cw::rdf {
namespace {

class Lines final : public Syntax {
 public:
  explicit Lines(bool quads) : quads_(quads) {}

  const Layout& layout() const override {
    static const Layout instance{.repeats_subject = true};
    return instance;
  }
  const Escaper& escaper() const override { return Escaper::quoted(); }

  Frame subject(const NodeShape& node) override { return ntriples_node(node); }
  Frame link(const Term& predicate, const NodeShape& object) override {
    return line(predicate, ntriples_node(object));
  }
  Frame value(const Term& predicate, const Term& like) override {
    return line(predicate, ntriples_literal(like));
  }

  // A line end within a literal is escaped.
  std::string in_graph(const Term& name, std::string_view groups) override {
    if (!quads_) refuse_named_graph(name, "N-Triples");
    return replace_all(groups, " .\n", " " + to_ntriples(name) + " .\n");
  }

 private:
  static Frame line(const Term& predicate, const Frame& object) {
    return {" <" + predicate.text + "> " + object.before, object.after + " .\n"};
  }

  bool quads_;
};

}  // namespace

Frame ntriples_node(const NodeShape& node) {
  return {std::string(node.blank ? "_:" : "<").append(node.head),
          std::string(node.tail).append(node.blank ? "" : ">")};
}

Frame ntriples_literal(const Term& like) {
  if (!like.language.empty()) return {"\"", "\"@" + like.language};
  return {"\"", like.datatype.empty() ? "\"" : "\"^^<" + like.datatype + ">"};
}

std::string to_ntriples(const Term& term) {
  Frame frame = term.is_literal() ? ntriples_literal(term) : ntriples_node(shape_of(term));
  if (term.is_literal()) Escaper::quoted().append(frame.before, term.text);
  return frame.before + frame.after;
}

std::unique_ptr<Syntax> make_lines(bool quads) {
  return std::make_unique<Lines>(quads);
}

}  // namespace cw::rdf
