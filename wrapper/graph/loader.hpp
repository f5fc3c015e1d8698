// Builds the live graph from the databases' catalogs and the knowledge files, as often as asked.
#pragma once

#include <filesystem>
#include <set>

#include "ak/declarations.hpp"
#include "mapping/views/selection.hpp"
#include "wrapper/graph/live_graph.hpp"

namespace cw {

struct SourceSettings {
  db::SourceRequest request;  // with its name filled in
  std::string base;
  mapping::Selection selection;                      // its own, beside what all sources share
  std::vector<std::filesystem::path> mapping_files;  // likewise
};

struct GraphSettings {
  std::vector<SourceSettings> sources;
  std::string base;              // for queries and output: the first source's, if there is one
  mapping::Selection selection;  // with several sources, "NAME/" may stand before an entry
  mapping::ViewOptions view;
  bool view_is_named = false;  // if not, a mapping takes its place
  std::vector<std::filesystem::path> mapping_files;
  std::vector<std::filesystem::path> knowledge_files;
  std::filesystem::path attachment_list;  // loaded if it exists; empty for none
  bool infer = true;
  bool data_only = false;
  bool strict = false;
  bool may_lack_sources = false;  // go on without those that are down, unless all are
  bool stamps_schemas = false;    // for GraphLoader::schema_stamps
  // If set, equality that depends on the data is left out, and this hears of its cause.
  Warn omit_equality;
};

namespace store {
struct Stored;
}
class Mappings;
class StoredSources;

class GraphLoader {
 public:
  // `note` hears of things that are no fault, such as the attachment list being loaded.
  GraphLoader(GraphSettings settings, Warn warn, Warn note);

  // Reads the catalogs and the files. If it throws, the catalogs of before stay.
  std::shared_ptr<const LiveGraph> load();
  // Reads only the files again.
  std::shared_ptr<const LiveGraph> reload_knowledge();
  // Tries the sources that are absent, and says whether `reload_knowledge` will now have more.
  bool reach_absent_sources();

  // Of each source, as it was when its catalog was read. Empty where there is none to be had.
  const std::vector<std::string>& schema_stamps() const { return stamps_; }
  // Whether a run of `store` has changed a source since `load`.
  bool is_stored_anew() const;
  // Has `amend` see each new graph, with each of its sources that `store` made.
  using Amend =
      std::function<void(LiveGraph&, size_t source, const store::Stored&, const db::Catalog&)>;
  void amend_stored(Amend amend) { amend_ = std::move(amend); }

  // The files that the last attempt read or looked for.
  const std::set<std::filesystem::path>& files() const { return files_; }

 private:
  using Catalogs = std::vector<db::Catalog>;

  std::shared_ptr<const LiveGraph> build(const Catalogs& catalogs);
  db::Catalog read_catalog(size_t source);
  db::Catalog catalog_unless_absent(size_t source);
  ak::Knowledge read_knowledge();
  void add_statements(LiveGraph& graph) const;
  mapping::Selection selection_for(size_t source) const;
  mapping::View selected_view(const Catalogs& catalogs, const ak::Knowledge& knowledge,
                              std::vector<ak::Declaration>& declarations);
  Mappings read_mappings(const std::vector<std::vector<mapping::Relation>>& relations);
  mapping::View unselected_view(const Catalogs& catalogs, const ak::Knowledge& knowledge) const;

  GraphSettings settings_;
  Warn warn_;
  Warn note_;
  std::vector<std::shared_ptr<db::Source>> sources_;
  Catalogs catalogs_;
  std::vector<std::string> stamps_;
  std::shared_ptr<StoredSources> stored_;
  Amend amend_;
  std::map<size_t, std::string> absent_;  // the sources never reached, with the reason
  std::set<std::filesystem::path> files_;
};

}  // namespace cw
