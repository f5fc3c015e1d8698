// What the pages know about one graph. Each part is worked out when it is first wanted.
#pragma once

#include <chrono>
#include <mutex>

#include "ak/suggest/suggestion.hpp"
#include "wrapper/exec/control.hpp"
#include "wrapper/web/model/outline.hpp"

namespace cw::web {

struct Axiom {
  std::string text;
  std::map<std::string, std::string> terms;  // the IRIs in it, by the words that stand for them
  std::string place;                         // empty if no knowledge file states it
  bool inferred = false;
};

// Safe from any thread.
class Guide {
 public:
  // `engine` must outlive it.
  explicit Guide(const query::Engine& engine) : engine_(engine) {}

  const query::Engine& engine() const { return engine_; }
  const LiveGraph& graph() const { return engine_.graph(); }
  const Outline& outline() const;

  // Those that mention any of these.
  std::vector<const Axiom*> axioms_about(const std::vector<std::string>& iris) const;
  // The warnings about axioms that get less than their full effect.
  const std::vector<std::string>& omissions() const;

  // Looks at the data again only if the last look is older than `age`.
  std::shared_ptr<const suggest::Advice> advice(exec::Control& control, std::chrono::seconds age,
                                                const Warn& warn) const;

 private:
  void read_axioms() const;

  const query::Engine& engine_;
  mutable std::once_flag outlined_;
  mutable Outline outline_;
  mutable std::once_flag axioms_read_;
  mutable std::vector<Axiom> axioms_;
  mutable std::map<std::string, std::set<size_t>> mentions_;
  mutable std::once_flag omissions_found_;
  mutable std::vector<std::string> omissions_;
  mutable std::mutex advising_;
  mutable std::shared_ptr<const suggest::Advice> advice_;
  mutable std::chrono::steady_clock::time_point advised_;
};

}  // namespace cw::web
