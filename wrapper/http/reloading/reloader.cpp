#include "wrapper/http/reloading/reloader.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <chrono>

namespace cw::http {
namespace {

// Polling sees through renames, symbolic links and network file systems, where inotify doesn't.
constexpr std::chrono::milliseconds poll_interval{100};
constexpr unsigned polls_between_tries = 10;  // of a source that is absent, or stored

std::int64_t nanoseconds(const timespec& time) {
  return time.tv_sec * 1'000'000'000 + time.tv_nsec;
}

// A mapping hides whatever it leaves out.
bool hides_names(const GraphSettings& settings) {
  const auto hides = [](const auto& each) {
    return !each.selection.include.empty() || !each.selection.exclude.empty() ||
           !each.mapping_files.empty();
  };
  return hides(settings) || std::ranges::any_of(settings.sources, hides);
}

}  // namespace

Reloader::Reloader(const GraphSettings& settings, const query::Options& options, Warn warn,
                   Warn note)
    : hides_(hides_names(settings)),
      loader_(
          settings,
          [this, warn](const std::string& text) {
            warnings_.push_back(text);
            warn(text);
          },
          note),
      options_(options),
      warn_(std::move(warn)),
      note_(std::move(note)) {
  reload();
}

void Reloader::start_watching() {
  thread_ = std::jthread([this](const std::stop_token& stop) { watch(stop); });
}

std::shared_ptr<const ServedGraph> Reloader::current() const {
  const std::lock_guard lock(mutex_);
  return current_;
}

std::shared_ptr<const web::LoadLog> Reloader::log() const {
  const std::lock_guard lock(mutex_);
  return log_;
}

// The time of the last change comes first.
Reloader::Stamps Reloader::stamps() const {
  Stamps result;
  for (const std::filesystem::path& path : loader_.files()) {
    struct stat status {};
    result[path] = ::stat(path.c_str(), &status) != 0
                       ? Stamp{}
                       : Stamp{nanoseconds(status.st_ctim), nanoseconds(status.st_mtim),
                               status.st_size, static_cast<std::int64_t>(status.st_ino)};
  }
  return result;
}

// A change must have stood for one interval, so that we don't read a file that is half saved.
void Reloader::watch(const std::stop_token& stop) {
  Stamps previous = loaded_;
  for (unsigned polls = 1; !stop.stop_requested(); ++polls) {
    std::this_thread::sleep_for(poll_interval);
    const Stamps now = stamps();
    const bool asked = schema_asked_.exchange(false) ||
                       (polls % polls_between_tries == 0 && loader_.is_stored_anew());
    schema_due_ = schema_due_ || asked;
    const bool reached = polls % polls_between_tries == 0 && loader_.reach_absent_sources();
    if (reached) note_("a source that was down is up");
    if (asked || reached || (now != loaded_ && now == previous)) try_reload();
    previous = now;
  }
}

void Reloader::reload() {
  timespec start{};
  clock_gettime(CLOCK_REALTIME_COARSE, &start);
  const Stamps before = stamps();
  warnings_.clear();
  // A file that changed while it was being read must count as changed.
  const auto remember = [&] {
    loaded_ = stamps();
    for (auto& [path, stamp] : loaded_) {
      const auto known = before.find(path);
      if (known != before.end()) {
        stamp = known->second;
      } else if (stamp[0] >= nanoseconds(start)) {
        stamp = {};
      }
    }
  };
  try {
    auto served = std::make_shared<const ServedGraph>(
        schema_due_ ? loader_.load() : loader_.reload_knowledge(), options_, warn_);
    remember();
    schema_due_ = false;
    const std::lock_guard lock(mutex_);
    current_.swap(served);
    log_ = std::make_shared<web::LoadLog>(web::LoadLog{loader_.files(), warnings_, "", hides_});
  } catch (...) {
    remember();
    throw;
  }
}

void Reloader::try_reload() {
  try {
    const bool with_schema = schema_due_;
    reload();
    behind_ = false;
    note_(with_schema ? "translated the schema again" : "reloaded the knowledge");
  } catch (const std::exception& error) {
    auto failed = std::make_shared<web::LoadLog>(*log());
    failed->files.insert(loader_.files().begin(), loader_.files().end());
    failed->failure = error.what();
    {
      const std::lock_guard lock(mutex_);
      log_ = std::move(failed);
    }
    behind_ = true;
    warn_(std::string("keeping the last good view: ") + error.what());
  }
}

}  // namespace cw::http
