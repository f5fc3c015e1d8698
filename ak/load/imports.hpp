// The owl:imports statements of one file, and the paths that they name.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "mapping/rdf/read/document.hpp"

namespace cw::ak {

struct Import {
  size_t statement = 0;   // index into the document's statements
  std::string reference;  // as written, so perhaps relative
  std::string iri;        // resolved like any other IRI of the file
  // What a relative reference or a file: IRI names, whether or not it exists.
  std::optional<std::filesystem::path> path;
};

// Those in the default graph whose object is an IRI. Paths start from where `file` really is, so
// that a file means the same through a symbolic link.
std::vector<Import> imports_of(const rdf::Document& document, const std::filesystem::path& file);

// Absolute, with every symbolic link followed. The file need not exist.
std::filesystem::path real_path(const std::filesystem::path& path);

// An absolute `path` as a message should show it: from the working directory, if it lies within.
std::filesystem::path shown_path(const std::filesystem::path& path);

bool is_file(const std::filesystem::path& path);

}  // namespace cw::ak
