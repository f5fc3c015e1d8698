#include "wrapper/exec/reader.hpp"

#include "drivers/base/text.hpp"
#include "drivers/sql/printer.hpp"

namespace cw::exec {
namespace {

constexpr int doubts_after_many_rows = 8;

template <typename Work>
auto reading_from(const db::Source& source, const Work& work) {
  try {
    return work();
  } catch (const db::DatabaseError& error) {
    throw error.reworded("cannot read from " + enclose(source.name()) + ": " + error.what());
  }
}

bool take_all(db::KeptRows rows, const TakeRow& take) {
  while (rows.next()) {
    if (!take(rows.fields())) return false;
  }
  return true;
}

}  // namespace

void Reader::follow(const ReadyPlan& plan, const eval::Arguments& arguments) {
  plan_ = &plan;
  arguments_ = &arguments;
  ahead_.clear();
  const Statements together = plan.together();
  if (together.empty() || !std::ranges::all_of(together, &ReadyStatement::suits_stencil)) return;
  if (together[0]->fell_short) return;
  for (db::KeptRows& rows : fetch_few(together, plan.reads_nothing_else())) {
    // More must be read then, and all from one snapshot.
    if (rows.size() < together[0]->enough_rows) return;
    ahead_.emplace_back(together[ahead_.size()], std::move(rows));
  }
}

std::vector<db::KeptRows> Reader::fetch_few(Statements statements, bool is_all) {
  db::Source& source = *graph_.sources[statements[0]->source];
  std::vector<sql::Filling> fillings;
  fillings.reserve(statements.size());
  for (const ReadyStatement* ready : statements) fillings.push_back(ready->filling(*arguments_));
  const Control::Stopwatch stopwatch(control_, [&] {
    std::vector<std::string> texts;
    texts.reserve(statements.size());
    for (const ReadyStatement* ready : statements) {
      texts.push_back(sql::print(filled(ready->statement.select, *arguments_), source.grammar(),
                                 sql::Reader::owner));
    }
    return join(texts, "; ");
  });
  std::vector<db::KeptRows> results = reading_from(source, [&] {
    return is_all ? control_.fetch_once(source, fillings)
                  : control_.session(source, db::Use::brief).fetch_all(fillings);
  });
  bool all_whole = true;
  for (size_t i = 0; i < results.size(); ++i) {
    if (statements[i]->enough_rows > 0)
      statements[i]->fell_short = results[i].size() < statements[i]->enough_rows;
    if (statements[i]->is_whole(results[i].size())) continue;
    statements[i]->doubts = doubts_after_many_rows;
    all_whole = false;
  }
  if (!all_whole) results.clear();
  return results;
}

bool Reader::read(const ReadyStatement& ready, const TakeRow& take) {
  const auto fetched =
      std::ranges::find(ahead_, &ready, [](const auto& each) { return each.first; });
  if (fetched != ahead_.end()) {
    fetched->first = nullptr;
    return take_all(std::move(fetched->second), take);
  }
  if (ready.suits_stencil()) {
    std::vector<db::KeptRows> few = fetch_few(std::array{&ready}, false);
    if (!few.empty()) return take_all(std::move(few[0]), take);
  }
  size_t rows = 0;
  const bool to_the_end = read(ready.statement, ready.source, [&](std::span<const db::Field> row) {
    ++rows;
    return take(row);
  });
  if (rows > ReadyStatement::few_rows) ready.doubts = doubts_after_many_rows;
  if (to_the_end && rows <= ReadyStatement::few_rows && ready.doubts > 0) --ready.doubts;
  return to_the_end;
}

bool Reader::read(const plan::Statement& statement, size_t source_index, const TakeRow& take) {
  db::Source& source = *graph_.sources[source_index];
  std::optional<sql::Select> with_arguments;
  if (arguments_ != nullptr && !arguments_->empty())
    with_arguments = filled(statement.select, *arguments_);
  const sql::Select& select = with_arguments ? *with_arguments : statement.select;
  const db::Session& session =
      control_.session(source, statement.small ? db::Use::brief : db::Use::long_read);
  const Control::Stopwatch stopwatch(
      control_, [&] { return sql::print(select, source.grammar(), sql::Reader::owner); });
  const std::unique_ptr<db::Rows> rows = reading_from(
      source, [&] { return statement.small ? session.fetch(select) : session.stream(select); });
  while (reading_from(source, [&] { return rows->next(); })) {
    if (!take(rows->fields())) return false;
  }
  return true;
}

}  // namespace cw::exec
