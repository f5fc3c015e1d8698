#include "wrapper/http/site.hpp"

#include "drivers/base/text.hpp"
#include "mapping/rdf/write/syntax.hpp"
#include "wrapper/exec/budget.hpp"
#include "wrapper/http/access/hosts.hpp"
#include "wrapper/http/routes/metrics.hpp"
#include "wrapper/http/routes/pages.hpp"
#include "wrapper/http/routes/sparql.hpp"
#include "wrapper/http/routes/void.hpp"
#include "wrapper/sparql/parser.hpp"

namespace cw::http {
namespace {

Route route_of(std::string_view path) {
  if (path == "/sparql") return Route::sparql;
  if (path == "/health") return Route::health;
  if (path == "/metrics") return Route::metrics;
  return path == "/" || path == "/.well-known/void" ? Route::description : Route::resource;
}

void check_method(const Request& request) {
  const bool is_query = request.path == "/sparql";
  if (request.method != "GET" && request.method != "HEAD" &&
      (!is_query || request.method != "POST") && !posts_choices(request)) {
    throw Refusal(405, "The graph is read-only.",
                  {{"Allow", is_query ? "GET, HEAD, POST" : "GET, HEAD"}});
  }
}

Refusal unavailable(const std::string& source) {
  return {503,
          "The database " + (source.empty() ? "" : enclose(source) + " ") +
              "is unavailable or busy. The server's log says why.",
          {{"Retry-After", "2"}}};
}

bool blames_table(const LiveGraph& graph, const std::exception& error) {
  const auto* failure = dynamic_cast<const db::DatabaseError*>(&error);
  return failure != nullptr && std::ranges::any_of(graph.sources, [&](const auto& source) {
           return (failure->source().empty() || failure->source() == source->name()) &&
                  source->dialect().blames_table(*failure);
         });
}

}  // namespace

Site::Site(const Reloader& reloader, SchemaWatch& schema_watch, const Traffic& traffic,
           const SiteOptions& options, Warn warn, Warn note)
    : reloader_(reloader),
      schema_watch_(schema_watch),
      traffic_(traffic),
      timeout_(options.timeout),
      warn_(std::move(warn)),
      gate_(options.access),
      turnstile_(options.most_requests),
      slow_log_(options.slow, std::move(note)),
      health_(reloader, warn_) {}

// What is refused here is refused in plain text, since a page would tell of the graph.
void Site::answer(const Request& request, Response& response) const {
  const Route route = route_of(request.path);
  response.count_under(route);
  try {
    if (!gate_.let_through(request, response)) return;
    check_method(request);
    if (route == Route::health) {
      health_.answer(response, gate_.is_stranger(request));
    } else if (route == Route::metrics) {
      answer_metrics({traffic_, reloader_, turnstile_.inside(), slow_log_.count()}, response);
    } else {
      answer_from_graph(request, response);
    }
  } catch (const Refusal& refusal) {
    if (response.is_committed()) throw;
    send_refusal(refusal, response);
  }
}

void Site::answer_from_graph(const Request& request, Response& response) const {
  const Turnstile::Place place(turnstile_);
  const Parameters parameters = parameters_of(request);
  schema_watch_.note_use();
  if (!attempt(request, parameters, response, true)) attempt(request, parameters, response, false);
}

bool Site::attempt(const Request& request, const Parameters& parameters, Response& response,
                   bool may_retry) const {
  const std::shared_ptr<const ServedGraph> served = reloader_.current();
  const bool for_page = is_for_page(request, parameters);
  if (for_page) response.count_under(Route::page);
  exec::Control control;
  try {
    const SlowLog::Timer timer(slow_log_, request, parameters, control);
    const exec::Watchdog::Watch watch(watchdog_, control, timeout_, [&] {
      return response.is_abandoned() ? "the client has gone" : "";
    });
    control.run([&] { route({*served, request, parameters, response, control}, for_page); });
  } catch (const Hangup&) {
    throw;
  } catch (const std::exception& error) {
    if (may_retry && blames_table(served->graph(), error)) {
      schema_watch_.suspect();
      if (!response.is_committed() && reloader_.current() != served) return false;
    }
    const Refusal refusal = refusal_for_current_exception(served->graph(), request);
    if (response.is_committed()) {
      if (std::string_view(refusal.what()) == error.what())
        warn_(request.path + ": " + error.what());
      throw;
    }
    if (for_page) {
      pages({*served, request, Parameters(), response, control}).refuse(refusal);
    } else {
      send_refusal(refusal, response);
    }
  }
  return true;
}

Pages Site::pages(const Exchange& exchange) const {
  const ServedGraph& served = exchange.served;
  return {
      exchange,
      {served.guide(), web::Addresses(served.graph(), exchange.request.path), exchange.control,
       watchdog_, [&](const std::string& text) { served.warn_once(text); }, reloader_.is_behind()},
      [&, this] { return refusal_for_current_exception(served.graph(), exchange.request); }};
}

void Site::route(const Exchange& exchange, bool for_page) const {
  const Request& request = exchange.request;
  const Route route = route_of(request.path);
  if (for_page) {
    pages(exchange).answer(*reloader_.log(), origin_of(request));
  } else if (route == Route::sparql) {
    answer_sparql(exchange, origin_of(request));
  } else if (route == Route::description) {
    const LiveGraph& graph = exchange.served.graph();
    send_graph(exchange, describe_datasets(graph, origin_of(request)), void_prefixes(graph));
  } else {
    answer_resource(exchange);
  }
}

// A database's own words may name hosts, users and hidden columns, so they go to the log alone.
Refusal Site::refusal_for_current_exception(const LiveGraph& graph, const Request& request) const {
  const Refusal failed(500, "This could not be read. The server's log says why.");
  try {
    throw;
  } catch (const Refusal& refusal) {
    return refusal;
  } catch (const sparql::SyntaxError& error) {
    return {400, error.what()};
  } catch (const eval::Failure& error) {
    return {400, error.what()};
  } catch (const exec::Stopped& error) {
    return {503, error.what()};
  } catch (const exec::Overloaded& error) {
    return overload(error.what());
  } catch (const std::bad_alloc&) {
    return overload("The server is out of memory.");
  } catch (const exec::OutOfBudget& error) {
    return {507, error.what()};
  } catch (const rdf::Inexpressible& error) {
    return {406, error.what(), {{"Vary", "Accept"}}};
  } catch (const std::exception& error) {
    warn_(request.path + ": " + error.what());
    if (const auto* down = dynamic_cast<const db::Unavailable*>(&error))
      return unavailable(down->source());
    const auto* from_database = dynamic_cast<const db::DatabaseError*>(&error);
    return from_database == nullptr || blames_table(graph, error)
               ? failed
               : unavailable(from_database->source());
  }
}

}  // namespace cw::http
