// The small pieces that several pages share.
#pragma once

#include "drivers/base/text.hpp"
#include "wrapper/web/model/things.hpp"
#include "wrapper/web/page.hpp"

namespace cw::web {

constexpr size_t brief_text = 120;     // bytes of a literal in a table
constexpr size_t whole_text = 20'000;  // and on a page of its own

// "people.ttl:12" for "/home/ann/people.ttl:12", since the server's folders are its own affair.
std::string without_folders(const std::string& place);

Html heading(const Html& eyebrow, const Html& title, const Html& details, const Html& actions);
Html panel(const Html& title, const Html& aside, const Html& content);
// It scrolls sideways where it is too wide.
Html table(std::string_view label, const Html& head, const Html& rows);
Html empty_note(const Html& text);
Html inferred_mark(bool inferred);

struct Download {
  std::string label;
  std::string address;
  std::string file_name;
};
Html download_menu(const std::vector<Download>& downloads);
// `address` ends where the name of a format can follow.
std::vector<Download> graph_downloads(const std::string& address, const std::string& name);

bool is_number(const rdf::Term& term);
Html literal(const rdf::Term& term, size_t longest);
Html link(const Visit& visit, const std::string& iri, const Html& text);
Html class_link(const Visit& visit, const Class& type);
// An IRI by its short name, as a query has it.
Html exact_term(const Visit& visit, const rdf::Term& term);
// An IRI by its label, and a blank node by what is known of it.
Html shown_value(const Visit& visit, const Things& things, const Value& value, size_t longest);

// Those of the knowledge and the inferred ones, and then the Schema's, folded if they are many.
Html axiom_list(const Visit& visit, const std::vector<const Axiom*>& axioms);

}  // namespace cw::web
