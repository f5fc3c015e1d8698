// The server's routes, and how each kind of failure reaches the client.
#pragma once

#include "wrapper/exec/watchdog.hpp"
#include "wrapper/http/access/gate.hpp"
#include "wrapper/http/access/turnstile.hpp"
#include "wrapper/http/reloading/schema_watch.hpp"
#include "wrapper/http/routes/health.hpp"
#include "wrapper/http/routes/linked_data.hpp"
#include "wrapper/http/slow_log.hpp"
#include "wrapper/http/transport/traffic.hpp"

namespace cw::http {

class Pages;

struct SiteOptions {
  AccessRules access;
  exec::Watchdog::Seconds timeout{60};
  SlowLog::Seconds slow{1};
  size_t most_requests = 128;
};

class Site {
 public:
  Site(const Reloader& reloader, SchemaWatch& schema_watch, const Traffic& traffic,
       const SiteOptions& options, Warn warn, Warn note);

  void answer(const Request& request, Response& response) const;
  bool wants_body(const Request& request) const { return gate_.is_welcome(request); }

 private:
  void answer_from_graph(const Request& request, Response& response) const;
  // Returns false, if it `may_retry`, when the schema has changed under it and nothing is sent.
  bool attempt(const Request& request, const Parameters& parameters, Response& response,
               bool may_retry) const;
  // `exchange` must outlive the result.
  Pages pages(const Exchange& exchange) const;
  void route(const Exchange& exchange, bool for_page) const;
  Refusal refusal_for_current_exception(const LiveGraph& graph, const Request& request) const;

  const Reloader& reloader_;
  SchemaWatch& schema_watch_;
  const Traffic& traffic_;
  exec::Watchdog::Seconds timeout_;
  Warn warn_;
  Gate gate_;
  mutable Turnstile turnstile_;
  mutable SlowLog slow_log_;
  mutable exec::Watchdog watchdog_;
  mutable Health health_;
};

}  // namespace cw::http
