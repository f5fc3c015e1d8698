#include "wrapper/query/reuse/shaped.hpp"

#include "wrapper/query/prepared.hpp"
#include "wrapper/sparql/parse/query_text.hpp"

namespace cw::query {
namespace {

constexpr size_t longest_reused = 16'000;

// Which constants get stand-ins. Where the plan depends on one of them, we try with fewer.
enum class Lifting : std::uint8_t { all, iris, none };

class Attempt {
 public:
  Attempt(const Engine& engine, std::string_view text, const std::string& address,
          exec::Control& control)
      : engine_(engine), text_(text), address_(address), control_(control) {}

  // The result is of use only if `found` has a plan, or there are no arguments.
  Shaped make(Lifting lifting, PlanCache::Found& found) {
    Shaped shaped;
    const auto lift = [&](rdf::Term& term, size_t start, size_t end) {
      const bool wanted = lifting == Lifting::all || (lifting == Lifting::iris && term.is_iri());
      if (wanted && engine_.lifter().lift(term, shaped.arguments)) lifted_[start] = {end, term};
    };
    shaped.query = parse(engine_, text_, address_, control_, lift);
    // The names of its graphs have no stand-ins, and so would not be found equal to one.
    if (shaped.query.dataset && !shaped.arguments.empty()) throw eval::NotReusable();
    found = engine_.plans().find(key(), [&] { return make_plan(shaped); });
    shaped.plan = found.plan;
    return shaped;
  }

 private:
  std::string key() const {
    std::string key = engine_.graph().base.empty() ? address_ + "\n" : "\n";
    const sparql::QueryText source(text_);  // in which the parser counts its places
    const std::string_view text = source.text();
    size_t copied = 0;
    for (const auto& [start, constant] : lifted_) {
      const auto& [end, term] = constant;
      key.append(text.substr(copied, start - copied)).append(term.is_iri() ? "<" : "\"");
      key.append(term.text).append(" ");
      copied = end;
    }
    return key.append(text.substr(copied));
  }

  ReadyPlanPtr make_plan(const Shaped& shaped) const {
    const bool pushdown = engine_.options().pushdown;
    plan::Planning general(engine_.index(), shaped.query, pushdown);
    plan::Planning actual(engine_.index(), parse(engine_, text_, address_, control_), pushdown);
    put_under(control_, general);
    put_under(control_, actual);
    return make_reusable(general, actual, shaped.arguments,
                         [](plan::Planning& planning, bool) { return draft_query(planning); });
  }

  const Engine& engine_;
  std::string_view text_;
  const std::string& address_;
  exec::Control& control_;
  std::map<size_t, std::pair<size_t, rdf::Term>> lifted_;  // from where, to where, and what
};

}  // namespace

Shaped parse_for_reuse(const Engine& engine, std::string_view text, const std::string& address,
                       exec::Control& control) {
  if (text.size() > longest_reused) return {parse(engine, text, address, control)};
  for (const Lifting lifting : {Lifting::all, Lifting::iris, Lifting::none}) {
    PlanCache::Found found;
    try {
      Shaped shaped = Attempt(engine, text, address, control).make(lifting, found);
      if (found.plan || shaped.arguments.empty()) return shaped;
    } catch (const eval::NotReusable&) {
      continue;
    }
    if (!found.is_refused) break;
  }
  return {parse(engine, text, address, control)};
}

}  // namespace cw::query
