// The server's routes, and how each kind of failure reaches the client.
#pragma once

#include "wrapper/exec/watchdog.hpp"
#include "wrapper/http/reloading/schema_watch.hpp"
#include "wrapper/http/routes/health.hpp"
#include "wrapper/http/routes/linked_data.hpp"

namespace cw::http {

class Pages;

class Site {
 public:
  // `timeout` is for queries and pages.
  Site(const Reloader& reloader, SchemaWatch& schema_watch, exec::Watchdog::Seconds timeout,
       Warn warn)
      : reloader_(reloader),
        schema_watch_(schema_watch),
        timeout_(timeout),
        warn_(std::move(warn)) {}

  void answer(const Request& request, Response& response) const;

 private:
  // Returns false, if it `may_retry`, when the schema has changed under it and nothing is sent.
  bool attempt(const Request& request, Response& response, bool may_retry) const;
  // `exchange` must outlive the result.
  Pages pages(const Exchange& exchange) const;
  void route(const Exchange& exchange, bool for_page) const;
  void answer_health(const Exchange& exchange) const;
  Refusal refusal_for_current_exception(const LiveGraph& graph, const Request& request) const;

  const Reloader& reloader_;
  SchemaWatch& schema_watch_;
  exec::Watchdog::Seconds timeout_;
  Warn warn_;
  mutable exec::Watchdog watchdog_;
  mutable Health health_;
};

}  // namespace cw::http
