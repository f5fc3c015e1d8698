#include "wrapper/web/model/queries.hpp"

#include <fmt/core.h>

#include <utility>

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::web {
namespace {

// Variables named after things, each a new one.
class Variables {
 public:
  std::string named(std::string_view words) {
    std::string name = "?";
    for (const char c : words) {
      if (is_letter(c) || is_digit(c)) {
        name += c;
      } else if (name.size() > 1 && !name.ends_with('_')) {
        name += '_';
      }
    }
    if (name.size() == 1) name += "value";
    std::string unique = name;
    for (int n = 2; !taken_.insert(unique).second; ++n) unique = name + std::to_string(n);
    return unique;
  }

 private:
  std::set<std::string> taken_;
};

const Field* telling_field(const Class& type) {
  if (const auto naming = type.naming_fields(); !naming.empty()) return naming.back();
  const auto best = std::ranges::min_element(type.fields, {}, [](const Field& field) {
    return std::tuple(field.is_link, field.is_key, field.datatype != xsd::string);
  });
  return best == type.fields.end() || best->is_link ? nullptr : &*best;
}

class Examples {
 public:
  Examples(const query::Engine& engine, const Outline& outline)
      : engine_(engine), outline_(outline) {}

  std::vector<Example> make() {
    std::vector<const Class*> classes;
    classes.reserve(outline_.classes.size());
    for (const Class& type : outline_.classes) classes.push_back(&type);
    std::ranges::stable_sort(classes, std::greater(), [](const Class* type) {
      return std::tuple(type->relation.has_value(), !type->naming_fields().empty(),
                        std::ranges::count_if(type->fields, &Field::is_link), type->fields.size());
    });
    if (!classes.empty()) add_rows(*classes[0]);
    add_links(classes);
    add_knowledge();
    if (has_named_graphs(engine_.graph())) add("Named graphs", std::string(named_graphs_query));
    add("Classes and their sizes",
        "SELECT ?class (COUNT(*) AS ?members)\nWHERE {\n  ?thing a ?class .\n}\nGROUP BY ?class\n"
        "ORDER BY DESC(?members)");
    add("Any triples", "SELECT *\nWHERE {\n  ?subject ?property ?value .\n}\nLIMIT 100");
    return std::move(examples_);
  }

 private:
  void add(std::string title, std::string text) {
    examples_.push_back({std::move(title), std::move(text) + "\n"});
  }

  void add_rows(const Class& type) {
    constexpr size_t few = 4;
    const std::string name = spelled(engine_, type.iri);
    add("Rows of " + type.name, table_query(engine_, type, few) + "LIMIT 100");
    if (const Field* field = telling_field(type)) {
      add(fmt::format("Search {} by {}", type.name, field->name),
          fmt::format("SELECT ?row ?text\nWHERE {{\n  ?row a {} ;\n       {} ?text .\n"
                      "  FILTER(CONTAINS(LCASE(STR(?text)), \"a\"))\n}}\nLIMIT 100",
                      name, path_to(engine_, *field)));
    }
    add("All about one " + type.name,
        fmt::format("DESCRIBE ?row\nWHERE {{\n  ?row a {} .\n}}\nLIMIT 1", name));
  }

  // One link between two classes, and one from a class to itself.
  void add_links(const std::vector<const Class*>& classes) {
    bool has_join = false;
    bool has_path = false;
    for (const Class* type : classes) {
      for (const Field& link : type->fields) {
        if (!link.is_link || link.targets.empty()) continue;
        const Class& target = outline_.classes[*link.targets.begin()];
        if (&target == type && !std::exchange(has_path, true)) add_path(*type, link);
        if (&target != type && !std::exchange(has_join, true)) add_join(*type, link, target);
      }
    }
  }

  // The pattern that gives `subject` a value to be known by, and the variable of that value.
  std::pair<std::string, std::string> naming(const Class& type, const std::string& subject,
                                             Variables& variables) const {
    const Field* field = telling_field(type);
    if (field == nullptr) return {"", subject};
    std::string value = variables.named(subject + " " + field->name);
    return {fmt::format("  {} {} {} .\n", subject, path_to(engine_, *field), value), value};
  }

  void add_join(const Class& from, const Field& link, const Class& to) {
    Variables variables;
    const std::string count = variables.named("count");
    const std::string a = variables.named(lower(from.name));
    const std::string b = variables.named(lower(to.name));
    const std::string step = fmt::format("  {} {} {} .\n", a, path_to(engine_, link), b);
    const auto [a_pattern, a_name] = naming(from, a, variables);
    const auto [b_pattern, b_name] = naming(to, b, variables);
    add(fmt::format("{} with its {}", from.name, to.name),
        fmt::format("SELECT {} {}\nWHERE {{\n{}{}{}}}\nLIMIT 100", a_name, b_name, step, a_pattern,
                    b_pattern));
    add(fmt::format("Count {} by {}", from.name, to.name),
        fmt::format("SELECT {0} (COUNT(*) AS {1})\nWHERE {{\n{2}{3}}}\nGROUP BY {0}\n"
                    "ORDER BY DESC({1})\nLIMIT 20",
                    b_name == b ? b : b + " " + b_name, count, step, b_pattern));
  }

  void add_path(const Class& type, const Field& link) {
    add(fmt::format("Follow {} of {} to any depth", link.name, type.name),
        fmt::format("SELECT ?row ?reached\nWHERE {{\n  ?row {}+ ?reached .\n}}\nLIMIT 100",
                    path_to(engine_, link)));
  }

  void add_knowledge() {
    const auto derived = std::ranges::find_if(outline_.classes, [&](const Class& type) {
      return !type.relation && engine_.graph().reasoning.definitions.contains({type.iri, true});
    });
    if (derived == outline_.classes.end()) return;
    add("Inferred members of " + derived->name, table_query(engine_, *derived, 0) + "LIMIT 100");
  }

  const query::Engine& engine_;
  const Outline& outline_;
  std::vector<Example> examples_;
};

}  // namespace

std::string path_to(const query::Engine& engine, const Field& field) {
  return spelled(engine, field.property) +
         (field.value_property.empty() ? "" : "/" + spelled(engine, field.value_property));
}

std::string table_query(const query::Engine& engine, const Class& type, size_t most_fields) {
  Variables variables;
  std::string selected = variables.named("row");
  std::string patterns;
  size_t count = 0;
  for (const Field& field : type.fields) {
    // A table's links repeat its columns, and what knowledge adds may multiply its rows.
    if ((!type.rows.empty() && field.column == nullptr) || count++ >= most_fields) continue;
    const std::string variable = variables.named(field.name);
    selected += " " + variable;
    patterns += fmt::format("  OPTIONAL {{ ?row {} {} }}\n", path_to(engine, field), variable);
  }
  return fmt::format("SELECT {}\nWHERE {{\n  ?row a {} .\n{}}}\n", selected,
                     spelled(engine, type.iri), patterns);
}

bool has_named_graphs(const LiveGraph& graph) {
  const auto is_named = [](const rdf::Graph::Entry& entry) {
    return entry[rdf::Graph::graph] != rdf::Graph::default_graph;
  };
  return std::ranges::any_of(graph.view.rules,
                             [](const mapping::Rule& rule) { return rule.graph.has_value(); }) ||
         std::ranges::any_of(graph.stated.entries(), is_named);
}

std::vector<Example> examples_for(const query::Engine& engine, const Outline& outline) {
  return Examples(engine, outline).make();
}

}  // namespace cw::web
