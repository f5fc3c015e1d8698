// How a format spells things, as ready-made bytes around the part that changes from row to row.
// A dump asks once per table and then only copies; other writers ask for each triple.
#pragma once

#include <memory>
#include <string>

#include "drivers/base/error.hpp"
#include "mapping/rdf/graph.hpp"
#include "mapping/rdf/write/escape.hpp"
#include "mapping/rdf/write/format.hpp"

namespace cw::rdf {

// The format can't hold something. The message names one that can.
class Inexpressible : public Error {
 public:
  using Error::Error;
};

// An IRI or a blank node's label: `head`, then if `open` some text that needs no escaping and
// holds no slash, then `tail`.
struct NodeShape {
  bool blank = false;
  std::string_view head;
  std::string_view tail;
  bool open = false;
  bool any_path = false;  // the open text may hold slashes and dot segments after all
};

NodeShape shape_of(const Term& node);

struct Frame {
  std::string before;
  std::string after;
};

// A group is a subject and then its statements.
struct Layout {
  std::string_view separator;  // stands before each group; the document drops the first
  std::string_view between;    // two statements
  std::string_view close;      // a group
  std::string_view after_row;
  bool repeats_subject = false;    // before each statement
  bool unique_predicates = false;  // a group can't have one twice
};

// Blank nodes must keep their labels if the document says more of them elsewhere.
enum class Labels : std::uint8_t { optional, kept };

class Syntax {
 public:
  virtual ~Syntax() = default;

  virtual const Layout& layout() const = 0;
  virtual const Escaper& escaper() const = 0;  // of a literal's text

  virtual Frame subject(const NodeShape& node) = 0;
  virtual Frame link(const Term& predicate, const NodeShape& object) = 0;
  // `like` gives the datatype and language.
  virtual Frame value(const Term& predicate, const Term& like) = 0;
  // For texts that `is_bare_literal` accepts, where the format has a shorter way.
  virtual Frame bare_value(const Term& predicate, const Term& like) {
    return value(predicate, like);
  }

  std::string statement(const Term& predicate, const Term& object);

  // Whole groups, moved into a named graph. Throws if the format has none.
  virtual std::string in_graph(const Term& name, std::string_view groups) = 0;

  // Appends the groups of a graph.
  virtual void append_graph(std::string& out, const Graph& graph, Labels labels);

  // Declares the prefixes used so far. Whatever is spelled later does without the others.
  virtual std::string header() { return {}; }
  virtual std::string footer() const { return {}; }

 protected:
  // Adds a second object to the statement that `out` ends with.
  virtual void append_object(std::string& out, const std::string& statement) const;

 private:
  void append_group(std::string& out, const Graph& graph, std::span<const Graph::Entry> entries);
};

// Turtle writes IRIs under `base` as relative ones. `prefixes` must outlive the result, and "rdf"
// must mean there what it always does.
std::unique_ptr<Syntax> make_syntax(const Format& format, const Prefixes& prefixes,
                                    const std::string& base);

// Whether Turtle reads `text` without quotes as a literal of `datatype`.
bool is_bare_literal(std::string_view text, std::string_view datatype);

// The quads by graph, the default one first, then by subject, then by predicate with literals
// last; otherwise in the order they came.
std::vector<Graph::Entry> grouped_entries(const Graph& graph);

// Splits `entries` into runs that agree in `place`.
std::vector<std::span<const Graph::Entry>> runs_of(std::span<const Graph::Entry> entries,
                                                   Graph::Place place);

[[noreturn]] void refuse_named_graph(const Term& name, std::string_view format);

}  // namespace cw::rdf
