#include "wrapper/dump/run.hpp"

#include <algorithm>

#include "wrapper/dump/crew.hpp"
#include "wrapper/dump/turns.hpp"

namespace cw::dump {

// What knowledge adds comes from one plan, which one thread runs.
Run::Run(const std::shared_ptr<const LiveGraph>& graph, const Request& request,
         std::vector<size_t> relations, bool divides_tables)
    : graph_(*graph),
      request_(request),
      relations_(std::move(relations)),
      divides_tables_(divides_tables),
      scans_(plan_tables(*graph)),
      sessions_(graph->sources.size()) {
  const bool reasons = graph->reasoning.affects_data();
  // Which of two tables gives a triple that both have must not depend on timing.
  in_turn_ = reasons || std::ranges::any_of(graph->view.rules, [](const mapping::Rule& rule) {
               return rule.rivalry.has_value();
             });
  for (size_t s = 0; s < sessions_.size(); ++s) {
    const size_t wanted = sessions_wanted(s);
    if (wanted == 0) continue;
    db::Session leader = graph->sources[s]->open();
    sessions_[s] = leader.share(wanted - 1);
    sessions_[s].push_back(std::move(leader));
    control_.borrow(sessions_[s][0]);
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

bool Run::takes_all_sessions(size_t task) const {
  const std::vector<scan::Scan>& scans = scans_[relations_[task]];
  return divides_tables_ && std::ranges::any_of(scans, [&](const scan::Scan& scan) {
           return is_worth_dividing(graph_.view, scan);
         });
}

// One for each table that can be read at the same time, or all of them if a table is divided.
size_t Run::sessions_wanted(size_t source) const {
  size_t tables = 0;
  for (size_t task = 0; task < relations_.size(); ++task) {
    if (relation_of(task).source != source) continue;
    if (takes_all_sessions(task)) return request_.jobs;
    ++tables;
  }
  return std::min(tables, in_turn_ ? 1 : request_.jobs);
}

void Run::each_table(const std::function<void(size_t, Crew)>& work,
                     const std::function<void()>& cancel) {
  for (size_t first = 0, end = 1; first < relations_.size(); first = end++) {
    const size_t source = relation_of(first).source;
    const Crew all = sessions_[source];
    if (in_turn_ || takes_all_sessions(first)) {
      work(first, divides_tables_ ? all : all.first(1));
      continue;
    }
    while (end < relations_.size() && relation_of(end).source == source && !takes_all_sessions(end))
      ++end;
    share_out(
        first, end, all, [&](size_t task, size_t worker) { work(task, all.subspan(worker, 1)); },
        [&] {
          failed_ = true;
          cancel();
        });
  }
  sessions_.clear();
  control_.release();
}

void Run::write(size_t task, TableWriter& writer, Crew crew, const Sink& sink) {
  const auto count = [&](std::uint64_t rows) {
    if (failed_) throw Cancelled();
    if (!request_.progress) return;
    const std::lock_guard lock(mutex_);
    progress_.table = graph_.label(relations_[task]);
    progress_.rows += rows;
    request_.progress(progress_);
  };
  const bool runs_alone = in_turn_ || crew.size() > 1;
  const size_t tables_at_work = runs_alone ? 1 : sessions_[relation_of(task).source].size();
  writer.write(crew[0], {sink, [&](const std::string& text) { warn(text); }, count},
               {.crew = crew, .has_spare_core = request_.jobs > tables_at_work});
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
