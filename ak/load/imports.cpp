#include "ak/load/imports.hpp"

#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {

namespace fs = std::filesystem;

std::vector<Import> imports_of(const rdf::Document& document, const fs::path& file) {
  const fs::path real = real_path(file);
  std::vector<Import> imports;
  for (size_t i = 0; i < document.statements.size(); ++i) {
    const rdf::Quad& quad = document.statements[i].quad;
    if (quad.graph || !quad.predicate.is(owl::imports) || !quad.object.is_iri()) continue;
    const auto relative = document.relative_imports.find(i);
    const std::string& reference =
        relative == document.relative_imports.end() ? quad.object.text : relative->second;
    std::optional<fs::path> path = rdf::path_from_iri(reference);
    if (path) {
      path = shown_path(path->empty() ? real : (real.parent_path() / *path).lexically_normal());
    }
    imports.push_back({i, reference, quad.object.text, path});
  }
  return imports;
}

fs::path real_path(const fs::path& path) {
  constexpr int most_links = 40;
  std::error_code failure;
  fs::path result = fs::current_path() / path;
  // weakly_canonical stops at a link whose target is missing.
  for (int i = 0; i < most_links && fs::is_symlink(result, failure); ++i) {
    result = result.parent_path() / fs::read_symlink(result, failure);
  }
  const fs::path canonical = fs::weakly_canonical(result, failure);
  return failure ? result.lexically_normal() : canonical;
}

fs::path shown_path(const fs::path& path) {
  const fs::path relative = path.lexically_relative(fs::current_path());
  return relative.empty() || *relative.begin() == ".." ? path : relative;
}

bool is_file(const fs::path& path) {
  std::error_code failure;
  return fs::is_regular_file(path, failure);
}

}  // namespace cw::ak
