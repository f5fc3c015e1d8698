#include "wrapper/http/routes/health.hpp"

#include <nlohmann/json.hpp>

#include <thread>

#include "drivers/base/text.hpp"

namespace cw::http {
namespace {

constexpr std::chrono::seconds patience{3};

std::string fault_of(db::Source& source) {
  try {
    source.open(db::Use::watch);
    return "";
  } catch (const std::exception& error) {
    return error.what();
  }
}

}  // namespace

void Health::answer(Response& response, bool to_stranger) {
  nlohmann::ordered_json report{{"status", "ok"}};
  if (to_stranger) {
    if (!is_well()) report["status"] = "unavailable";
  } else {
    const std::shared_ptr<const ServedGraph> served = reloader_.current();
    const std::vector<std::string> found = faults(served->graph());
    report["sources"] = nlohmann::json::object();
    for (size_t s = 0; s < found.size(); ++s) {
      report["sources"][served->graph().sources[s]->name()] = found[s].empty() ? "up" : "down";
      if (!found[s].empty()) report["status"] = "unavailable";
    }
    report["view"] = reloader_.is_behind() ? "last good" : "current";
  }
  const bool is_ok = report["status"] == "ok";
  Headers headers{{"Content-Type", "application/json"}, {"Cache-Control", "no-store"}};
  if (!is_ok) headers.emplace_back("Retry-After", "2");
  response.start(is_ok ? 200 : 503, std::move(headers));
  response.write(report.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + "\n");
}

bool Health::is_well() {
  const std::lock_guard lock(verdict_mutex_);
  if (Clock::now() >= verdict_expiry_) {
    was_well_ = std::ranges::all_of(faults(reloader_.current()->graph()),
                                    [](const std::string& fault) { return fault.empty(); });
    verdict_expiry_ = Clock::now() + std::chrono::seconds(1);
  }
  return was_well_;
}

// No driver lets us give up on a server that has stopped answering, so the thread may outlive the
// request. Later requests wait for the same one.
Health::Probe Health::probe(const std::shared_ptr<db::Source>& source) {
  const std::lock_guard lock(mutex_);
  Probe& latest = probes_[source.get()];
  if (!latest.valid() || latest.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
    std::packaged_task<std::string()> task([source] { return fault_of(*source); });
    latest = task.get_future();
    std::thread(std::move(task)).detach();
  }
  return latest;
}

std::vector<std::string> Health::faults(const LiveGraph& graph) {
  std::vector<Probe> started;
  started.reserve(graph.sources.size());
  for (const auto& source : graph.sources) started.push_back(probe(source));
  const auto deadline = std::chrono::steady_clock::now() + patience;
  std::vector<std::string> found;
  found.reserve(started.size());
  for (size_t s = 0; s < started.size(); ++s) {
    found.push_back(started[s].wait_until(deadline) == std::future_status::ready
                        ? started[s].get()
                        : enclose(graph.sources[s]->name()) + " does not answer");
  }
  for (const Absence& absence : graph.absences) {
    std::string& fault = found[absence.source()];
    if (fault.empty())
      fault =
          "the tables of " + enclose(graph.sources[absence.source()]->name()) + " are not read yet";
  }
  for (const std::string& fault : found) {
    if (!fault.empty()) warn_(fault);
  }
  return found;
}

}  // namespace cw::http
