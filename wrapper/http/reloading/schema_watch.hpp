// Notices that a database's tables have changed, and has the schema translated again. It has a
// thread of its own, since a database may hang.
#pragma once

#include <condition_variable>

#include "wrapper/http/reloading/pace.hpp"
#include "wrapper/http/reloading/reloader.hpp"

namespace cw::http {

class SchemaWatch {
 public:
  // Unless it `follows` the tables, it heeds only `translate_again` and runs of `store`.
  SchemaWatch(Reloader& reloader, bool follows);

  void translate_again() { ordered_ = true; }

  // Before each request for the graph. The first after a time without any waits for a look.
  void note_use();
  // After a statement has failed in a way that blames a table. Waits a little for a look.
  void suspect();

 private:
  using Clock = Pace::Clock;

  void await_look(Clock::duration patience);
  void run(const std::stop_token& stop);
  void heed_files(Clock::time_point now);
  void look(bool suspicious);
  bool read_stamps();
  void translate(bool ordered);

  Reloader& reloader_;
  bool follows_;
  std::atomic<bool> ordered_ = false;
  std::atomic<bool> suspected_ = false;
  std::atomic<bool> used_ = false;
  std::atomic<bool> asleep_ = false;

  std::mutex mutex_;
  std::condition_variable_any changed_;
  std::uint64_t looks_asked_ = 0;
  std::uint64_t looks_answered_ = 0;

  // These are the thread's own.
  Pace pace_{Clock::now()};
  std::vector<std::string> seen_ = reloader_.schema_stamps();
  std::uint64_t file_changes_ = 0;
  unsigned failures_ = 0;  // of translations, in a row
  Clock::time_point next_translation_;
  Clock::time_point next_guess_;
  Clock::time_point next_reach_;

  std::jthread thread_;
};

}  // namespace cw::http
