#include "wrapper/dump/crew.hpp"

#include <atomic>
#include <thread>

namespace cw::dump {

void share_out(size_t first, size_t end, std::span<db::Session> sessions, const Task& work,
               const std::function<void()>& cancel) {
  std::atomic<size_t> next = first;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
  const auto serve = [&](size_t worker) {
    try {
      for (size_t task = next++; task < end && !failed; task = next++) work(task, worker);
    } catch (...) {
      if (failed.exchange(true)) return;
      failure = std::current_exception();
      cancel();
      for (db::Session& other : sessions) {
        if (&other != &sessions[worker]) other.interrupt();
      }
    }
  };
  {
    std::vector<std::jthread> others;
    for (size_t worker = 1; worker < std::min(sessions.size(), end - first); ++worker)
      others.emplace_back(serve, worker);
    serve(0);
  }
  if (failure) std::rethrow_exception(failure);
}

size_t allowance_for(size_t workers) {
  return workers * (size_t{3} << 20U);
}

}  // namespace cw::dump
