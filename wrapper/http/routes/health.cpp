#include "wrapper/http/routes/health.hpp"

#include <thread>

#include "drivers/base/text.hpp"

namespace cw::http {
namespace {

constexpr std::chrono::seconds patience{3};

std::string fault_of(db::Source& source) {
  try {
    source.open();
    return "";
  } catch (const std::exception& error) {
    return error.what();
  }
}

}  // namespace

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
  return found;
}

}  // namespace cw::http
