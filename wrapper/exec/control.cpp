#include "wrapper/exec/control.hpp"

namespace cw::exec {

const db::Session& Control::session(db::Source& source, db::Use use) {
  check();
  if (const auto lent = borrowed_.find(&source); lent != borrowed_.end()) return *lent->second;
  if (const auto found = sessions_.find(&source); found != sessions_.end()) return found->second;
  db::Session opened = source.open(use);
  const std::lock_guard lock(mutex_);
  return sessions_.emplace(&source, std::move(opened)).first->second;
}

void Control::release() {
  const std::lock_guard lock(mutex_);
  sessions_.clear();
  worked_out_.reset();
}

void Control::run(const std::function<void()>& work) {
  ++depth_;
  try {
    work();
  } catch (...) {
    if (--depth_ == 0) release();
    check();
    throw;
  }
  if (--depth_ == 0) release();
}

void Control::stop(const std::string& reason) {
  const std::lock_guard lock(mutex_);
  if (!stopped_) reason_ = reason;
  stopped_ = true;
  for (auto& [source, session] : sessions_) session.interrupt();
}

}  // namespace cw::exec
