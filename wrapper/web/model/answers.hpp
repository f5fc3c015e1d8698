// The first rows of a query's answer, held for a page to show, and the sizes of classes.
#pragma once

#include "wrapper/exec/watchdog.hpp"
#include "wrapper/query/prepared.hpp"

namespace cw::web {

// A graph's has a row for each triple.
struct Answer {
  std::vector<std::string> variables;
  std::vector<std::vector<std::optional<rdf::Term>>> rows;
  std::optional<bool> truth;  // of an ASK
  bool has_more = false;
};

// Stops the query once it has `most` rows, or as much text as a page should hold.
Answer first_rows(query::Prepared& prepared, size_t most);

// Answers for as long as `patience` lasts, from snapshots of its own.
class QuickLook {
 public:
  QuickLook(const query::Engine& engine, exec::Watchdog& watchdog,
            exec::Watchdog::Seconds patience);

  // Nothing if it takes too long or fails.
  std::optional<Answer> ask(const std::string& text, size_t most);
  // The subjects that have this object for this property.
  std::optional<std::uint64_t> count(std::string_view property, const std::string& object);

 private:
  const query::Engine& engine_;
  exec::Control control_;
  exec::Watchdog::Watch watch_;
};

}  // namespace cw::web
