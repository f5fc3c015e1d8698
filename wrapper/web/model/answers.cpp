#include "wrapper/web/model/answers.hpp"

#include <fmt/core.h>

namespace cw::web {
namespace {

constexpr size_t most_bytes = size_t{16} << 20U;

struct Enough : std::exception {};

class Collector : public results::Writer {
 public:
  Collector(Answer& answer, size_t most)
      : Writer([](std::string_view) {}), answer_(answer), most_(most) {}

  void add(std::vector<std::optional<rdf::Term>> row) {
    if (answer_.rows.size() == most_ || bytes_ > most_bytes) throw Enough();
    for (const std::optional<rdf::Term>& term : row) bytes_ += term ? term->text.size() : 0;
    answer_.rows.push_back(std::move(row));
  }

 private:
  void add_head(const std::vector<std::string>& variables) override {
    answer_.variables = variables;
  }
  void add_row(std::span<const eval::Value> values) override {
    std::vector<std::optional<rdf::Term>> row;
    for (const eval::Value& value : values)
      row.push_back(value ? std::optional(*value) : std::nullopt);
    add(std::move(row));
  }
  void add_boolean(bool truth) override { answer_.truth = truth; }

  Answer& answer_;
  size_t most_;
  size_t bytes_ = 0;
};

}  // namespace

Answer first_rows(query::Prepared& prepared, size_t most) {
  Answer answer;
  Collector collector(answer, most);
  try {
    if (query::gives_graph(prepared.query())) {
      answer.variables = {"subject", "property", "value"};
      std::set<rdf::Quad> seen;
      prepared.each_triple([&](const rdf::Quad& triple) {
        if (seen.insert(triple).second)
          collector.add({triple.subject, triple.predicate, triple.object});
      });
    } else {
      prepared.answer(collector);
    }
  } catch (const Enough&) {
    answer.has_more = true;
  }
  return answer;
}

QuickLook::QuickLook(const query::Engine& engine, exec::Watchdog& watchdog,
                     exec::Watchdog::Seconds patience)
    : engine_(engine), watch_(watchdog, control_, patience, [] { return std::string(); }) {}

std::optional<Answer> QuickLook::ask(const std::string& text, size_t most) {
  try {
    control_.check();
    query::Prepared prepared(engine_, query::parse(engine_, text, "", control_), control_,
                             [](const std::string&) {});
    return first_rows(prepared, most);
  } catch (const db::Unavailable&) {
    // An absent source is refused at once, but one that has gone would be waited for each time.
    if (engine_.graph().absences.empty()) control_.stop("the database is unavailable");
    return std::nullopt;
  } catch (const Error&) {
    return std::nullopt;
  }
}

std::optional<std::uint64_t> QuickLook::count(std::string_view property,
                                              const std::string& object) {
  const std::optional<Answer> answer =
      ask(fmt::format("SELECT (COUNT(*) AS ?n) {{ ?s <{}> <{}> }}", property, object), 1);
  if (!answer || answer->rows.empty()) return std::nullopt;
  const std::optional<rdf::Term>& number = answer->rows[0][0];
  return number ? std::optional(std::stoull(number->text)) : std::nullopt;
}

}  // namespace cw::web
