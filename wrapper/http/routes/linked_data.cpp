#include "wrapper/http/routes/linked_data.hpp"

#include <fmt/core.h>

#include "drivers/base/numbers.hpp"
#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/rdf/iri.hpp"
#include "wrapper/dump/rows/table_writer.hpp"
#include "wrapper/http/negotiation.hpp"
#include "wrapper/query/describe.hpp"
#include "wrapper/web/addresses.hpp"

namespace cw::http {
namespace {

void send_table(const Exchange& exchange, size_t relation) {
  const LiveGraph& graph = exchange.served.graph();
  graph.require_sources_for(relation);
  dump::Document document = start_document(exchange, graph.prefixes, {});
  std::optional<dump::Entailed> entailed;
  if (graph.reasoning.affects_data())
    entailed.emplace(exchange.served.engine(), exchange.control).announce(document.syntax());
  dump::TableWriter writer(graph, relation, exchange.served.scans(relation),
                           entailed ? &*entailed : nullptr, document);
  const auto write = [&](std::string_view groups) {
    exchange.control.hand_over([&] { document.write(groups); });
  };
  try {
    writer.write(exchange.control.session(graph.source_of(relation), db::Use::long_read),
                 {write, [&](const std::string& text) { exchange.served.warn_once(text); }});
  } catch (const Hangup&) {
    throw;
  } catch (...) {
    if (exchange.response.is_committed()) document.abandon();
    throw;
  }
  document.finish();
}

// Only a query string, so that it holds under any proxy's prefix.
std::string link_to_page(const Exchange& exchange, std::uint64_t page, const char* relation) {
  std::string query;
  for (const char* name : {"iri", "format"}) {
    if (const std::optional<std::string> value = exchange.parameters.one(name)) {
      query += fmt::format("{}={}&", name, rdf::uri_from_iri(rdf::iri_safe(*value)));
    }
  }
  return fmt::format("<?{}page={}>; rel=\"{}\"", query, page, relation);
}

bool answer_iri(const Exchange& exchange, const std::string& iri) {
  const LiveGraph& graph = exchange.served.graph();
  if (const std::optional<size_t> relation = exchange.served.table_at(iri)) {
    send_table(exchange, *relation);
    return true;
  }
  const std::uint64_t page = page_of(exchange);
  query::Describer describer(exchange.served.engine(), exchange.control);
  query::Page description = describer.describe_alone(iri, page);
  exchange.control.release();
  describer.misfits().report([&](const std::string& text) { exchange.served.warn_once(text); });
  for (const mapping::SourceSchema& source : graph.view.sources) {
    if (graph.data_only || page > 1) break;
    // Without what the knowledge says of its terms, so that a third party can import the one alone.
    if (iri == source.names.schema()) {
      rdf::Graph schema;
      schema.add(source.schema);
      description.graph = std::move(schema);
    }
    if (iri == source.names.knowledge()) description.graph.add(graph.knowledge_ontology());
  }
  if (description.graph.entries().empty()) return false;
  std::vector<std::string> links;
  if (description.has_more) links.push_back(link_to_page(exchange, page + 1, "next"));
  if (page > 1) links.push_back(link_to_page(exchange, page - 1, "prev"));
  send_graph(exchange, description.graph, graph.prefixes,
             links.empty() ? Headers{} : Headers{{"Link", join(links, ", ")}});
  return true;
}

}  // namespace

dump::Document start_document(const Exchange& exchange, const rdf::Prefixes& prefixes,
                              Headers headers) {
  const Offer offer = negotiate(exchange.request, exchange.parameters, graph_offers());
  for (auto& header : content_headers(offer)) headers.push_back(std::move(header));
  exchange.response.start(200, std::move(headers));
  return {*rdf::find_format(offer.format), prefixes, exchange.served.graph().base,
          [&response = exchange.response](std::string_view bytes) { response.write(bytes); }};
}

void send_graph(const Exchange& exchange, const rdf::Graph& graph, const rdf::Prefixes& prefixes,
                const Headers& headers) {
  dump::Document document = start_document(exchange, prefixes, headers);
  document.write(graph);
  document.finish();
}

std::uint64_t page_of(const Exchange& exchange) {
  const std::string text = exchange.parameters.one("page").value_or("1");
  const std::uint32_t page = read_number<std::uint32_t>(text).value_or(0);
  if (page == 0) throw Refusal(400, "The page is a number from 1.");
  return page;
}

// A knowledge file may spell an IRI with escapes that ours would not have.
std::vector<std::string> iris_of(const Exchange& exchange) {
  const std::string& sent = exchange.request.path;
  if (sent == "/resource") {
    const std::optional<std::string> iri = exchange.parameters.one("iri");
    if (!iri || !rdf::is_absolute_iri(*iri))
      throw Refusal(400, "Give an absolute IRI, percent-encoded, as /resource?iri=...");
    const std::string normal = rdf::iri_from_uri(*iri);
    return normal == *iri ? std::vector{normal} : std::vector{*iri, normal};
  }
  if (!is_utf8(sent)) throw Refusal(400, "The path is not UTF-8.");
  const std::string path = rdf::iri_from_uri(sent);
  std::vector<std::string> iris;
  for (const mapping::SourceSchema& source : exchange.served.graph().view.sources) {
    const std::string& base = source.names.base();
    const std::string start = web::path_of(base);
    if (start.empty() || !path.starts_with(start)) continue;
    iris.push_back(base + path.substr(start.size()));
    if (sent != path && sent.starts_with(start)) iris.push_back(base + sent.substr(start.size()));
  }
  return iris;
}

Refusal nothing_known(const Exchange& exchange) {
  const std::string& path = exchange.request.path;
  return {404, path == "/resource" ? "Nothing is known about " + iris_of(exchange)[0]
                                   : "Nothing is known at " + rdf::iri_from_uri(path)};
}

void answer_resource(const Exchange& exchange) {
  for (const std::string& iri : iris_of(exchange)) {
    if (answer_iri(exchange, iri)) return;
  }
  throw nothing_known(exchange);
}

}  // namespace cw::http
