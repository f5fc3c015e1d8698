#include "wrapper/http/reloading/reloader.hpp"

#include <algorithm>
#include <chrono>

namespace cw::http {
namespace {

constexpr std::chrono::milliseconds file_interval{100};

// A mapping hides whatever it leaves out, and a condition may hold the values that it hides.
bool hides_something(const GraphSettings& settings) {
  const auto hides = [](const auto& each) {
    return !each.selection.include.empty() || !each.selection.exclude.empty() ||
           !each.selection.where.empty() || !each.mapping_files.empty();
  };
  return hides(settings) || std::ranges::any_of(settings.sources, hides);
}

// Of the load that this thread has under way.
std::vector<std::string>& load_warnings() {
  thread_local std::vector<std::string> warnings;
  return warnings;
}

}  // namespace

Reloader::Reloader(const GraphSettings& settings, const query::Options& options, Warn warn,
                   Warn note)
    : hides_(hides_something(settings)),
      options_(options),
      warn_(std::move(warn)),
      note_(std::move(note)),
      loader_(
          settings,
          [this](const std::string& text) {
            load_warnings().push_back(text);
            warn_(text);
          },
          note_) {
  const FileStamps before(loader_.files());
  publish(served_from(loader_.load()));
  loaded_ = before.after_reading(loader_.files());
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

bool Reloader::translate_schema_again(bool asked) {
  const std::uint64_t reloads_before = knowledge_.counts.done;
  GraphLoader next = copy_of_loader();
  const FileStamps before(next.files());
  load_warnings().clear();
  std::shared_ptr<const ServedGraph> served;
  try {
    served = served_from(next.load());
  } catch (const std::exception& error) {
    const std::lock_guard lock(loading_);
    const bool is_news = asked || schema_.failure != error.what();
    fail(schema_, error.what(), next);
    if (is_news) warn_("keeping the last good view: " + schema_.failure);
    return false;
  }
  const std::lock_guard lock(loading_);
  loader_ = std::move(next);
  schema_.failure.clear();
  if (knowledge_.counts.done == reloads_before) {
    loaded_ = before.after_reading(loader_.files());
    publish(std::move(served));
  } else {
    reload_knowledge();  // `served` may have older knowledge than clients have seen
  }
  ++schema_.counts.done;
  note_("translated the schema again");
  return true;
}

void Reloader::reach_absent_sources() {
  GraphLoader next = copy_of_loader();
  if (!next.reach_absent_sources()) return;
  note_("a source that was down is up");
  const std::lock_guard lock(loading_);
  loader_ = std::move(next);
  reload_knowledge();
}

GraphLoader Reloader::copy_of_loader() {
  const std::lock_guard lock(loading_);
  return loader_;
}

// A change must have stood for one interval, so that we don't read a file that is half saved.
void Reloader::watch(const std::stop_token& stop) {
  for (FileStamps previous; !stop.stop_requested();) {
    std::this_thread::sleep_for(file_interval);
    const std::lock_guard lock(loading_);
    FileStamps now(loader_.files());
    if (now != loaded_ && now == previous) reload_knowledge();
    previous = std::move(now);
  }
}

std::shared_ptr<const ServedGraph> Reloader::served_from(
    std::shared_ptr<const LiveGraph> graph) const {
  return std::make_shared<const ServedGraph>(std::move(graph), options_, warn_);
}

void Reloader::reload_knowledge() {
  const FileStamps before(loader_.files());
  load_warnings().clear();
  try {
    publish(served_from(loader_.reload_knowledge()));
    ++knowledge_.counts.done;
    note_("reloaded the knowledge");
  } catch (const std::exception& error) {
    fail(knowledge_, error.what(), loader_);
    warn_("keeping the last good view: " + knowledge_.failure);
  }
  loaded_ = before.after_reading(loader_.files());
}

void Reloader::publish(std::shared_ptr<const ServedGraph> served) {
  knowledge_.failure.clear();
  auto log = std::make_shared<web::LoadLog>(
      web::LoadLog{loader_.files(), load_warnings(), schema_.failure, hides_});
  const std::lock_guard lock(mutex_);
  current_.swap(served);
  log_ = std::move(log);
  behind_ = !schema_.failure.empty();
}

void Reloader::fail(Record& record, const std::string& reason, const GraphLoader& loader) {
  record.failure = reason;
  ++record.counts.failed;
  auto failed = std::make_shared<web::LoadLog>(*log());
  failed->files.insert(loader.files().begin(), loader.files().end());
  failed->failure = reason;
  const std::lock_guard lock(mutex_);
  log_ = std::move(failed);
  behind_ = true;
}

}  // namespace cw::http
