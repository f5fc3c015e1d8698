#include "wrapper/exec/control.hpp"

#include <algorithm>

namespace cw::exec {

const db::Session& Control::session(db::Source& source, db::Use use) {
  check();
  if (const auto lent = borrowed_.find(&source); lent != borrowed_.end()) return *lent->second;
  if (const auto found = sessions_.find(&source); found != sessions_.end()) return found->second;
  db::Session opened = source.open(use, [this] { return !stopped_; });
  const std::lock_guard lock(mutex_);
  return sessions_.emplace(&source, std::move(opened)).first->second;
}

// After a failure we try as any request does, which connects anew or says why it can't.
std::vector<db::KeptRows> Control::fetch_once(db::Source& source,
                                              std::span<const sql::Filling> fillings) {
  if (!borrowed_.contains(&source) && !sessions_.contains(&source)) {
    std::vector<db::KeptRows> results;
    try {
      results = session(source, db::Use::once).fetch_all(fillings);
    } catch (const db::DatabaseError& error) {
      if (!error.connection_lost() && !source.dialect().blames_table(error)) {
        release();
        throw;
      }
    }
    const std::lock_guard lock(mutex_);
    sessions_.erase(&source);
    if (!results.empty()) return results;
  }
  return session(source, db::Use::brief).fetch_all(fillings);
}

Control::Stopwatch::~Stopwatch() {
  constexpr size_t most_kept = 5;
  const auto time = std::chrono::steady_clock::now() - start_;
  std::vector<Timed>& slowest = control_.slowest_;
  if (time < std::chrono::milliseconds(1) ||
      (slowest.size() == most_kept && time <= slowest.back().time))
    return;
  try {
    slowest.insert(
        std::ranges::find_if(slowest, [&](const Timed& each) { return each.time < time; }),
        {time, sql_()});
    slowest.resize(std::min(slowest.size(), most_kept));
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): it is only for the log
  }
}

void Control::release() {
  const std::lock_guard lock(mutex_);
  sessions_.clear();
  worked_out_.reset();
}

void Control::hold_tree(size_t bytes) {
  check();
  tree_.raise_to(bytes);
}

void Control::run(const std::function<void()>& work) {
  ++depth_;
  try {
    work();
  } catch (const db::Busy&) {
    if (--depth_ == 0) release();
    throw;
  } catch (...) {
    if (--depth_ == 0) release();
    check();
    throw;
  }
  if (--depth_ == 0) release();
}

void Control::hand_over(const std::function<void()>& write) {
  handed_over_ = std::chrono::steady_clock::time_point::max();
  try {
    write();
  } catch (...) {
    handed_over_ = std::chrono::steady_clock::now();
    throw;
  }
  handed_over_ = std::chrono::steady_clock::now();
}

void Control::stop(const std::string& reason) {
  const std::lock_guard lock(mutex_);
  if (!stopped_) reason_ = reason;
  stopped_ = true;
  for (auto& [source, session] : sessions_) session.interrupt();
}

}  // namespace cw::exec
