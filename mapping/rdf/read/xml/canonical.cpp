#include "mapping/rdf/read/xml/canonical.hpp"

#include <fmt/core.h>

#include <map>
#include <tuple>

#include "drivers/base/text.hpp"

namespace cw::xml {
namespace {

using Namespaces = std::map<std::string_view, std::string_view>;

std::string escaped(std::string_view text, std::string_view special) {
  std::string result;
  for (const char c : text) {
    if (!contains(special, c)) {
      result += c;
    } else if (c == '&') {
      result += "&amp;";
    } else if (c == '<' || c == '>') {
      result += c == '<' ? "&lt;" : "&gt;";
    } else {
      result += c == '"' ? "&quot;" : fmt::format("&#x{:X};", int{c});
    }
  }
  return result;
}

class Writer {
 public:
  explicit Writer(const std::function<void(size_t)>& on_declaration)
      : on_declaration_(on_declaration) {}

  std::string content(const Node& element) {
    write_children(element);
    return std::move(out_);
  }

 private:
  void write_children(const Node& element) {
    for (const Node& child : element.children) {
      if (child.kind == NodeKind::element) write_element(child);
      if (child.kind == NodeKind::text) out_ += escaped(child.text, "&<>\r");
      if (child.kind == NodeKind::comment) out_ += fmt::format("<!--{}-->", child.text);
      if (child.kind == NodeKind::instruction) out_ += fmt::format("<?{}?>", child.text);
    }
  }

  void write_element(const Node& element) {
    out_ += "<" + element.name.written();
    const Namespaces outer = write_namespaces(element);
    std::map<std::tuple<std::string_view, std::string_view>, const Attribute*> sorted;
    for (const Attribute& attribute : element.attributes) {
      sorted[{attribute.name.space, attribute.name.local}] = &attribute;
    }
    for (const auto& [key, attribute] : sorted) {
      write_attribute(attribute->name.written(), attribute->value);
    }
    out_ += '>';
    write_children(element);
    out_ += fmt::format("</{}>", element.name.written());
    for (const auto& [prefix, space] : outer) declared_[prefix] = space;
  }

  // Declares the prefixes that `element` itself uses, and returns what they meant before.
  Namespaces write_namespaces(const Node& element) {
    Namespaces used{{element.name.prefix, element.name.space}};
    for (const Attribute& attribute : element.attributes) {
      if (!attribute.name.prefix.empty()) used.emplace(attribute.name.prefix, attribute.name.space);
    }
    Namespaces outer;
    for (const auto& [prefix, space] : used) {
      if (declared_[prefix] == space) continue;
      on_declaration_(space.size());
      outer[prefix] = std::exchange(declared_[prefix], space);
      write_attribute(prefix.empty() ? "xmlns" : fmt::format("xmlns:{}", prefix), space);
    }
    return outer;
  }

  void write_attribute(std::string_view name, std::string_view value) {
    out_ += fmt::format(" {}=\"{}\"", name, escaped(value, "&<\"\t\n\r"));
  }

  const std::function<void(size_t)>& on_declaration_;
  std::string out_;
  Namespaces declared_{{"xml", ns}};
};

}  // namespace

std::string canonical_content(const Node& element,
                              const std::function<void(size_t)>& on_declaration) {
  return Writer(on_declaration).content(element);
}

}  // namespace cw::xml
