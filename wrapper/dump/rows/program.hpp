// The hot path of a dump: a scan's rules, compiled to ready-made bytes with holes for values.
// Writing a row allocates nothing once the buffers have grown.
#pragma once

#include <array>
#include <deque>

#include "mapping/rdf/write/syntax.hpp"
#include "wrapper/dump/rows/pen.hpp"
#include "wrapper/dump/shard.hpp"
#include "wrapper/scan/misfits.hpp"
#include "wrapper/scan/scan.hpp"

namespace cw::dump {

// Holds the state of the row in hand, so one thread uses it at a time.
class Program {
 public:
  // `view` and `scan` must outlive it. Throws if the syntax can't hold one of the predicates.
  Program(const mapping::View& view, const scan::Scan& scan, rdf::Syntax& syntax,
          const Shard& shard = {});

  // It passes over the scan's other rules.
  static bool can_write(const mapping::Rule& rule);

  const scan::Scan& scan() const { return scan_; }
  // True at least for the rows that give the shard a triple.
  sql::Expr rows_wanted(const sql::Grammar& grammar) const;
  // Returns whether the row gave the shard a triple.
  bool write_row(std::span<const db::Field> fields, std::string& out, scan::Misfits& misfits);

 private:
  static constexpr size_t misfit = static_cast<size_t>(db::Type::any);  // among a value's forms

  // A field in one type, converted once a row however many terms use it.
  struct Value {
    mapping::ColumnRef column;
    size_t slot = 0;
    mapping::LiteralType type;
    bool is_literal = false;
    bool present = false;
    mapping::Lexical lexical;
    std::string scratch;
  };

  // A template from its first value to its last, which a row shares with all its cells.
  struct Stem {
    mapping::Template shape;
    std::vector<const Value*> values;
    bool present = false;
    std::vector<std::string> spelled;  // its texts, in the syntax
    Piece text;
    bool lasting = true;
    bool is_subject = false;
    bool in_shard = true;  // known only of a subject
  };

  struct Frame {
    Frame() = default;
    explicit Frame(const rdf::Frame& frame) : before(frame.before), after(frame.after) {}

    Piece before;
    Piece after;
  };

  // The first choice whose stem is present, or that needs none.
  struct Choice {
    Stem* stem = nullptr;
    Frame frame;
    bool blank = false;                            // of a constant
    const mapping::Template* unescaped = nullptr;  // one that has to be filled and checked whole

    bool is_lasting() const { return stem != nullptr ? stem->lasting : !blank; }
  };
  using Node = std::vector<Choice>;

  struct LiteralFrames {
    Frame quoted;
    Frame bare;
    std::string_view datatype;
    bool has_bare = false;
    bool is_always_bare = false;
  };

  struct Statement {
    std::vector<size_t> required;  // slots
    Node object;
    const Value* value = nullptr;       // in place of `object`
    std::vector<LiteralFrames> frames;  // by the value's form, then one for a misfit
  };

  struct Group {
    const mapping::TermMap* map = nullptr;
    Node subject;
    std::vector<Statement> statements;
    std::vector<std::string_view> predicates;
  };

  using Framer = std::function<rdf::Frame(const rdf::NodeShape&)>;

  Value& value_of(mapping::ColumnRef column, const mapping::LiteralType& type);
  Stem& stem_of(const mapping::Template& shape);
  Node compile_node(const mapping::TermMap& map, const Framer& framer);
  Statement compile_statement(const mapping::Rule& rule, rdf::Syntax& syntax);
  Group& group_for(const mapping::Rule& rule, rdf::Syntax& syntax);

  void prepare(std::span<const db::Field> fields);
  void fill(Stem& stem);
  void place_subjects();
  void note_misfits(std::span<const db::Field> fields, scan::Misfits& misfits) const;
  bool is_in_shard(const Choice& subject, const Choice* object) const;
  sql::Expr rows_wanted(const Group& group, const sql::Grammar& grammar) const;
  bool write_group(const Group& group, std::span<const db::Field> fields, Pen& pen);
  void write_object(const Choice& object, std::span<const db::Field> fields, Pen& pen);
  void write_literal(const Statement& statement, Pen& pen);
  void write_text(std::string_view text, Pen& pen);

  const mapping::View& view_;
  const scan::Scan& scan_;
  Shard shard_;
  rdf::Layout layout_;
  const rdf::Escaper& escaper_;
  std::deque<Value> values_;
  std::deque<Stem> stems_;
  std::vector<Group> groups_;
  Piece between_;
  Piece close_;
  std::string scratch_;
  bool has_misfit_ = false;  // in the row in hand
};

}  // namespace cw::dump
