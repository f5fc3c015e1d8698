#include "mapping/rdf/read/xml/tree.hpp"

#include <fmt/core.h>

#include <map>
#include <optional>
#include <pugixml.hpp>

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/rdf/read/document.hpp"
#include "mapping/rdf/read/xml/characters.hpp"
#include "mapping/rdf/read/xml/entities.hpp"

namespace cw::xml {
namespace {

using rdf::excerpt;
using rdf::Place;

// pugixml only finds the tags. It leaves all text as written, so that offsets stay true.
constexpr unsigned verbatim = pugi::parse_cdata | pugi::parse_ws_pcdata | pugi::parse_comments |
                              pugi::parse_pi | pugi::parse_doctype | pugi::parse_declaration |
                              pugi::parse_fragment;

// The document's text, or an entity's, parsed in place.
class Markup {
 public:
  explicit Markup(std::string_view text) : buffer_(text) {
    // pugixml overwrites the last byte, so it gets the terminator too.
    result_ = nodes_.load_buffer_inplace(buffer_.data(), buffer_.size() + 1, verbatim,
                                         pugi::encoding_utf8);
  }

  const pugi::xml_document& nodes() const { return nodes_; }
  size_t offset_of(std::string_view part) const {
    return static_cast<size_t>(part.data() - buffer_.data());
  }

  void check() const {
    if (result_) return;
    const auto offset = static_cast<size_t>(result_.offset);
    if (offset + 1 >= buffer_.size())
      throw Fault("the XML ends before its tags are closed", offset);
    if (result_.status == pugi::status_end_element_mismatch) {
      throw Fault("this end tag doesn't match the element that is open", offset);
    }
    throw Fault("the XML is not well-formed: " + lower(result_.description()), offset);
  }

 private:
  std::string buffer_;
  pugi::xml_document nodes_;
  pugi::xml_parse_result result_;
};

bool declares_namespace(std::string_view attribute) {
  return attribute == "xmlns" || attribute.starts_with("xmlns:");
}

class Parser {
 public:
  Parser(std::string_view text, const std::string& name)
      : text_(replace_all(replace_all(text, "\r\n", "\n"), "\r", "\n")),
        name_(name),
        locator_(text_),
        markup_(text_),
        entities_(text_.size()) {
    tree_.words = std::make_unique<std::set<std::string, std::less<>>>();
    scope_["xml"].push_back(ns);
  }

  Tree parse() {
    check_characters();
    try {
      markup_.check();
    } catch (const Fault& fault) {
      fail(locator_.at(fault.offset), fault.what());
    }
    Node top;
    for (const pugi::xml_node node : markup_.nodes()) add_to_top(top, node);
    if (top.children.empty()) fail(locator_.at(text_.size()), "the XML has no element");
    tree_.root = std::move(top.children[0]);
    return std::move(tree_);
  }

 private:
  [[noreturn]] void fail(Place place, std::string_view what) const {
    throw Error(rdf::message_at(name_, place, what));
  }

  // All that comes from an entity has the place of the text that refers to it.
  Place place_of(std::string_view part, std::ptrdiff_t shift = 0) {
    return entity_place_ ? *entity_place_ : locator_.at(markup_.offset_of(part) + shift);
  }

  template <typename Action>
  void placing_faults(std::string_view part, Action action) {
    try {
      action();
    } catch (const Fault& fault) {
      fail(place_of(part, static_cast<std::ptrdiff_t>(fault.offset)), fault.what());
    }
  }

  void check_characters() {
    for (size_t at = 0; at < text_.size();) {
      const CodePoint next = first_code_point(std::string_view(text_).substr(at));
      if (!is_xml_character(next.value)) {
        fail(locator_.at(at), fmt::format("XML doesn't allow the character U+{:04X}",
                                          static_cast<unsigned>(next.value)));
      }
      at += next.size;
    }
  }

  void add_to_top(Node& top, pugi::xml_node node) {
    const pugi::xml_node_type type = node.type();
    const std::string_view value = node.value();
    if (type == pugi::node_pcdata && trim(value).empty()) return;
    const bool is_first = !std::exchange(started_, true);
    if (type == pugi::node_comment || type == pugi::node_pi) return;
    if (type == pugi::node_declaration) {
      if (!is_first) fail(place_of(node.name(), -2), "<?xml ...?> must come first in the file");
    } else if (type == pugi::node_doctype && top.children.empty()) {
      placing_faults(node.value(), [&] { entities_.declare(value); });
    } else if (type == pugi::node_element) {
      if (!top.children.empty())
        fail(place_of(node.name(), -1), "XML allows only one root element");
      add(top, node);
    } else {
      fail(place_of(trim(value)), "this stands outside the root element");
    }
  }

  void add(Node& parent, pugi::xml_node node) {
    const std::string_view value = node.value();
    switch (node.type()) {
      case pugi::node_element:
        parent.children.push_back(element(node));
        break;
      case pugi::node_pcdata:
        add_content(parent, value);
        break;
      case pugi::node_cdata:
        parent.children.push_back({NodeKind::text, place_of(value), {}, node.value()});
        break;
      case pugi::node_comment:
        if (has_text(value, "--")) fail(place_of(value), "a comment can't hold --");
        parent.children.push_back({NodeKind::comment, {}, {}, node.value()});
        break;
      case pugi::node_pi:
        parent.children.push_back(
            {NodeKind::instruction,
             {},
             {},
             fmt::format("{}{}{}", node.name(), value.empty() ? "" : " ", value)});
        break;
      default:
        fail(parent.place, "a declaration can't stand inside an element");
    }
  }

  void add_content(Node& parent, std::string_view written) {
    const Place place = place_of(trim(written));
    const auto add_text = [&](std::string_view text) {
      if (parent.children.empty() || parent.children.back().kind != NodeKind::text) {
        parent.children.push_back({NodeKind::text, place});
      }
      parent.children.back().text += text;
    };
    const auto add_markup = [&](std::string_view text) {
      const Markup inner(text);
      inner.check();
      const std::optional<Place> outer = std::exchange(entity_place_, place);
      for (const pugi::xml_node node : inner.nodes()) add(parent, node);
      entity_place_ = outer;
    };
    placing_faults(written, [&] { entities_.expand_content(written, add_text, add_markup); });
  }

  Node element(pugi::xml_node source) {
    Node node{NodeKind::element, place_of(source.name(), -1)};
    if (++depth_ > rdf::deepest_nesting) {
      fail(node.place, fmt::format("elements nest more than {} deep", rdf::deepest_nesting));
    }
    const std::set<std::string_view> declared = read_attributes(source, node);
    node.name = resolved(source.name(), node.place, true);
    std::set<std::pair<std::string_view, std::string_view>> seen;
    for (Attribute& attribute : node.attributes) {
      Name& name = attribute.name;
      name = resolved(name.local, attribute.place, false);
      if (!seen.emplace(name.space, name.local).second) {
        fail(attribute.place, fmt::format("the attribute {} is repeated", name.written()));
      }
    }
    for (const pugi::xml_node child : source) add(node, child);
    for (const std::string_view prefix : declared) scope_[prefix].pop_back();
    --depth_;
    return node;
  }

  // Returns the prefixes that `source` declares. Names stay as written until all those are known.
  std::set<std::string_view> read_attributes(pugi::xml_node source, Node& node) {
    std::set<std::string_view> declared;
    for (const pugi::xml_attribute attribute : source.attributes()) {
      const std::string_view name = attribute.name();
      const Place place = place_of(name);
      std::string value;
      placing_faults(attribute.value(),
                     [&] { value = entities_.attribute_value(attribute.value()); });
      if (!declares_namespace(name)) {
        node.attributes.push_back({{.local = name}, std::move(value), place});
      } else if (!declared.insert(declare(name, value, place)).second) {
        fail(place, fmt::format("the attribute {} is repeated", excerpt(name)));
      }
    }
    return declared;
  }

  std::string_view declare(std::string_view attribute, std::string_view space, Place place) {
    const bool is_default = attribute == "xmlns";
    const std::string_view prefix = intern(is_default ? "" : attribute.substr(6));
    if ((!is_default && (!is_ncname(prefix) || space.empty())) || prefix == "xmlns" ||
        (prefix == "xml") != (space == ns)) {
      fail(place, fmt::format("XML doesn't allow {}=\"{}\"", excerpt(attribute), excerpt(space)));
    }
    scope_[prefix].push_back(intern(space));
    tree_.namespaces.emplace_back(prefix, intern(space));
    return prefix;
  }

  Name resolved(std::string_view written, Place place, bool is_element) {
    const size_t colon = written.find(':');
    const bool has_prefix = colon != std::string_view::npos;
    Name name{{},
              intern(written.substr(0, has_prefix ? colon : 0)),
              intern(written.substr(has_prefix ? colon + 1 : 0))};
    if (!is_ncname(name.local) || (has_prefix && !is_ncname(name.prefix))) {
      fail(place, fmt::format("{} is not an XML name", excerpt(written)));
    }
    const std::vector<std::string_view>& namespaces = scope_[name.prefix];
    if (has_prefix && namespaces.empty()) {
      fail(place, fmt::format("the prefix of {} is not declared; add xmlns:{}=\"...\"",
                              excerpt(written), excerpt(name.prefix)));
    }
    if (!namespaces.empty() && (has_prefix || is_element)) name.space = namespaces.back();
    return name;
  }

  std::string_view intern(std::string_view word) const {
    const auto found = tree_.words->find(word);
    return found != tree_.words->end() ? *found : *tree_.words->emplace(word).first;
  }

  std::string text_;
  const std::string& name_;
  rdf::Locator locator_;
  Markup markup_;
  Entities entities_;
  Tree tree_;
  std::map<std::string_view, std::vector<std::string_view>> scope_;  // innermost last
  std::optional<Place> entity_place_;
  size_t depth_ = 0;
  bool started_ = false;
};

}  // namespace

std::string Name::written() const {
  return fmt::format("{}{}{}", prefix, prefix.empty() ? "" : ":", local);
}

const Attribute* Node::attribute(std::string_view space, std::string_view local) const {
  for (const Attribute& candidate : attributes) {
    if (candidate.name.is(space, local)) return &candidate;
  }
  return nullptr;
}

std::vector<const Node*> Node::elements() const {
  std::vector<const Node*> found;
  for (const Node& child : children) {
    if (child.kind == NodeKind::element) found.push_back(&child);
  }
  return found;
}

const Node* Node::first_words() const {
  for (const Node& child : children) {
    if (child.kind == NodeKind::text && !trim(child.text).empty()) return &child;
  }
  return nullptr;
}

std::string Node::content() const {
  std::string all;
  for (const Node& child : children) {
    if (child.kind == NodeKind::text) all += child.text;
  }
  return all;
}

Tree parse(std::string_view text, const std::string& name) {
  return Parser(text, name).parse();
}

}  // namespace cw::xml
