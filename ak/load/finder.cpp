#include "ak/load/finder.hpp"

#include "ak/load/imports.hpp"
#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/read/encoding.hpp"
#include "mapping/rdf/read/read.hpp"
#include "mapping/rdf/read/xml/scope.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {
namespace {

namespace fs = std::filesystem;

// Dumps often lie beside knowledge files, and reading them would make each start slow.
constexpr std::uintmax_t largest_candidate = 32U << 20U;

bool may_hold_ontology(const fs::path& file) {
  std::error_code failure;
  return is_one_of(lower(file.extension().string()),
                   {".owl", ".owx", ".rdf", ".rdfs", ".xml", ".ttl", ".n3", ".nt", ".nq", ".trig",
                    ".ofn", ".omn"}) &&
         is_file(file) && fs::file_size(file, failure) <= largest_candidate;
}

// OWL 1 files also type as ontologies those that they merely refer to.
std::optional<rdf::Term> own_ontology(const rdf::Document& document) {
  std::set<rdf::Term> others;
  for (const auto& [quad, place] : document.statements) {
    if (quad.subject != quad.object &&
        is_one_of(quad.predicate.text, {owl::imports, owl::prior_version,
                                        owl::backward_compatible_with, owl::incompatible_with})) {
      others.insert(quad.object);
    }
  }
  for (const auto& [quad, place] : document.statements) {
    if (!quad.graph && quad.predicate.is(rdf::type) && quad.object.is(owl::ontology) &&
        !others.contains(quad.subject)) {
      return quad.subject;
    }
  }
  return std::nullopt;
}

void add_entries(const xml::Node& element, const xml::Scope& outer,
                 std::multimap<std::string, fs::path>& catalog) {
  const xml::Scope scope = outer.within(element);
  const xml::Attribute* name = element.attribute("", "name");
  const xml::Attribute* address = element.attribute("", "uri");
  if (element.name.local == "uri" && name != nullptr && address != nullptr) {
    if (const auto path = rdf::path_from_iri(rdf::resolve_iri(scope.base, address->value))) {
      catalog.emplace(ontology_key(name->value), shown_path(*path));
    }
  }
  for (const xml::Node* child : element.elements()) add_entries(*child, scope, catalog);
}

}  // namespace

std::string ontology_key(std::string_view iri) {
  if (iri.ends_with('#') || iri.ends_with('/')) iri.remove_suffix(1);
  return std::string(iri);
}

std::set<std::string> ontology_keys(const rdf::Document& document) {
  const std::optional<rdf::Term> ontology = own_ontology(document);
  if (!ontology || !ontology->is_iri()) return {};
  std::set<std::string> keys{ontology_key(ontology->text)};
  for (const auto& [quad, place] : document.statements) {
    if (quad.predicate.is(owl::version_iri) && quad.subject == *ontology && quad.object.is_iri()) {
      keys.insert(ontology_key(quad.object.text));
    }
  }
  return keys;
}

std::vector<fs::path> OntologyFinder::find(const fs::path& folder, const std::string& iri) {
  const std::string key = ontology_key(iri);
  if (const std::optional<fs::path> listed = from_catalog(folder, key)) return {*listed};
  std::vector<fs::path> found;
  std::set<fs::path> seen;
  std::string fault;
  for (const Candidate& candidate : candidates(folder)) {
    if (candidate.keys.contains(key) && seen.insert(real_path(candidate.file)).second) {
      found.push_back(candidate.file);
    }
    if (fault.empty() && candidate.file.stem() == fs::path(key).stem()) fault = candidate.fault;
  }
  if (found.empty() && !fault.empty()) throw Error(fault);
  return found;
}

// Catalogs go stale, so an entry whose file is gone only leaves the search to go on.
std::optional<fs::path> OntologyFinder::from_catalog(const fs::path& folder,
                                                     const std::string& key) {
  const auto [entry, is_new] = catalogs_.try_emplace(folder);
  if (is_new) {
    const fs::path file = shown_path(folder / "catalog-v001.xml");
    consulted_.insert(file);
    if (is_file(file)) {
      const std::string text = rdf::decode_text(read_file(file), file.string(), {}).text;
      add_entries(xml::parse(text, file.string()).root, {rdf::file_iri(file)}, entry->second);
    }
  }
  for (auto [next, end] = entry->second.equal_range(key); next != end; ++next) {
    consulted_.insert(next->second);
    if (is_file(next->second)) return next->second;
  }
  return std::nullopt;
}

const std::vector<OntologyFinder::Candidate>& OntologyFinder::candidates(const fs::path& folder) {
  const auto [entry, is_new] = folders_.try_emplace(folder);
  if (!is_new) return entry->second;
  std::set<fs::path> files;
  std::error_code failure;
  for (fs::directory_iterator next(folder, failure), end; next != end; next.increment(failure)) {
    if (may_hold_ontology(next->path())) files.insert(shown_path(next->path()));
  }
  for (const fs::path& file : files) {
    consulted_.insert(file);
    Candidate& candidate = entry->second.emplace_back(Candidate{file});
    try {
      candidate.keys = ontology_keys(rdf::read_document(
          read_file(file), {.name = file.string(), .base = rdf::file_iri(file)}));
    } catch (const Error& error) {
      candidate.fault = error.what();
    }
  }
  return entry->second;
}

}  // namespace cw::ak
