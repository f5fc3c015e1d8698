#include "wrapper/http/routes/metrics.hpp"

#include <fmt/core.h>
#include <malloc.h>
#include <sys/resource.h>

#include <ctime>

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "wrapper/exec/budget.hpp"

namespace cw::http {
namespace {

std::string label(std::string_view name, std::string_view value) {
  const std::string escaped = replace_all(
      replace_all(replace_all(mended_utf8(value), "\\", "\\\\"), "\"", "\\\""), "\n", "\\n");
  return fmt::format("{}=\"{}\"", name, escaped);
}

class Exposition {
 public:
  // The samples that follow are of this metric.
  Exposition& begin(std::string_view name, std::string_view type, std::string_view help) {
    name_ = name;
    text_ += fmt::format("# HELP {0} {2}\n# TYPE {0} {1}\n", name, type, help);
    return *this;
  }
  Exposition& counter(std::string_view name, std::string_view help) {
    return begin(fmt::format("cross_wrap_{}_total", name), "counter", help);
  }
  Exposition& gauge(std::string_view name, std::string_view help) {
    return begin(fmt::format("cross_wrap_{}", name), "gauge", help);
  }

  template <typename Number>
  Exposition& add(Number value, const std::vector<std::string>& labels = {},
                  std::string_view suffix = "") {
    text_ += fmt::format("{}{}{} {}\n", name_, suffix,
                         labels.empty() ? "" : "{" + join(labels, ",") + "}", value);
    return *this;
  }

  const std::string& text() const { return text_; }

 private:
  std::string name_;
  std::string text_;
};

void add_requests(Exposition& out, const Traffic& traffic) {
  out.counter("requests", "Requests that have been answered.");
  for (size_t r = 0; r < route_names.size(); ++r) {
    for (unsigned status = 0; status < Traffic::status_limit; ++status) {
      if (const std::uint64_t count = traffic.routes.at(r).by_status.at(status); count > 0)
        out.add(count,
                {label("route", route_names.at(r)), label("status", std::to_string(status))});
    }
  }
}

void add_durations(Exposition& out, const Traffic& traffic) {
  out.begin("cross_wrap_request_duration_seconds", "histogram",
            "From a request's last byte to its response's.");
  for (size_t r = 0; r < route_names.size(); ++r) {
    const Traffic::OfRoute& counts = traffic.routes.at(r);
    const std::string route = label("route", route_names.at(r));
    std::uint64_t so_far = 0;
    for (size_t d = 0; d < counts.by_duration.size(); ++d) {
      so_far += counts.by_duration.at(d);
      const std::string bound = d < Traffic::duration_bounds.size()
                                    ? fmt::format("{}", Traffic::duration_bounds.at(d))
                                    : "+Inf";
      out.add(so_far, {route, label("le", bound)}, "_bucket");
    }
    out.add(static_cast<double>(counts.nanoseconds) / 1e9, {route}, "_sum");
    out.add(so_far, {route}, "_count");
  }
}

void add_graph(Exposition& out, const Reloader& reloader) {
  const std::shared_ptr<const ServedGraph> served = reloader.current();
  out.gauge("pool_connections", "Connections to each database.");
  for (const auto& source : served->graph().sources) {
    const db::Source::Load load = source->load();
    out.add(load.busy, {label("source", source->name()), label("state", "busy")});
    out.add(load.idle, {label("source", source->name()), label("state", "idle")});
  }
  const query::PlanCache::Counts plans = query::PlanCache::counts();
  out.counter("plan_cache_hits", "Requests that reused a plan.").add(plans.hits);
  out.counter("plan_cache_misses", "Requests that found no plan to reuse.").add(plans.misses);
  out.counter("reloads", "Attempts to read the knowledge or the schema again.");
  for (const auto& [kind, counts] : {std::pair("knowledge", &reloader.knowledge_reloads()),
                                     std::pair("schema", &reloader.schema_reloads())}) {
    out.add(counts->done.load(), {label("kind", kind), label("result", "done")});
    out.add(counts->failed.load(), {label("kind", kind), label("result", "failed")});
  }
  out.gauge("view_behind", "1 while a reload has failed and the last good view is served.")
      .add(reloader.is_behind() ? 1 : 0);
}

// Asked of the kernel and the allocator, since no request reads a file, even one in /proc.
void add_process(Exposition& out) {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  const struct mallinfo2 heap = mallinfo2();
  out.gauge("query_memory_bytes", "What running queries hold, beyond a megabyte each.")
      .add(exec::Budget::held_by_all());
  out.gauge("heap_bytes", "Memory that is allocated now.").add(heap.uordblks + heap.hblkhd);
  out.gauge("peak_resident_memory_bytes", "The most that has been resident.")
      .add(usage.ru_maxrss * 1024);
  out.begin("process_cpu_seconds_total", "counter", "User and system time.")
      .add(static_cast<double>(std::clock()) / CLOCKS_PER_SEC);
}

}  // namespace

void answer_metrics(const Readings& readings, Response& response) {
  const Traffic& traffic = readings.traffic;
  Exposition out;
  add_requests(out, traffic);
  add_durations(out, traffic);
  out.counter("slow_requests", "Entries in the slow log.").add(readings.slow_requests);
  out.counter("responses_cut_short", "Responses that broke off.").add(traffic.cut_short.load());
  out.counter("sent_bytes", "Of bodies, after compression.").add(traffic.bytes_sent.load());
  out.gauge("requests_in_flight", "Requests for the graph that are at work.").add(readings.at_work);
  out.gauge("connections", "Open connections of clients.").add(traffic.connections.load());
  out.gauge("request_body_bytes", "Memory set aside for large bodies of requests.")
      .add(traffic.bytes_of_large_bodies.load());
  add_graph(out, readings.reloader);
  add_process(out);
  response.start(200, {{"Content-Type", "text/plain; version=0.0.4; charset=utf-8"},
                       {"Cache-Control", "no-store"}});
  response.write(out.text());
}

}  // namespace cw::http
