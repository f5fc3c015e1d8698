#include "wrapper/dump/run.hpp"

#include <algorithm>
#include <thread>

#include "wrapper/dump/turns.hpp"

namespace cw::dump {

// What knowledge adds comes from one plan, which one thread runs.
Run::Run(const std::shared_ptr<const LiveGraph>& graph, const Request& request,
         std::vector<size_t> relations)
    : graph_(*graph),
      request_(request),
      relations_(std::move(relations)),
      scans_(plan_tables(*graph)),
      sessions_(graph->sources.size()) {
  const bool reasons = graph->reasoning.affects_data();
  // Which of two tables gives a triple that both have must not depend on timing.
  const bool in_turn =
      reasons || std::ranges::any_of(graph->view.rules, [](const mapping::Rule& rule) {
        return rule.rivalry.has_value();
      });
  for (size_t s = 0; s < sessions_.size(); ++s) {
    const auto in_source = [&](size_t r) { return graph->view.relations[r].source == s; };
    const size_t tables = std::ranges::count_if(relations_, in_source);
    if (tables == 0) continue;
    db::Session leader = graph->sources[s]->open();
    sessions_[s] = leader.share(in_turn ? 0 : std::min(request.jobs, tables) - 1);
    control_.borrow(sessions_[s].emplace_back(std::move(leader)));
  }
  if (reasons)
    entailed_.emplace(engine_.emplace(graph, request.reasoning), control_, request.shard);
  if (request.progress) estimate_rows();
}

TableWriter Run::writer_for(size_t task, Document& document) {
  return {graph_, relations_[task], scans_[relations_[task]], entailed(), document, request_.shard};
}

// Counting a view could take as long as dumping it, so views go uncounted.
void Run::estimate_rows() {
  for (const size_t r : relations_) {
    const mapping::Relation& relation = graph_.view.relations[r];
    const db::Session& session = sessions_[relation.source][0];
    if (relation.table.estimated_rows) {
      progress_.expected_rows += *relation.table.estimated_rows;
    } else if (relation.table.kind != db::TableKind::view &&
               !session.source().grammar().limits().plain_scans_only()) {
      const auto rows =
          session.fetch({.items = {{sql::count_rows()}}, .from = {{&relation.table, "t0"}}});
      if (rows->next()) progress_.expected_rows += std::stoull(std::string(rows->fields()[0].text));
    }
  }
  progress_.expected_rows /= request_.shard.count;
}

void Run::each_table(const std::function<void(size_t, const db::Session&)>& work,
                     const std::function<void()>& cancel) {
  size_t next = 0;
  std::exception_ptr failure;
  const auto take = [&](size_t source) -> std::optional<size_t> {
    const std::lock_guard lock(mutex_);
    const bool left =
        next < relations_.size() && graph_.view.relations[relations_[next]].source == source;
    return left && !failed_ ? std::optional(next++) : std::nullopt;
  };
  const auto serve = [&](size_t source, const db::Session& session) {
    try {
      while (const std::optional<size_t> task = take(source)) work(*task, session);
    } catch (...) {
      if (failed_.exchange(true)) return;
      failure = std::current_exception();
      cancel();
      graph_.sources[source]->interrupt_all();
    }
  };
  for (size_t s = 0; s < sessions_.size(); ++s) {
    std::vector<std::jthread> workers;
    workers.reserve(sessions_[s].size());
    for (const db::Session& session : sessions_[s])
      workers.emplace_back(serve, s, std::cref(session));
  }
  sessions_.clear();
  control_.release();
  if (failure) std::rethrow_exception(failure);
}

void Run::write(size_t task, TableWriter& writer, const db::Session& session, const Sink& sink) {
  const auto pass_on = [&](std::string_view groups, std::uint64_t rows) {
    if (failed_) throw Cancelled();
    sink(groups);
    if (!request_.progress) return;
    const std::lock_guard lock(mutex_);
    progress_.table = graph_.label(relations_[task]);
    progress_.rows += rows;
    request_.progress(progress_);
  };
  writer.write(session, pass_on, [&](const std::string& text) { warn(text); });
}

void Run::unless_unreadable(const std::function<void()>& work) {
  try {
    work();
  } catch (const Unreadable& error) {
    if (!request_.tables.empty()) throw;
    warn(error.what());
  }
}

void Run::warn(const std::string& text) {
  const std::lock_guard lock(mutex_);
  request_.warn(text);
}

}  // namespace cw::dump
