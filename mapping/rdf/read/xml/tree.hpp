// A well-formed XML document, with its namespaces resolved and its entities expanded.
#pragma once

#include <cstdint>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "mapping/rdf/read/place.hpp"

namespace cw::xml {

constexpr std::string_view ns = "http://www.w3.org/XML/1998/namespace";

// The views point into Tree::words.
struct Name {
  std::string_view space;
  std::string_view prefix;
  std::string_view local;

  bool is(std::string_view name_space, std::string_view name) const {
    return local == name && space == name_space;
  }
  std::string written() const;
};

struct Attribute {
  Name name;
  std::string value;
  rdf::Place place;
};

enum class NodeKind : std::uint8_t { element, text, comment, instruction };

struct Node {
  NodeKind kind = NodeKind::element;
  rdf::Place place;  // of text, that of its first character that is not white space
  Name name;
  std::string text;                   // all between the delimiters, for a comment or instruction
  std::vector<Attribute> attributes;  // less the declarations of namespaces
  std::vector<Node> children;

  // Null if there is none.
  const Attribute* attribute(std::string_view space, std::string_view local) const;
  std::vector<const Node*> elements() const;
  // The first child that is text and not just white space, or null.
  const Node* first_words() const;
  // That of its children.
  std::string content() const;
};

struct Tree {
  Node root;
  std::vector<std::pair<std::string_view, std::string_view>> namespaces;  // prefix first, in order
  std::unique_ptr<std::set<std::string, std::less<>>> words;
};

// `text` is valid UTF-8. Throws an Error that starts with `name` and a place.
Tree parse(std::string_view text, const std::string& name);

}  // namespace cw::xml
