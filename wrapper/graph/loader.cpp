#include "wrapper/graph/loader.hpp"

#include <fmt/core.h>

#include <map>

#include "ak/admission.hpp"
#include "ak/live/without_copy.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/prefixes.hpp"
#include "mapping/repeats.hpp"
#include "wrapper/graph/entailing.hpp"
#include "wrapper/graph/mappings.hpp"
#include "wrapper/graph/row_filters.hpp"
#include "wrapper/graph/stored_sources.hpp"

namespace cw {
namespace {

using mapping::Selection;

constexpr std::array selection_lists{&Selection::include, &Selection::exclude, &Selection::where};

bool is_mapped(const GraphSettings& settings, size_t source) {
  return !settings.mapping_files.empty() || !settings.sources[source].mapping_files.empty();
}

// An engine that only speaks another's protocol may lack what the stamp is made of.
std::string stamp_if_any(const db::Session& session) {
  std::string stamp;
  try {
    session.attempt([&] { stamp = session.schema_stamp(); });
  } catch (const db::DatabaseError& error) {
    if (!session.source().dialect().blames_table(error)) throw;
  }
  return stamp;
}

std::vector<mapping::Relation> relations_of(size_t source, const db::Catalog& catalog) {
  std::vector<mapping::Relation> relations;
  relations.reserve(catalog.tables.size());
  for (const db::Table& table : catalog.tables)
    relations.push_back(mapping::make_relation(source, table));
  return relations;
}

}  // namespace

GraphLoader::GraphLoader(GraphSettings settings, Warn warn, Warn note)
    : settings_(std::move(settings)), warn_(std::move(warn)), note_(std::move(note)) {
  for (const SourceSettings& source : settings_.sources) {
    sources_.push_back(std::make_shared<db::Source>(db::resolve(source.request)));
  }
  stamps_.resize(sources_.size());
}

std::shared_ptr<const LiveGraph> GraphLoader::load() {
  reach_absent_sources();
  stored_ = std::make_shared<StoredSources>();
  Catalogs catalogs;
  for (size_t s = 0; s < sources_.size(); ++s) catalogs.push_back(catalog_unless_absent(s));
  std::shared_ptr<const LiveGraph> graph = build(catalogs);
  check_row_filters(*graph, warn_);
  catalogs_ = std::move(catalogs);
  return graph;
}

// The stamp comes first, so that a change in between is noticed later.
db::Catalog GraphLoader::read_catalog(size_t source) {
  const Selection selection = selection_for(source);
  try {
    const db::Session session = sources_[source]->open();
    if (settings_.stamps_schemas) stamps_[source] = stamp_if_any(session);
    return session.read_catalog(
        [&](const std::string& schema) { return selection.asks_for_schema(schema); });
  } catch (const db::DatabaseError& error) {
    throw Error(fmt::format("cannot read the tables of {}: {}", enclose(sources_[source]->name()),
                            error.what()));
  }
}

// Only at the first load: after that, the last good graph knows more than one without the source.
db::Catalog GraphLoader::catalog_unless_absent(size_t source) {
  if (absent_.contains(source)) return {};
  try {
    return read_catalog(source);
  } catch (const db::Unavailable& error) {
    // A mapping may give any triple at all, and can't be read without the tables.
    if (!settings_.may_lack_sources || is_mapped(settings_, source) || !catalogs_.empty() ||
        absent_.size() + 1 == sources_.size())
      throw;
    warn_(fmt::format("going on without {}: {}", enclose(error.source()), error.what()));
    absent_[source] = error.what();
    return {};
  }
}

bool GraphLoader::reach_absent_sources() {
  const auto is_back = [&](const auto& entry) {
    try {
      catalogs_.at(entry.first) = read_catalog(entry.first);
      return true;
    } catch (const Error&) {
      return false;
    }
  };
  return std::erase_if(absent_, is_back) > 0;
}

bool GraphLoader::is_stored_anew() const {
  return stored_->are_outdated(sources_);
}

std::shared_ptr<const LiveGraph> GraphLoader::reload_knowledge() {
  return build(catalogs_);
}

std::shared_ptr<const LiveGraph> GraphLoader::build(const Catalogs& catalogs) {
  ak::Knowledge knowledge = read_knowledge();
  auto graph = std::make_shared<LiveGraph>();
  graph->sources = sources_;
  graph->base = settings_.base;
  graph->data_only = settings_.data_only;
  graph->strict = settings_.strict;

  std::vector<ak::Declaration> declarations;
  graph->view = selected_view(catalogs, knowledge, declarations);
  stored_->use_kept_names(knowledge);
  ak::Admitted admitted = ak::admit(
      knowledge, declarations, graph->view, [&] { return unselected_view(catalogs, knowledge); },
      warn_);
  graph->knowledge = std::move(admitted.statements);
  for (const ak::Statement& statement : knowledge.statements) {
    if (const std::optional<rdf::Graph::Entry> entry = graph->knowledge.find(statement.quad)) {
      graph->places.try_emplace(
          *entry, fmt::format("{}:{}", knowledge.files[statement.file].string(), statement.line));
    }
  }
  add_statements(*graph);
  stored_->add_statements(*graph);
  for (const auto& [source, entry] : stored_->entries()) {
    if (amend_) amend_(*graph, source, *entry.stored, catalogs[source]);
  }
  for (const auto& [source, reason] : absent_) graph->absences.emplace_back(*graph, source, reason);
  graph->prefixes = sources_.empty() ? rdf::usual_prefixes() : graph->view.prefixes;
  std::set<std::string_view> named;
  for (const auto& [name, space] : graph->prefixes) named.insert(space);
  for (const auto& [name, space] : admitted.prefixes) {
    if (named.contains(space) || graph->prefixes.contains(name)) continue;
    rdf::add_prefix(graph->prefixes, name, space);
    if (graph->prefixes.contains(name)) named.insert(space);
  }
  return graph;
}

// A Schema alone entails nothing that the view's rules don't give already.
void GraphLoader::add_statements(LiveGraph& graph) const {
  graph.reasoning.kinds = mapping::NodeKinds(graph.view);
  mapping::mark_repeats(graph.view, graph.reasoning.kinds);
  const bool reasons =
      settings_.infer &&
      std::ranges::any_of(graph.knowledge.entries(), [&](const rdf::Graph::Entry& entry) {
        return !ak::is_declaration(graph.knowledge.quad(entry));
      });
  if (settings_.data_only && !reasons) return;
  rdf::Graph written = graph.schemas();
  written.add(graph.knowledge);
  const auto place_of = [&](const rdf::Quad& quad) { return graph.place_of(quad); };
  if (!reasons) {
    graph.stated = std::move(written);
    return;
  }
  const ak::ReasoningRequest request{graph.view,          written, place_of, entail_options(graph),
                                     settings_.data_only, warn_};
  graph.stated = settings_.omit_equality
                     ? ak::compile_without_copy(request, graph.reasoning, settings_.omit_equality)
                     : ak::compile(request, graph.reasoning);
}

ak::Knowledge GraphLoader::read_knowledge() {
  files_.clear();
  ak::KnowledgeRequest request;
  if (const std::filesystem::path& list = settings_.attachment_list; !list.empty()) {
    files_.insert(list);
    if (std::error_code ignored; std::filesystem::exists(list, ignored)) {
      note_("loading " + list.string());
      request.files.push_back(list);
    }
  }
  request.files.insert(request.files.end(), settings_.knowledge_files.begin(),
                       settings_.knowledge_files.end());
  for (const SourceSettings& source : settings_.sources) {
    if (request.base.empty()) request.base = source.base;
    const mapping::Names names(source.base);
    request.built_in.insert({names.schema(), names.knowledge()});
  }
  return ak::load_knowledge(request, warn_, files_);
}

// A shared entry that begins with another source's name is not for this one.
Selection GraphLoader::selection_for(size_t source) const {
  Selection selection = settings_.sources[source].selection;
  for (const auto list : selection_lists) {
    for (const std::string& entry : settings_.selection.*list) {
      const auto owner = std::find_if(sources_.begin(), sources_.end(), [&](const auto& other) {
        return sources_.size() > 1 && entry.starts_with(other->name() + "/");
      });
      if (owner == sources_.end()) {
        (selection.*list).push_back(entry);
      } else if (*owner == sources_[source]) {
        (selection.*list).push_back(entry.substr((*owner)->name().size() + 1));
      }
    }
  }
  return selection;
}

Mappings GraphLoader::read_mappings(const std::vector<std::vector<mapping::Relation>>& relations) {
  std::vector<Mappings::Target> targets;
  for (size_t s = 0; s < sources_.size(); ++s) {
    Mappings::Target& target = targets.emplace_back(Mappings::Target{
        sources_[s].get(), settings_.sources[s].base, {}, settings_.sources[s].mapping_files});
    if (!is_mapped(settings_, s)) continue;
    for (const mapping::Relation& relation : relations[s]) target.tables.push_back(relation.table);
  }
  return {std::move(targets), settings_.mapping_files, warn_, files_};
}

mapping::View GraphLoader::selected_view(const Catalogs& catalogs, const ak::Knowledge& knowledge,
                                         std::vector<ak::Declaration>& declarations) {
  std::vector<std::vector<mapping::Relation>> relations;
  for (size_t s = 0; s < sources_.size(); ++s) {
    std::ranges::move(
        ak::apply_declarations(knowledge, mapping::Names(settings_.sources[s].base),
                               relations.emplace_back(relations_of(s, catalogs[s])), warn_),
        std::back_inserter(declarations));
  }
  Mappings mappings = read_mappings(relations);
  mapping::View view;
  std::vector<Selection> unmatched;
  for (size_t s = 0; s < sources_.size(); ++s) {
    unmatched.push_back(mapping::apply_selection(relations[s], selection_for(s), warn_));
    mapping::ViewOptions options = settings_.view;
    const bool mapped = is_mapped(settings_, s);
    const bool stored =
        !mapped && !settings_.view_is_named && stored_->has(*sources_[s], s, catalogs[s]);
    if ((mapped && !settings_.view_is_named) || stored) options.cross = false;

    mapping::add_source(view, sources_[s]->name(), mapping::Names(settings_.sources[s].base),
                        std::move(relations[s]), options);
    mappings.add_to(view, s);
    if (stored) stored_->add_rules(view, *sources_[s], catalogs[s], settings_.infer, warn_);
    view.sources.back().absent = absent_.contains(s);
    if (absent_.contains(s)) unmatched.back() = {};
  }
  // An entry for all sources has done its job if it matched in one.
  for (size_t s = 0; s < sources_.size(); ++s) {
    Selection idle = unmatched[s];
    for (const auto list : selection_lists) {
      std::erase_if(idle.*list, [&](const std::string& entry) {
        const auto matched = [&](const Selection& other) { return !contains(other.*list, entry); };
        return contains(settings_.selection.*list, entry) &&
               (s > 0 || std::ranges::any_of(unmatched, matched));
      });
    }
    if (idle.include.size() + idle.exclude.size() + idle.where.size() == 0) continue;
    mapping::report_unmatched(idle, relations_of(s, catalogs[s]), warn_);
  }
  return view;
}

mapping::View GraphLoader::unselected_view(const Catalogs& catalogs,
                                           const ak::Knowledge& knowledge) const {
  mapping::View view;
  for (size_t s = 0; s < sources_.size(); ++s) {
    const mapping::Names names(settings_.sources[s].base);
    std::vector<mapping::Relation> relations = relations_of(s, catalogs[s]);
    ak::apply_declarations(knowledge, names, relations, [](const std::string&) {});
    mapping::add_source(view, sources_[s]->name(), names, std::move(relations), {.cross = false});
  }
  return view;
}

}  // namespace cw
