#include "wrapper/http/reloading/schema_watch.hpp"

#include "drivers/base/text.hpp"

namespace cw::http {
namespace {

constexpr std::chrono::milliseconds tick{50};
constexpr std::chrono::seconds between_reaches{1};  // for a source that was down at the start
constexpr std::chrono::seconds between_guesses{30};

// Adds to `cost` what the database spent on it, which leaves out any wait for a connection.
std::string timed_stamp(db::Source& source, Pace::Clock::duration& cost) {
  const db::Session session = source.open(db::Use::watch);
  const Pace::Clock::time_point start = Pace::Clock::now();
  std::string stamp = session.schema_stamp();
  cost += Pace::Clock::now() - start;
  return stamp;
}

}  // namespace

SchemaWatch::SchemaWatch(Reloader& reloader, bool follows)
    : reloader_(reloader),
      follows_(follows),
      thread_([this](const std::stop_token& stop) { run(stop); }) {}

void SchemaWatch::note_use() {
  if (!used_.load(std::memory_order_relaxed)) used_ = true;
  if (asleep_.load(std::memory_order_relaxed) && asleep_.exchange(false))
    await_look(std::chrono::seconds(1));
}

void SchemaWatch::suspect() {
  suspected_ = true;
  await_look(std::chrono::seconds(3));
}

void SchemaWatch::await_look(Clock::duration patience) {
  std::unique_lock lock(mutex_);
  const std::uint64_t mine = ++looks_asked_;
  changed_.notify_all();
  changed_.wait_for(lock, patience, [&] { return looks_answered_ >= mine; });
}

void SchemaWatch::run(const std::stop_token& stop) {
  const auto is_asked = [&] {
    return looks_asked_ > looks_answered_ && pace_.has_rested(Clock::now());
  };
  while (true) {
    std::unique_lock lock(mutex_);
    const bool asked = changed_.wait_for(lock, stop, tick, is_asked);
    const std::uint64_t question = looks_asked_;
    lock.unlock();
    if (stop.stop_requested()) return;

    const Clock::time_point now = Clock::now();
    if (used_.exchange(false)) pace_.note_use(now);
    heed_files(now);
    asleep_ = !asked && pace_.is_idle(now) && pace_.is_due(now);
    if (ordered_.exchange(false)) translate(true);
    if (now >= next_reach_ && !reloader_.current()->graph().absences.empty()) {
      reloader_.reach_absent_sources();
      seen_ = reloader_.schema_stamps();
      next_reach_ = Clock::now() + between_reaches;
    }
    if (asked || (pace_.is_due(now) && !pace_.is_idle(now))) look(suspected_.exchange(false));
    if (!asked) continue;
    lock.lock();
    looks_answered_ = question;
    changed_.notify_all();
  }
}

// An edit may be meant for tables that have changed, or mend what kept them from being translated.
void SchemaWatch::heed_files(Clock::time_point now) {
  const Reloader::Counts& reloads = reloader_.knowledge_reloads();
  const std::uint64_t changes = reloads.done + reloads.failed;
  if (std::exchange(file_changes_, changes) == changes) return;
  pace_.note_use(now);
  if (failures_ > 0) next_translation_ = now;
}

void SchemaWatch::look(bool suspicious) {
  const std::vector<std::string> before = seen_;
  if (!read_stamps()) return;
  const Clock::time_point now = Clock::now();
  if (seen_ != before && failures_ > 0) next_translation_ = now;
  // Where an engine has no stamp, a failure is all that we have to go by.
  const bool guesses = follows_ && suspicious && now >= next_guess_ && contains(seen_, "");
  if (guesses) next_guess_ = now + between_guesses;
  const bool may_start = now >= next_translation_ || (suspicious && failures_ == 0);
  if (guesses || (may_start && (failures_ > 0 || seen_ != reloader_.schema_stamps() ||
                                reloader_.is_stored_anew())))
    translate(false);
}

// Returns false if a source can't be read, so that no translation would work either.
bool SchemaWatch::read_stamps() {
  const std::shared_ptr<const ServedGraph> served = reloader_.current();
  const std::vector<std::string> loaded = reloader_.schema_stamps();
  Clock::duration cost{};
  bool all_read = true;
  for (size_t s = 0; s < loaded.size(); ++s) {
    try {
      seen_[s] = loaded[s].empty() ? "" : timed_stamp(*served->graph().sources[s], cost);
    } catch (const std::exception&) {
      all_read = false;  // a request will tell of it
    }
  }
  pace_.note_look(Clock::now(), cost);
  return all_read;
}

// During a migration we translate for half of the time at most, and after failures ever less often.
void SchemaWatch::translate(bool ordered) {
  const Clock::time_point start = Clock::now();
  failures_ = reloader_.translate_schema_again(ordered) ? 0 : failures_ + 1;
  const Clock::time_point end = Clock::now();
  next_translation_ = end + (end - start);
  if (failures_ > 0) next_translation_ += std::chrono::seconds(1U << std::min(failures_ - 1, 8U));
}

}  // namespace cw::http
