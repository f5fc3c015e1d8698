// The sources that `store` made, which are shown as the graphs that they hold.
#pragma once

#include "ak/knowledge.hpp"
#include "mapping/store/view/view.hpp"
#include "wrapper/graph/live_graph.hpp"

namespace cw {

class StoredSources {
 public:
  struct Entry {
    std::shared_ptr<const store::Stored> stored;
    std::map<std::string, db::Table> version_table;
    store::Standing standing;
  };

  // Reads the source the first time that it is asked.
  bool has(db::Source& source, size_t number, const db::Catalog& catalog);
  // To the view's last source, which must be one of these.
  void add_rules(mapping::View& view, const db::Source& source, const db::Catalog& catalog,
                 bool infer, const Warn& warn);
  // What the knowledge says of an individual under a former name, it then says under the kept one.
  void use_kept_names(ak::Knowledge& knowledge) const;
  // Once the graph has its other statements.
  void add_statements(LiveGraph& graph) const;

  // Whether `store` has changed one of them since it was read.
  bool are_outdated(const std::vector<std::shared_ptr<db::Source>>& sources) const;

  const std::map<size_t, Entry>& entries() const { return entries_; }

 private:
  std::map<size_t, Entry> entries_;
};

}  // namespace cw
