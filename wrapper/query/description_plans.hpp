// Plans the parts of a description, over the variables 0, 1 and 2 of Engine::any_triple.
#pragma once

#include "wrapper/exec/tuples.hpp"
#include "wrapper/query/engine.hpp"

namespace cw::query {

constexpr sparql::Variable subject_variable = 0;
constexpr sparql::Variable predicate_variable = 1;
constexpr sparql::Variable object_variable = 2;

// How many rows refer to an IRI on one page, for each foreign key.
constexpr std::uint64_t page_size = 1000;

// Orders the rows of the subject by the raw key, which an index has in order.
void sort_by_subject(plan::Block& block);

// The resources, with their cells and the stated IRIs that are fragments of them.
exec::TermSet<eval::Value> with_fragments(const Engine& engine,
                                          const std::vector<eval::Value>& resources);

// For the triples that have one of some terms in a place. Either part may be null.
struct Search {
  plan::NodePtr narrowed;  // statements that have the terms in them
  plan::NodePtr seeded;    // what must be given them as a seed
};

// The triples that lead to a resource in one way.
struct Links {
  plan::NodePtr node;
  std::uint64_t skipped = 0;  // subjects of earlier pages, which it gives all the same
};
struct LinkPlans {
  std::vector<Links> ways;
  std::set<const plan::Node*> counting;  // as for Run::let_count
};
// `counted` has the shapes whose rows an earlier statement has numbered, and gains more.
LinkPlans plan_links(plan::Planning& planning, const rdf::Term& target, std::uint64_t page,
                     plan::Shapes& counted);

enum class Extent : std::uint8_t { first_page, whole };

// Its first root and the first of its others are the Search for the resource as a subject. Then
// comes a root for each of the Links of its first page, or else the Search for it as an object.
exec::Draft draft_description(const Engine& engine, plan::Planning& planning,
                              const rdf::Term& resource, Extent extent);

}  // namespace cw::query
