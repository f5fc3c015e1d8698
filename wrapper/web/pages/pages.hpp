// Every page.
#pragma once

#include "wrapper/sparql/algebra.hpp"
#include "wrapper/web/model/load_log.hpp"
#include "wrapper/web/page.hpp"

namespace cw::web {

Page overview_page(const Visit& visit);
// JSON: the number of members of each class, by its IRI, as far as a few seconds allow.
std::string class_sizes(const Visit& visit);

Page class_page(const Visit& visit, const Class& type, std::uint64_t page);
// Nothing if the graph says nothing about it.
std::optional<Page> resource_page(const Visit& visit, const std::string& iri, std::uint64_t page);
// The subjects that have `iri` as their value of `property`.
Page referrers_page(const Visit& visit, const std::string& iri, const std::string& property,
                    std::uint64_t page);
// Each term of a source's Schema, with an anchor.
Page schema_page(const Visit& visit, const mapping::SourceSchema& source);

Page editor_page(const Visit& visit, const std::optional<std::string>& text, const Html& output);
// JSON: what the editor completes.
std::string editor_terms(const Visit& visit);

enum class Output : std::uint8_t { results, plan, measured_plan };
// `again` is the address that asks the same query.
Html query_output(const Visit& visit, sparql::Query query, Output output, const std::string& again);
// `line` is 0 for a failure that has no place in the query.
Html query_failure(const std::string& message, unsigned line, unsigned column);

Page knowledge_page(const Visit& visit, const LoadLog& log);
Page check_page(const Visit& visit);
Page suggestions_page(const Visit& visit);
// Throws UsageError for an id that the page doesn't offer.
std::string suggestions_file(const Visit& visit, const std::vector<std::string>& ids);

}  // namespace cw::web
