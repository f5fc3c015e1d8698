// Matches the columns and links of one table to the properties of one vocabulary.
#pragma once

#include "ak/suggest/matching/matches.hpp"

namespace cw::suggest {

// One column or link, matched.
struct Line {
  Match match;
  std::string label;  // "FirstName"
  std::string tag;
  std::string turtle;
  std::string subject;
  Words cues;
  std::vector<std::string> needs;
  bool fits = true;  // its type is the property's
};

class Matcher {
 public:
  Matcher(Study& study, const Vocabulary& vocabulary, const std::vector<Typing>& typings,
          const Table& table)
      : study_(study),
        terms_(study.terms),
        vocabulary_(vocabulary),
        typings_(typings),
        table_(table),
        typing_(typings[table.index]) {}

  void run();

 private:
  bool suits_table(const Entry& entry) const;
  bool is_said(const Known::Iris& meanings, const Entry& entry) const;
  bool is_column_said(size_t c, const Entry& entry) const;
  bool is_inherited(const Entry& entry) const;
  void match_column(size_t c);
  void match_address();
  static std::string reason_for(const std::vector<Line>& lines);
  void offer(const std::vector<Line>& lines, std::string id);
  Match find_link(const std::vector<Words>& names, size_t target, bool is_to_many) const;
  void match_link(const Reference& reference);
  void match_pairs(const Table& other);
  void match_backward(const Table& other, const Reference& reference);

  Study& study_;
  Terms& terms_;
  const Vocabulary& vocabulary_;
  const std::vector<Typing>& typings_;
  const Table& table_;
  const Typing& typing_;
  std::vector<Line> lines_;  // with no Turtle, for what is said already
};

}  // namespace cw::suggest
