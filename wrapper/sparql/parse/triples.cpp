// Reads triples, with their lists, collections and blank nodes, in patterns and in templates.
#include <fmt/core.h>

#include "mapping/rdf/read/place.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/sparql/parse/grammar.hpp"

namespace cw::sparql {
namespace {

size_t bytes_of(const Node& node) {
  const auto* term = std::get_if<rdf::Term>(&node);
  return term == nullptr ? 0 : term->text.size() + term->datatype.size() + term->language.size();
}

size_t bytes_of(const Path& path) {
  size_t bytes = path.property.text.size();
  for (const Path& part : path.parts) bytes += sizeof(Path) + bytes_of(part);
  return bytes;
}

// A template has no paths, and its blank nodes are terms.
enum class Use : std::uint8_t { pattern, construct };

class TriplesReader {
 public:
  TriplesReader(Context& in, Block& block, Use use) : in_(in), block_(block), use_(use) {}

  void read_subject_and_properties() {
    const size_t before = block_.triples.size() + block_.paths.size();
    const Node subject = read_node();
    const bool says_something = block_.triples.size() + block_.paths.size() > before;
    if (!says_something || at_verb()) read_properties(subject);
  }

 private:
  bool at_verb() const { return in_.next().kind == TokenKind::variable || at_path(in_); }

  void read_properties(const Node& subject) {
    read_verb_and_objects(subject);
    while (in_.accept(";")) {
      if (at_verb()) read_verb_and_objects(subject);
    }
  }

  void read_verb_and_objects(const Node& subject) {
    if (in_.next().kind == TokenKind::variable) {
      const Variable verb = read_variable(in_);
      do add(subject, verb, read_node());
      while (in_.accept(","));
      return;
    }
    const Path path =
        use_ == Use::pattern ? read_path(in_) : Path{Path::Kind::link, read_property(in_)};
    do {
      in_.count_expansion(bytes_of(path));
      add_path(subject, path, read_node());
    } while (in_.accept(","));
  }

  Node read_node() {
    if (in_.next().kind == TokenKind::variable) return read_variable(in_);
    if (in_.next().kind == TokenKind::blank) return read_labelled_blank();
    if (in_.at("[")) return in_.within("[", "]", [this] { return read_described_blank(); });
    if (in_.at("(")) return in_.within("(", ")", [this] { return read_collection(); });
    if (!at_constant(in_)) in_.fail_expecting("a variable, an IRI, a literal or a blank node");
    return read_constant(in_);
  }

  Node read_described_blank() {
    Node node = new_blank();
    if (!in_.at("]")) read_properties(node);
    return node;
  }

  Node read_collection() {
    if (in_.at(")")) return rdf::iri(rdf::nil);
    Node head = new_blank();
    for (Node cell = head;;) {
      add(cell, rdf::iri(rdf::first), read_node());
      const bool last = in_.at(")");
      Node rest = last ? Node(rdf::iri(rdf::nil)) : new_blank();
      add(cell, rdf::iri(rdf::rest), rest);
      if (last) return head;
      cell = std::move(rest);
    }
  }

  Node new_blank() {
    if (use_ == Use::pattern) return in_.scopes.hidden("blank");
    return rdf::blank(fmt::format("t{}", template_blanks_++));
  }

  Node read_labelled_blank() {
    const Token token = in_.take();
    if (use_ == Use::construct) {
      const auto [entry, is_new] = template_labels_.try_emplace(token.text);
      if (is_new) entry->second = new_blank();
      return entry->second;
    }
    const auto [entry, is_new] = in_.blank_labels.try_emplace(token.text);
    if (is_new) entry->second = {in_.scopes.hidden("blank"), block_.number};
    if (entry->second.block != block_.number) {
      in_.fail(token.offset,
               fmt::format("{} is used in another basic graph pattern; make it a variable",
                           rdf::excerpt(token.text)));
    }
    return entry->second.variable;
  }

  void add(const Node& subject, Node predicate, const Node& object) {
    in_.count_expansion(bytes_of(subject) + bytes_of(object));
    in_.count_size(sizeof(Triple));
    block_.triples.push_back({subject, std::move(predicate), object});
  }

  void add_path(const Node& from, const Path& path, const Node& to) {
    if (path.kind == Path::Kind::link) {
      add(from, path.property, to);
    } else if (path.kind == Path::Kind::inverse) {
      add_path(to, path.parts.front(), from);
    } else if (path.kind == Path::Kind::sequence) {
      Node here = from;
      for (const Path& step : path.parts) {
        Node next = &step == &path.parts.back() ? to : Node(in_.scopes.hidden("step"));
        add_path(here, step, next);
        here = std::move(next);
      }
    } else {
      in_.count_expansion(bytes_of(from) + bytes_of(to));
      block_.paths.push_back({from, path, to});
    }
  }

  Context& in_;
  Block& block_;
  Use use_;
  size_t template_blanks_ = 0;
  std::unordered_map<std::string_view, Node> template_labels_;
};

}  // namespace

bool at_triples(const Context& in) {
  const TokenKind kind = in.next().kind;
  return kind == TokenKind::variable || kind == TokenKind::blank || at_constant(in) || in.at("[") ||
         in.at("(");
}

void read_triples(Context& in, Block& block) {
  TriplesReader(in, block, Use::pattern).read_subject_and_properties();
}

std::vector<Triple> read_template(Context& in) {
  return in.within("{", "}", [&] {
    Block block;
    TriplesReader reader(in, block, Use::construct);
    while (at_triples(in)) {
      reader.read_subject_and_properties();
      if (!in.accept(".")) break;
    }
    return std::move(block.triples);
  });
}

}  // namespace cw::sparql
