#include "wrapper/http/routes/sparql.hpp"

#include "drivers/base/text.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/http/negotiation.hpp"
#include "wrapper/query/prepared.hpp"

namespace cw::http {
namespace {

constexpr std::string_view service_space = "http://www.w3.org/ns/sparql-service-description#";

[[noreturn]] void refuse_update() {
  throw Refusal(400, "The graph is read-only, so SPARQL Update is not supported.");
}

std::vector<rdf::Term> graph_names(const Parameters& parameters, const char* name) {
  std::vector<rdf::Term> names;
  for (const std::string& iri : parameters.all(name)) {
    if (iri.empty()) continue;  // as forms send for a field left blank
    if (!rdf::is_absolute_iri(iri))
      throw Refusal(400, std::string(name) + " takes an absolute IRI.");
    names.push_back(rdf::iri(iri));
  }
  return names;
}

std::optional<sparql::Dataset> dataset_of(const Parameters& parameters) {
  sparql::Dataset dataset{graph_names(parameters, "default-graph-uri"),
                          graph_names(parameters, "named-graph-uri")};
  if (dataset.default_graphs.empty() && dataset.named_graphs.empty()) return std::nullopt;
  return dataset;
}

std::span<const Offer> result_offers() {
  static const std::vector<Offer> offers = [] {
    std::vector<Offer> all;
    for (const results::FormatInfo& format : results::formats())
      all.push_back({format.media_type, format.name});
    all.insert(all.end(),
               {{"application/json", "json"}, {"application/xml", "xml"}, {"text/xml", "xml"}});
    return all;
  }();
  return offers;
}

void describe_service(const Exchange& exchange, const std::string& origin) {
  const auto term = [](std::string_view name) { return std::string(service_space).append(name); };
  const rdf::Term service = rdf::iri(origin + "/sparql");
  rdf::Graph graph;
  graph.add(service, rdf::type, rdf::iri(term("Service")));
  graph.add(service, term("endpoint"), service);
  graph.add(service, term("supportedLanguage"), rdf::iri(term("SPARQL11Query")));
  for (const char* format :
       {"SPARQL_Results_JSON", "SPARQL_Results_XML", "SPARQL_Results_CSV", "SPARQL_Results_TSV",
        "Turtle", "N-Triples", "N-Quads", "TriG", "RDF_XML", "JSON-LD"}) {
    graph.add(service, term("resultFormat"),
              rdf::iri(std::string("http://www.w3.org/ns/formats/") + format));
  }
  const rdf::Term dataset = rdf::blank("dataset");
  const rdf::Term default_graph = rdf::blank("default");
  graph.add(service, term("defaultDataset"), dataset);
  graph.add(dataset, rdf::type, rdf::iri(term("Dataset")));
  graph.add(dataset, term("defaultGraph"), default_graph);
  graph.add(default_graph, rdf::type, rdf::iri(term("Graph")));
  send_graph(exchange, graph,
             {{"sd", std::string(service_space)}, {"formats", "http://www.w3.org/ns/formats/"}});
}

void send_answer(const Exchange& exchange, query::Prepared& prepared) {
  const auto write = [&](std::string_view bytes) { exchange.response.write(bytes); };
  if (!query::gives_graph(prepared.query())) {
    const Offer offer = negotiate(exchange.request, exchange.parameters, result_offers());
    exchange.response.start(200, content_headers(offer));
    prepared.answer(
        *results::make_writer(results::format_named(offer.format).value_or(results::Format::json),
                              write, prepared.query().prefixes));
    return;
  }
  const rdf::Prefixes prefixes = query::output_prefixes(prepared.query());
  dump::Document document = start_document(exchange, prefixes, {});
  prepared.answer(document);
}

}  // namespace

Parameters parameters_of(const Request& request) {
  Parameters parameters(request.query);
  if (request.method != "POST" || request.path != "/sparql") return parameters;
  const std::string content = lower(request.content_type);
  const std::string_view type = trim(std::string_view(content).substr(0, content.find(';')));
  if (type == "application/sparql-update") refuse_update();
  if (has_text(content, "charset") && !has_text(content, "utf-8"))
    throw Refusal(415, "A query must be sent in UTF-8.");
  if (type == "application/sparql-query") {
    parameters.add("query", request.body);
  } else if (type == "application/x-www-form-urlencoded") {
    parameters.add_encoded(request.body);
  } else {
    throw Refusal(415,
                  "Send a query as application/sparql-query or application/x-www-form-urlencoded.");
  }
  return parameters;
}

std::optional<std::string> query_text(const Request& request, const Parameters& parameters) {
  if (!parameters.all("update").empty()) refuse_update();
  std::optional<std::string> text = parameters.one("query");
  if (!text && request.method == "POST") throw Refusal(400, "The request has no query.");
  return text;
}

sparql::Query parsed_query(const Exchange& exchange, const std::string& text,
                           const std::string& origin) {
  sparql::Query parsed =
      query::parse(exchange.served.engine(), text, origin + "/sparql", exchange.control);
  if (std::optional<sparql::Dataset> dataset = dataset_of(exchange.parameters))
    parsed.dataset = std::move(dataset);
  return parsed;
}

void answer_sparql(const Exchange& exchange, const std::string& origin) {
  const Parameters& parameters = exchange.parameters;
  const std::optional<std::string> text = query_text(exchange.request, parameters);
  if (!text) {
    describe_service(exchange, origin);
    return;
  }
  const query::Engine& engine = exchange.served.engine();
  const bool explains = parameters.one("explain") == "true";
  const bool may_reuse = !explains && !dataset_of(parameters);
  query::Prepared prepared(
      engine,
      may_reuse ? query::parse_for_reuse(engine, *text, origin + "/sparql", exchange.control)
                : query::Shaped{parsed_query(exchange, *text, origin)},
      exchange.control, [&](const std::string& line) { exchange.served.warn_once(line); });
  if (!explains) {
    send_answer(exchange, prepared);
    return;
  }
  exchange.response.start(200, {{"Content-Type", "text/plain; charset=utf-8"}});
  exchange.response.write(
      prepared.explain(parameters.one("analyze") == "true", sql::Reader::client));
}

}  // namespace cw::http
