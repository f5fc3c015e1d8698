#include "ak/attachments.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <map>

#include "ak/load/finder.hpp"
#include "ak/load/imports.hpp"
#include "drivers/base/files.hpp"
#include "drivers/base/hash.hpp"
#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/read/encoding.hpp"
#include "mapping/rdf/read/read.hpp"
#include "mapping/rdf/read/turtle/edit.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {
namespace {

namespace fs = std::filesystem;

// It holds no statement, so that attaching a file adds that file's statements and no others.
constexpr std::string_view preamble =
    "# The knowledge that cross-wrap attaches to this source. You may edit this file.\n"
    "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n\n";

// Editors of a list take turns. The lock is on its folder, as the list itself gets replaced.
class FolderLock {
 public:
  explicit FolderLock(const fs::path& list)
      : descriptor_(
            ::open(real_path(list).parent_path().c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)) {
    while (descriptor_ < 0 || ::flock(descriptor_, LOCK_EX) != 0) {
      const int code = errno;
      if (descriptor_ >= 0 && code == EINTR) continue;
      if (descriptor_ >= 0) ::close(descriptor_);
      throw system_error("cannot change " + list.string(), code);
    }
  }
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock() { ::close(descriptor_); }

 private:
  int descriptor_;
};

bool same_file(const fs::path& a, const fs::path& b) {
  std::error_code failure;
  return fs::equivalent(a, b, failure) || real_path(a) == real_path(b);
}

// Relative unless the two share only the root, so that a project's folder can move.
std::string reference_to(const fs::path& file, const fs::path& list) {
  const fs::path target = real_path(file.parent_path() / ".") / file.filename();
  const fs::path folder = real_path(list).parent_path();
  const fs::path from_root = folder.relative_path();
  if (!from_root.empty() && *from_root.begin() != *target.relative_path().begin()) {
    return rdf::file_iri(target);
  }
  const std::string reference = rdf::reference_from_path(target.lexically_relative(folder));
  return has_text(reference, ".") ? reference : "./" + reference;  // <schema> names a built-in
}

// The quads but the one at `skipped`, with blank nodes numbered afresh so that two such compare.
std::vector<rdf::Quad> quads_without(const rdf::Document& document, size_t skipped) {
  std::map<std::string, size_t> numbers;
  const auto renumber = [&numbers](rdf::Term& term) {
    if (!term.is_blank()) return;
    term.text = std::to_string(numbers.emplace(term.text, numbers.size()).first->second);
  };
  std::vector<rdf::Quad> quads;
  for (size_t i = 0; i < document.statements.size(); ++i) {
    if (i == skipped) continue;
    rdf::Quad& quad = quads.emplace_back(document.statements[i].quad);
    renumber(quad.subject);
    renumber(quad.object);
    if (quad.graph) renumber(*quad.graph);
  }
  return quads;
}

// Whether `longer` says what `shorter` does, and besides that only its statement at `extra`.
bool differ_by(const rdf::Document& shorter, const rdf::Document& longer, size_t extra) {
  return extra < longer.statements.size() &&
         quads_without(shorter, shorter.statements.size()) == quads_without(longer, extra);
}

// A list in memory. Each edit is kept only if the new text parses to what was meant.
class List {
 public:
  explicit List(fs::path path) : path_(std::move(path)) {
    std::error_code failure;
    if (fs::status(path_, failure).type() == fs::file_type::not_found) return;
    const std::string bytes = read_file(path_);
    content_ = rdf::decode_text(bytes, path_.string(), {});
    document_ = parse(bytes);
  }

  std::vector<Import> local_imports() const {
    std::vector<Import> imports = imports_of(document_, path_);
    std::erase_if(imports, [](const Import& import) {
      return !import.path || ontology_key(import.reference) == "schema";
    });
    return imports;
  }

  std::optional<Import> import_of(const fs::path& file) const {
    for (const Import& import : local_imports()) {
      if (import.path && same_file(*import.path, file)) return import;
    }
    return std::nullopt;
  }

  void add(const fs::path& file) {
    require_turtle();
    if (content_.text.empty()) content_.text = preamble;
    std::string reference = reference_to(file, path_);
    if (!content_.encoding.name.starts_with("UTF")) reference = rdf::uri_from_iri(reference);
    for (const std::string& verb :
         {std::string("owl:imports"), fmt::format("<{}>", owl::imports)}) {
      std::string text =
          rdf::with_line(content_.text, fmt::format("<> {} <{}> .", verb, reference));
      std::optional<rdf::Document> after = try_parse(text);
      if (after && differ_by(document_, *after, document_.statements.size()) &&
          after->statements.back().quad.predicate.is(owl::imports)) {
        content_.text = std::move(text);
        document_ = std::move(*after);
        return;
      }
    }
    throw Error(fmt::format("{}: cannot add a line safely; import <{}> there yourself",
                            path_.string(), reference));
  }

  void remove(const Import& import) {
    require_turtle();
    const rdf::Place place = document_.statements[import.statement].place;
    std::string text = rdf::without_object(content_.text, place);
    std::optional<rdf::Document> after = try_parse(text);
    if (!after || !differ_by(*after, document_, import.statement)) {
      throw Error(rdf::message_at(
          path_.string(), place,
          "cannot take this import out without changing other statements; delete it yourself"));
    }
    content_.text = std::move(text);
    document_ = std::move(*after);
  }

  void save() const {
    const std::optional<std::string> bytes = rdf::encode_text(content_.text, content_.encoding);
    if (!bytes) throw Error(path_.string() + ": cannot keep its encoding; save it as UTF-8");
    // Renaming would replace a file that its owner has made read-only.
    if (::access(path_.c_str(), W_OK) != 0) {
      const int code = errno;
      if (code != ENOENT) throw system_error("cannot write " + path_.string(), code);
    }
    PendingFile file(shown_path(real_path(path_)));
    file.write(*bytes);
    file.commit();
  }

 private:
  rdf::Document parse(std::string_view bytes) const {
    return rdf::read_document(bytes, {.name = path_.string(), .base = rdf::file_iri(path_)});
  }

  std::optional<rdf::Document> try_parse(std::string_view text) const {
    try {
      return parse(text);
    } catch (const Error&) {
      return std::nullopt;
    }
  }

  void require_turtle() const {
    if (document_.syntax == rdf::InputSyntax::turtle || document_.syntax == rdf::InputSyntax::trig)
      return;
    throw Error(path_.string() + ": only a list in Turtle can be changed; save it as Turtle");
  }

  fs::path path_;
  rdf::DecodedText content_;
  rdf::Document document_;
};

}  // namespace

fs::path attachment_list(const fs::path& directory, const std::string& source_name) {
  constexpr size_t longest_stem = 240;
  std::string stem;
  for (const char c : source_name) {
    const bool unsafe = c == '/' || c == '%' || static_cast<unsigned char>(c) < ' ';
    stem += unsafe ? "%" + to_hex({&c, 1}) : std::string(1, c);
  }
  if (stem.size() > longest_stem) {
    size_t kept = 0;
    while (kept < longest_stem - 20) kept += first_code_point(stem.substr(kept)).size;
    stem = fmt::format("{}-{:016x}", stem.substr(0, kept), stable_hash(source_name));
  }
  return (directory == "." ? fs::path() : directory) / (stem + ".ak.ttl");
}

std::vector<fs::path> attached_files(const fs::path& list) {
  std::vector<fs::path> files;
  for (const Import& import : List(list).local_imports()) {
    if (import.path && !contains(files, *import.path)) files.push_back(*import.path);
  }
  return files;
}

std::vector<fs::path> attach(const fs::path& list, const std::vector<fs::path>& files) {
  const FolderLock lock(list);
  List content(list);
  std::vector<fs::path> added;
  for (const fs::path& file : files) {
    if (same_file(file, list)) throw Error(file.string() + " is the list of attached files itself");
    if (!is_file(file)) throw Error("cannot attach " + file.string() + ": it is not a plain file");
    if (content.import_of(file)) continue;
    content.add(file);
    added.push_back(file);
  }
  if (!added.empty()) content.save();
  return added;
}

void detach(const fs::path& list, const std::vector<fs::path>& files) {
  const FolderLock lock(list);
  List content(list);
  for (const fs::path& file : files) {
    if (!content.import_of(file)) {
      throw Error(fmt::format("{} is not attached in {}", file.string(), list.string()));
    }
  }
  for (const fs::path& file : files) {
    while (const std::optional<Import> import = content.import_of(file)) content.remove(*import);
  }
  if (!files.empty()) content.save();
}

}  // namespace cw::ak
