#include "wrapper/web/pages/diagram.hpp"

#include <nlohmann/json.hpp>

namespace cw::web {

std::vector<Edge> edges_of(const Outline& outline) {
  std::vector<Edge> edges;
  for (size_t c = 0; c < outline.classes.size(); ++c) {
    for (const size_t parent : outline.classes[c].parents) edges.push_back({c, parent});
    for (const Field& field : outline.classes[c].fields) {
      for (const size_t target : field.targets) edges.push_back({c, target, &field});
    }
  }
  return edges;
}

Html diagram(const Visit& visit, std::optional<size_t> centre) {
  using Json = nlohmann::json;
  const Outline& outline = visit.outline();
  Json data{{"classes", Json::array()}, {"links", Json::array()}};
  std::set<size_t> shown;
  for (const Edge& edge : edges_of(outline)) {
    if (centre && edge.from != *centre && edge.to != *centre) continue;
    shown.insert({edge.from, edge.to});
    const bool is_parent = edge.field == nullptr;
    data["links"].push_back({{"from", outline.classes[edge.from].iri},
                             {"to", outline.classes[edge.to].iri},
                             {"name", is_parent ? "" : edge.field->name},
                             {"parent", is_parent},
                             {"known", is_parent || !edge.field->relation}});
  }
  if (centre && shown.empty()) return {};
  for (size_t c = 0; c < outline.classes.size(); ++c) {
    if (centre && !shown.contains(c)) continue;
    const Class& type = outline.classes[c];
    data["classes"].push_back({{"iri", type.iri},
                               {"name", type.name},
                               {"address", visit.to.of(type.iri)},
                               {"known", !type.relation}});
  }
  return html(
      "<div class='diagram scripted' data-graph='{}' data-centre='{}'>"
      "<div class='canvas' tabindex='0' role='group' aria-label='Diagram of classes'></div>"
      "<div class='zoom'><button type='button' data-zoom='out' aria-label='Zoom out'>−</button>"
      "<button type='button' data-zoom='fit'>Fit</button>"
      "<button type='button' data-zoom='in' aria-label='Zoom in'>+</button></div></div>",
      data.dump(-1, ' ', false, Json::error_handler_t::replace),
      centre ? outline.classes[*centre].iri : "");
}

}  // namespace cw::web
