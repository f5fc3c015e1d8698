#include "wrapper/http/site.hpp"

#include <nlohmann/json.hpp>

#include "drivers/base/text.hpp"
#include "mapping/rdf/write/syntax.hpp"
#include "wrapper/exec/budget.hpp"
#include "wrapper/http/routes/pages.hpp"
#include "wrapper/http/routes/sparql.hpp"
#include "wrapper/http/routes/void.hpp"
#include "wrapper/sparql/parser.hpp"

namespace cw::http {
namespace {

std::string origin_of(const Request& request) {
  const std::string_view host = request.host;
  const auto plain = [](char c) {
    return is_letter(c) || is_digit(c) || contains(std::string_view(".-_:[]"), c);
  };
  if (!std::ranges::all_of(host, plain)) throw Refusal(400, "The Host header is no host name.");
  return "http://" + std::string(host.empty() ? "localhost" : host);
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

void Site::answer(const Request& request, Response& response) const {
  if (request.path != "/health") schema_watch_.note_use();
  if (!attempt(request, response, true)) attempt(request, response, false);
}

bool Site::attempt(const Request& request, Response& response, bool may_retry) const {
  const std::shared_ptr<const ServedGraph> served = reloader_.current();
  bool for_page = false;
  exec::Control control;
  try {
    const Parameters parameters = parameters_of(request);
    for_page = is_for_page(request, parameters);
    const exec::Watchdog::Watch watch(
        watchdog_, control,
        for_page || request.path == "/sparql" ? std::optional(timeout_) : std::nullopt,
        [&] { return response.is_abandoned() ? "the client has gone" : ""; });
    control.run([&] { route({*served, request, parameters, response, control}, for_page); });
  } catch (const Hangup&) {
    throw;
  } catch (const std::exception& error) {
    if (may_retry && blames_table(served->graph(), error) && !response.is_committed()) {
      schema_watch_.suspect();
      if (reloader_.current() != served) return false;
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
  const bool is_query = request.path == "/sparql";
  if (request.method != "GET" && request.method != "HEAD" &&
      (!is_query || request.method != "POST") && !posts_choices(request)) {
    throw Refusal(405, "The graph is read-only.",
                  {{"Allow", is_query ? "GET, HEAD, POST" : "GET, HEAD"}});
  }
  if (for_page) {
    pages(exchange).answer(*reloader_.log(), origin_of(request));
  } else if (is_query) {
    answer_sparql(exchange, origin_of(request));
  } else if (request.path == "/health") {
    answer_health(exchange);
  } else if (request.path == "/" || request.path == "/.well-known/void") {
    const LiveGraph& graph = exchange.served.graph();
    send_graph(exchange, describe_datasets(graph, origin_of(request)), void_prefixes(graph));
  } else {
    answer_resource(exchange);
  }
}

void Site::answer_health(const Exchange& exchange) const {
  nlohmann::ordered_json report{{"status", "ok"}, {"sources", nlohmann::json::object()}};
  const LiveGraph& graph = exchange.served.graph();
  const std::vector<std::string> faults = health_.faults(graph);
  for (size_t s = 0; s < faults.size(); ++s) {
    report["sources"][graph.sources[s]->name()] = faults[s].empty() ? "up" : "down";
    if (faults[s].empty()) continue;
    warn_(faults[s]);
    report["status"] = "unavailable";
  }
  report["view"] = reloader_.is_behind() ? "last good" : "current";
  exchange.response.start(report["status"] == "ok" ? 200 : 503,
                          {{"Content-Type", "application/json"}, {"Cache-Control", "no-store"}});
  exchange.response.write(report.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) +
                          "\n");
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
