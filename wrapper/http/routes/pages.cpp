#include "wrapper/http/routes/pages.hpp"

#include "drivers/base/text.hpp"
#include "mapping/rdf/iri.hpp"
#include "wrapper/http/negotiation.hpp"
#include "wrapper/http/routes/sparql.hpp"
#include "wrapper/query/prepared.hpp"
#include "wrapper/sparql/parser.hpp"
#include "wrapper/web/assets.hpp"
#include "wrapper/web/model/queries.hpp"
#include "wrapper/web/pages/pages.hpp"

namespace cw::http {
namespace {

// Nothing inline and nothing from elsewhere. Data can't pass for a script, since none is sniffed.
constexpr const char* policy =
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

const char* type_of_asset(std::string_view name) {
  if (name.ends_with(".css")) return "text/css";
  return name.ends_with(".js") ? "text/javascript" : "image/svg+xml";
}

web::Output output_of(const Parameters& parameters) {
  const std::optional<std::string> show = parameters.one("show");
  if (show != "plan" && show != "timings" && parameters.one("explain") != "true")
    return web::Output::results;
  return show == "timings" || parameters.one("analyze") == "true" ? web::Output::measured_plan
                                                                  : web::Output::plan;
}

std::string dataset_parameters(const Parameters& parameters) {
  std::string text;
  for (const char* name : {"default-graph-uri", "named-graph-uri"}) {
    for (const std::string& iri : parameters.all(name))
      text.append("&").append(name).append("=").append(web::encoded(iri));
  }
  return text;
}

}  // namespace

bool is_for_page(const Request& request, const Parameters& parameters) {
  if (request.path == "/.well-known/void") return false;
  if (request.path == "/" && (parameters.one("show") || parameters.one("asset"))) return true;
  return prefers_html(request, parameters);
}

bool posts_choices(const Request& request) {
  return request.method == "POST" && request.path == "/" && request.query == "show=suggestions.ttl";
}

void Pages::answer(const web::LoadLog& log, const std::string& origin) const {
  const std::string& path = exchange_.request.path;
  if (path == "/") {
    answer_root(log);
    return;
  }
  if (path == "/sparql") {
    answer_editor(origin);
    return;
  }
  const std::vector<std::string> iris = iris_of(exchange_);
  for (const std::string& iri : iris) {
    if (const std::optional<web::Page> page = page_of_iri(iri, log)) {
      send(*page);
      return;
    }
  }
  throw nothing_known(exchange_);
}

void Pages::refuse(const Refusal& refusal) const {
  send(web::error_page(visit_, refusal.status(), refusal.what()), refusal.status(),
       refusal.headers());
}

void Pages::answer_root(const web::LoadLog& log) const {
  const std::string show = exchange_.parameters.one("show").value_or("overview");
  if (const std::optional<std::string> asset = exchange_.parameters.one("asset")) {
    send_asset(*asset);
  } else if (show == "overview") {
    send(web::overview_page(visit_));
  } else if (show == "knowledge") {
    send(web::knowledge_page(visit_, log));
  } else if (show == "check") {
    send(web::check_page(visit_));
  } else if (show == "suggestions") {
    send(web::suggestions_page(visit_));
  } else if (show == "suggestions.ttl") {
    send_suggestions();
  } else if (show == "rows.csv") {
    send_rows();
  } else if (show == "sizes" || show == "terms") {
    start("application/json");
    exchange_.response.write(show == "sizes" ? web::class_sizes(visit_)
                                             : web::editor_terms(visit_));
  } else {
    throw Refusal(404, "There is no page " + enclose(show) + ".");
  }
}

// The editor's script asks for the output alone. To it, a query's failure is an answer like
// another.
void Pages::answer_editor(const std::string& origin) const {
  const Parameters& parameters = exchange_.parameters;
  const std::optional<std::string> text = query_text(exchange_.request, parameters);
  web::Html output;
  unsigned status = 200;
  try {
    if (text) {
      exchange_.control.run([&] {
        output =
            web::query_output(visit_, parsed_query(exchange_, *text, origin), output_of(parameters),
                              visit_.to.query(*text) + dataset_parameters(parameters));
      });
    }
  } catch (const sparql::SyntaxError& error) {
    status = 400;
    output = web::query_failure(error.what(), error.place().line, error.place().column);
  } catch (const std::exception&) {
    const Refusal refusal = excuse_();
    status = refusal.status();
    output = web::query_failure(refusal.what(), 0, 0);
  }
  if (parameters.one("part") == "output") {
    start("text/html");
    exchange_.response.write(output.markup());
  } else {
    send(web::editor_page(visit_, text, output), status);
  }
}

std::optional<web::Page> Pages::page_of_iri(const std::string& iri, const web::LoadLog& log) const {
  if (rdf::iri_fault(iri)) return std::nullopt;
  const std::uint64_t page = page_of(exchange_);
  if (const std::optional<std::string> via = exchange_.parameters.one("via")) {
    if (!rdf::is_absolute_iri(*via) || rdf::iri_fault(*via))
      throw Refusal(400, "The parameter \"via\" takes the IRI of a property.");
    return web::referrers_page(visit_, iri, *via, page);
  }
  const web::Outline& outline = visit_.outline();
  for (const web::Class& type : outline.classes) {
    if (type.iri == iri || type.rows == iri) return web::class_page(visit_, type, page);
  }
  const LiveGraph& graph = visit_.graph();
  for (const mapping::SourceSchema& source : graph.view.sources) {
    if (graph.data_only) break;
    if (iri == source.names.schema() && !source.absent && !source.schema.entries().empty())
      return web::schema_page(visit_, source);
    if (iri == source.names.knowledge()) return web::knowledge_page(visit_, log);
  }
  std::optional<web::Page> described = web::resource_page(visit_, iri, page);
  const auto is_base = [&](const mapping::SourceSchema& source) {
    return source.names.base() == iri;
  };
  if (!described && std::ranges::any_of(graph.view.sources, is_base))
    return web::overview_page(visit_);
  return described;
}

void Pages::send_asset(const std::string& name) const {
  const auto asset = std::ranges::find(web::assets(), name, &web::Asset::name);
  if (asset == web::assets().end()) throw Refusal(404, "There is no asset " + enclose(name) + ".");
  const bool lasts = exchange_.parameters.one("v") == web::assets_version();
  exchange_.response.start(200,
                           {{"Content-Type", std::string(type_of_asset(name)) + "; charset=utf-8"},
                            {"Cache-Control", lasts ? "max-age=31536000, immutable" : "no-cache"}});
  exchange_.response.write(asset->text);
}

void Pages::send_rows() const {
  const std::string iri = exchange_.parameters.one("iri").value_or("");
  if (!rdf::is_absolute_iri(iri) || rdf::iri_fault(iri))
    throw Refusal(400, "The parameter \"iri\" takes the IRI of a class.");
  const query::Engine& engine = visit_.engine();
  const web::Class* known = visit_.outline().find(iri);
  const std::string text =
      web::table_query(engine, known != nullptr ? *known : web::Class{iri}, SIZE_MAX);
  query::Prepared prepared(engine, query::parse(engine, text, "", visit_.control), visit_.control,
                           visit_.log);
  start("text/csv");
  prepared.answer(*results::make_writer(
      results::Format::csv, [&](std::string_view bytes) { exchange_.response.write(bytes); }));
}

void Pages::send_suggestions() const {
  Parameters parameters = exchange_.parameters;
  parameters.add_encoded(exchange_.request.body);
  const std::vector<std::string> ids = parameters.all("id");
  if (ids.empty()) throw Refusal(400, "Tick at least one suggestion.");
  try {
    const std::string file = web::suggestions_file(visit_, ids);
    start("text/turtle", 200, {{"Content-Disposition", "attachment; filename=suggestions.ttl"}});
    exchange_.response.write(file);
  } catch (const UsageError& error) {
    throw Refusal(409,
                  std::string("The suggestions have changed, so load them again: ") + error.what());
  }
}

void Pages::send(const web::Page& page, unsigned status, Headers headers) const {
  start("text/html", status, std::move(headers));
  exchange_.response.write(web::framed(visit_, page).markup());
}

void Pages::start(const char* type, unsigned status, Headers headers) const {
  headers.insert(headers.end(), {{"Content-Type", std::string(type) + "; charset=utf-8"},
                                 {"Content-Security-Policy", policy},
                                 {"Referrer-Policy", "no-referrer"},
                                 {"Cache-Control", "no-cache"},
                                 {"Vary", "Accept"}});
  exchange_.response.start(status, std::move(headers));
}

}  // namespace cw::http
