#include "wrapper/graph/mappings.hpp"

#include "drivers/base/text.hpp"
#include "mapping/rdf/prefixes.hpp"

namespace cw {

namespace r2rml = mapping::r2rml;

Mappings::Mappings(std::vector<Target> targets,
                   const std::vector<std::filesystem::path>& shared_files, const Warn& warn,
                   std::set<std::filesystem::path>& consulted)
    : targets_(std::move(targets)), warn_(warn), assigned_(targets_.size()) {
  const auto read = [&](const std::filesystem::path& file, std::optional<size_t> source) {
    consulted.insert(file);
    const r2rml::Mapping& mapping = mappings_.emplace_back(
        r2rml::read_mapping(file, targets_[source.value_or(0)].base, mappings_.size(), warn));
    for (const r2rml::TriplesMap& map : mapping.maps)
      assigned_[source ? *source : source_for(map)].push_back({&map, &mapping});
  };
  for (size_t s = 0; s < targets_.size(); ++s) {
    for (const std::filesystem::path& file : targets_[s].files) read(file, s);
  }
  for (const std::filesystem::path& file : shared_files) read(file, std::nullopt);
}

r2rml::Database Mappings::database_of(size_t source) {
  const Target& target = targets_[source];
  return {source, target.source->grammar(), target.tables,
          [this, source, &target](std::string_view query) {
            if (!sessions_.contains(source)) sessions_.emplace(source, target.source->open());
            return db::derive(sessions_.at(source), query, target.tables);
          }};
}

size_t Mappings::source_for(const r2rml::TriplesMap& map) {
  if (targets_.size() == 1 && map.source.empty()) return 0;
  std::vector<size_t> found;
  std::vector<std::string> names;
  for (size_t s = 0; s < targets_.size(); ++s) {
    const std::string& name = targets_[s].source->name();
    if (map.source.empty() ? r2rml::has_logical_table(database_of(s), map) : name == map.source) {
      found.push_back(s);
      names.push_back(enclose(name));
    }
  }
  if (found.size() == 1) return found[0];
  if (!map.source.empty())
    map.fail("cw:source names " + enclose(map.source) + ", which is no source");
  map.fail(found.empty() ? "no source has its logical table. For the cause, use --mapping NAME=FILE"
                         : join(names, " and ") +
                               " each have its logical table. Name one, with --mapping NAME=FILE");
}

void Mappings::add_to(mapping::View& view, size_t source) {
  if (assigned_[source].empty()) return;
  r2rml::add_rules(view, assigned_[source], database_of(source), warn_);
  sessions_.erase(source);
  for (const r2rml::Assigned& each : assigned_[source]) {
    for (const auto& [name, space] : each.mapping->prefixes)
      rdf::add_prefix(view.prefixes, name, space);
  }
}

}  // namespace cw
