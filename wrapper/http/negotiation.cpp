#include "wrapper/http/negotiation.hpp"

#include <map>

#include "drivers/base/text.hpp"
#include "wrapper/http/preferences.hpp"
#include "wrapper/results/writer.hpp"

namespace cw::http {
namespace {

bool is_called(const Offer& offer, std::string_view name) {
  static const std::map<std::string_view, std::string_view> synonyms{
      {"xml", "rdfxml"},  {"rdf+xml", "rdfxml"}, {"rdf xml", "rdfxml"},
      {"json", "jsonld"}, {"json-ld", "jsonld"}, {"n3", "turtle"}};
  const rdf::Format* by_extension = rdf::find_format(name);
  return offer.format == name || offer.media_type == name ||
         (by_extension != nullptr && offer.format == by_extension->name) ||
         (synonyms.contains(name) && offer.format == synonyms.at(name));
}

std::string list_of(std::span<const Offer> offers, std::string_view Offer::*member) {
  std::vector<std::string> names;
  for (const Offer& offer : offers) {
    if (!contains(names, offer.*member)) names.emplace_back(offer.*member);
  }
  return join(names, ", ");
}

}  // namespace

Offer negotiate(const Request& request, const Parameters& parameters,
                std::span<const Offer> offers) {
  // Some clients send several, in the hope that one is understood.
  const std::vector<std::string> formats = parameters.all("format");
  for (const std::string& format : formats) {
    const auto named =
        std::ranges::find_if(offers, [&](const Offer& offer) { return is_called(offer, format); });
    if (named != offers.end()) return *named;
  }
  if (!formats.empty()) {
    throw Refusal(400, "There is no format " + enclose(formats[0]) + " here. Choose from " +
                           list_of(offers, &Offer::format) + ".");
  }
  const std::string_view accept = request.accept;
  if (accept.empty() || accept == "*/*" || accept == offers[0].media_type) return offers[0];
  const Preferences wanted(accept);
  // A browser would offer to save any RDF media type as a file.
  if (accept.starts_with("text/html") && has_text(accept, "application/xhtml+xml") &&
      !has_text(accept, "rdf") && wanted.rate("text/plain").first > 0) {
    return {"text/plain", offers[0].format};
  }
  const auto best = std::ranges::max_element(
      offers, {}, [&](const Offer& offer) { return wanted.rate(offer.media_type); });
  if (wanted.rate(best->media_type).first > 0) return *best;
  throw Refusal(406, "This is available as " + list_of(offers, &Offer::media_type) + ".",
                {{"Vary", "Accept"}});
}

bool prefers_html(const Request& request, const Parameters& parameters) {
  if (const std::vector<std::string> formats = parameters.all("format"); !formats.empty())
    return formats == std::vector<std::string>{"html"};
  const std::string_view accept = request.accept;
  if (!has_text(accept, "html") && !has_text(accept, "HTML")) return false;
  // Java sends this for a program that has said nothing.
  if (accept.starts_with("text/html, image/gif")) return false;
  const Preferences wanted(accept);
  const auto [quality, specific] = wanted.rate("text/html");
  const auto is_worse = [&, html = quality](std::string_view type) {
    return wanted.rate(type).first < html;
  };
  return specific == 3 && std::ranges::all_of(graph_offers(), is_worse, &Offer::media_type) &&
         std::ranges::all_of(results::formats(), is_worse, &results::FormatInfo::media_type);
}

std::span<const Offer> graph_offers() {
  static const std::vector<Offer> offers = [] {
    std::vector<Offer> all;
    all.reserve(rdf::formats.size());
    for (const rdf::Format& format : rdf::formats) all.push_back({format.media_type, format.name});
    all.insert(all.end(), {{"application/x-turtle", "turtle"},
                           {"text/n3", "turtle"},
                           {"text/plain", "ntriples"},
                           {"application/json", "jsonld"},
                           {"application/xml", "rdfxml"}});
    return all;
  }();
  return offers;
}

Headers content_headers(const Offer& offer) {
  std::string type(offer.media_type);
  if (type.starts_with("text/")) type += "; charset=utf-8";
  Headers headers(2);
  headers[0] = {"Content-Type", std::move(type)};
  headers[1] = {"Vary", "Accept"};
  return headers;
}

}  // namespace cw::http
