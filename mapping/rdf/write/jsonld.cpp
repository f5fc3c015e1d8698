// JSON-LD in expanded form, which needs no context to read.
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/rdf/write/syntaxes.hpp"

namespace cw::rdf {
namespace {

Frame identifier(const NodeShape& node) {
  return {std::string(node.blank ? "\"_:" : "\"").append(node.head), std::string(node.tail) + "\""};
}

class JsonLd final : public Syntax {
 public:
  const Layout& layout() const override {
    static const Layout instance{.separator = ",\n", .close = "}", .unique_predicates = true};
    return instance;
  }
  const Escaper& escaper() const override { return Escaper::quoted(); }

  Frame subject(const NodeShape& node) override {
    const Frame id = identifier(node);
    return {"{\"@id\": " + id.before, id.after};
  }

  Frame link(const Term& predicate, const NodeShape& object) override {
    const Frame id = identifier(object);
    if (predicate.is(type)) return {key("@type") + id.before, id.after + "]"};
    return {key(predicate.text) + "{\"@id\": " + id.before, id.after + "}]"};
  }

  Frame value(const Term& predicate, const Term& like) override {
    std::string kind;
    if (!like.language.empty()) kind = R"(, "@language": ")" + like.language + "\"";
    if (!like.datatype.empty()) kind = R"(, "@type": ")" + like.datatype + "\"";
    return {key(predicate.text) + R"({"@value": ")", "\"" + kind + "}]"};
  }

  std::string in_graph(const Term& name, std::string_view groups) override {
    const Frame node = subject(shape_of(name));
    groups.remove_prefix(layout().separator.size());
    return (",\n" + node.before + node.after + ", \"@graph\": [\n").append(groups).append("]}");
  }

  std::string header() override { return "[\n"; }
  std::string footer() const override { return "\n]\n"; }

 private:
  static std::string key(std::string_view name) { return ",\n \"" + std::string(name) + "\": ["; }

  void append_object(std::string& out, const std::string& statement) const override {
    out.pop_back();
    out.append(", ").append(statement, statement.find("\": [") + 4);
  }
};

}  // namespace

std::unique_ptr<Syntax> make_jsonld() {
  return std::make_unique<JsonLd>();
}

}  // namespace cw::rdf
