#include "ak/admission.hpp"

#include <fmt/core.h>

#include <map>
#include <unordered_map>
#include <utility>

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {
namespace {

using mapping::SourceSchema;
using mapping::View;

constexpr size_t most_warnings = 25;

std::array<const rdf::Term*, 3> terms_of(const rdf::Quad& quad) {
  return {&quad.subject, &quad.predicate, &quad.object};
}

// Both views' terms for every table, whichever view is shown.
std::set<std::string> all_terms(const View& view) {
  std::set<std::string> terms;
  for (const mapping::Relation& relation : view.relations) {
    const mapping::Names& names = view.sources[relation.source].names;
    const db::Table& table = relation.table;
    terms.insert({names.cross_table(table), names.cross_same(table), names.direct_table(table),
                  names.rows(table)});
    for (const size_t c : table.columns_with(db::Role::shown)) {
      terms.insert({names.cross_column(table, c), names.cross_value(table, c),
                    names.direct_column(table, c),
                    names.rows(table) + "#" + mapping::cross_column_name(table.columns[c].name)});
    }
    for (const mapping::Link& link : relation.links) {
      terms.insert({names.cross_link(table, link.columns, nullptr),
                    names.cross_link(table, link.columns, &view.relations[link.target].table),
                    names.direct_link(table, link.columns)});
    }
  }
  return terms;
}

// A row's IRI or a cell's without the key, which is how `all_terms` lists them.
std::string without_key(const std::string& iri) {
  const size_t fragment = std::min(iri.find('#'), iri.size());
  return iri.substr(0, iri.rfind('/', fragment) + 1) + iri.substr(fragment);
}

class Admission {
 public:
  Admission(const Knowledge& knowledge, const View& view, const std::function<View()>& unselected)
      : knowledge_(knowledge),
        view_(view),
        unselected_(unselected),
        dropped_(knowledge.statements.size()),
        effective_(knowledge.statements.size()) {}

  void take(const std::vector<Declaration>& declarations) {
    std::map<std::pair<size_t, db::TableName>, const db::Table*> tables;
    for (const mapping::Relation& r : view_.relations) tables[{r.source, r.table.id}] = &r.table;
    for (const Declaration& declaration : declarations) {
      effective_[declaration.statement] = true;
      for (const auto& [name, column] : declaration.columns) {
        const auto table = tables.find({declaration.source, name});
        const std::optional<size_t> index =
            table == tables.end() ? std::nullopt : table->second->find_column(column);
        if (!index || table->second->columns[*index].role != db::Role::shown) {
          dropped_[declaration.statement] = true;
        }
      }
    }
  }

  void check_terms(const Warn& warn) {
    for (size_t i = 0; i < knowledge_.statements.size(); ++i) {
      const Statement& statement = knowledge_.statements[i];
      for (const rdf::Term* term : terms_of(statement.quad)) {
        const std::optional<size_t> source =
            term->is_iri() ? source_of(view_, term->text) : std::nullopt;
        if (!source || view_.sources[*source].absent || view_.sources[*source].schema.find(*term))
          continue;
        if (is_hidden(term->text)) {
          dropped_[i] = true;
        } else if (!effective_[i]) {
          warn_unknown(statement, *term, view_.sources[*source], warn);
        }
      }
      check_vocabulary(statement, warn);
    }
    if (warned_.size() > most_warnings) {
      warn(fmt::format("{} more terms are not in the schema", warned_.size() - most_warnings));
    }
  }

  // An axiom that lost a part would say something else, so it goes whole: with every statement that
  // blank nodes tie to it.
  rdf::Graph graph() {
    std::unordered_map<std::string, std::vector<size_t>> mentions;
    std::vector<size_t> pending;
    for (size_t i = 0; i < dropped_.size(); ++i) {
      if (dropped_[i]) pending.push_back(i);
      for (const rdf::Term* term : terms_of(knowledge_.statements[i].quad)) {
        if (term->is_blank()) mentions[term->text].push_back(i);
      }
    }
    while (!pending.empty()) {
      const size_t i = pending.back();
      pending.pop_back();
      dropped_[i] = true;
      for (const rdf::Term* term : terms_of(knowledge_.statements[i].quad)) {
        if (!term->is_blank()) continue;
        const std::vector<size_t> tied = std::exchange(mentions[term->text], {});
        pending.insert(pending.end(), tied.begin(), tied.end());
      }
    }
    rdf::Graph admitted;
    for (size_t i = 0; i < dropped_.size(); ++i) {
      if (!dropped_[i]) admitted.add(knowledge_.statements[i].quad);
    }
    return admitted;
  }

  // A namespace such as <table#> or <schema#table.> would give a hidden name away.
  rdf::Prefixes prefixes() {
    rdf::Prefixes admitted = knowledge_.prefixes;
    std::erase_if(admitted, [&](const auto& prefix) {
      const std::string& space = prefix.second;
      const std::optional<size_t> source = source_of(view_, space);
      if (!source) return false;
      const rdf::Term stem = rdf::iri(space.substr(0, space.find_last_not_of("#.-") + 1));
      return !view_.sources[*source].schema.find(stem) && is_hidden(stem.text);
    });
    return admitted;
  }

 private:
  bool is_hidden(const std::string& iri) {
    if (!hidden_) {
      hidden_ = all_terms(unselected_());
      for (const std::string& shown : all_terms(view_)) hidden_->erase(shown);
    }
    return hidden_->contains(iri) || hidden_->contains(without_key(iri));
  }

  static std::string shown(const std::string& iri, const SourceSchema& source) {
    const std::string space = source.names.cross_namespace();
    if (iri.starts_with(space)) return ":" + iri.substr(space.size());
    return "<" + iri.substr(source.names.base().size()) + ">";
  }

  static std::string nearest_term(const std::string& iri, const SourceSchema& source) {
    const auto local = [&](const std::string& term) {
      const std::string space = source.names.cross_namespace();
      return term.substr(term.starts_with(space) ? space.size() : source.names.base().size());
    };
    std::map<std::string, std::string> by_local;
    std::vector<std::string> locals;
    for (rdf::Graph::Id id = 0; id < source.schema.term_count(); ++id) {
      const rdf::Term& term = source.schema.term(id);
      if (!term.is_iri() || !term.text.starts_with(source.names.base()) ||
          term.is(source.names.schema()))
        continue;
      locals.push_back(local(term.text));
      by_local[locals.back()] = term.text;
    }
    return by_local[nearest(local(iri), locals)];
  }

  // Users may coin names of their own under the base, so outside the Schema's namespaces only a
  // near miss is worth a word.
  void warn_unknown(const Statement& statement, const rdf::Term& term, const SourceSchema& source,
                    const Warn& warn) {
    const std::string& iri = term.text;
    const std::string path = iri.substr(source.names.base().size());
    const std::string document = iri.substr(0, iri.find('#'));
    const bool declared_on = is_declaration(statement.quad) && &term == &statement.quad.subject;
    const bool in_namespace = source.schema.find(rdf::iri(document)).has_value();
    const bool is_coined = path.empty() || path[0] == '#' || contains(path, '/') ||
                           document == source.names.knowledge();
    if (warned_.contains(iri) || (is_coined && !declared_on)) return;
    const bool in_budget = ++searches_ <= 20 * most_warnings && warned_.size() < most_warnings;
    const std::string near = in_budget ? nearest_term(iri, source) : "";
    if (!in_namespace && !declared_on && (near.empty() || edit_distance(iri, near) > 2)) return;
    warned_.insert(iri);
    if (warned_.size() > most_warnings) return;
    warn(fmt::format("{}: {} is not in the schema of {}.{}", knowledge_.place(statement),
                     shown(iri, source), enclose(source.name),
                     near.empty() ? "" : " Did you mean " + shown(near, source) + "?"));
  }

  // A misspelled declaration, or one about something that is no table, would silently do nothing.
  void check_vocabulary(const Statement& statement, const Warn& warn) {
    const rdf::Quad& quad = statement.quad;
    if (!quad.predicate.text.starts_with(vocab::ns)) return;
    const std::string name = quad.predicate.text.substr(vocab::ns.size());
    if (name.starts_with("pattern")) return;  // of an annotated Schema
    const std::vector<std::string> names{"primaryKey", "uniqueKey", "foreignKey", "datatype"};
    if (!contains(names, name)) {
      warn(fmt::format("{}: there is no cw:{}. Did you mean cw:{}?", knowledge_.place(statement),
                       name, nearest(name, names)));
    } else if (!view_.sources.empty() && (quad.graph || !source_of(view_, quad.subject.text))) {
      warn(fmt::format(
          "{}: cw:{} has no effect here. It is said in the default graph, of a term under <{}>.",
          knowledge_.place(statement), name, view_.sources[0].names.cross_namespace()));
    }
  }

  const Knowledge& knowledge_;
  const View& view_;
  const std::function<View()>& unselected_;
  std::vector<bool> dropped_;
  std::vector<bool> effective_;
  std::optional<std::set<std::string>> hidden_;
  std::set<std::string> warned_;
  size_t searches_ = 0;
};

}  // namespace

Admitted admit(const Knowledge& knowledge, const std::vector<Declaration>& declarations,
               const View& view, const std::function<View()>& unselected, const Warn& warn) {
  Admission admission(knowledge, view, unselected);
  admission.take(declarations);
  admission.check_terms(warn);
  return {admission.graph(), admission.prefixes()};
}

}  // namespace cw::ak
