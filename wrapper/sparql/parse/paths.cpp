// Reads property paths.
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/sparql/parse/grammar.hpp"

namespace cw::sparql {
namespace {

using Kind = Path::Kind;

// The one keyword whose case matters.
bool at_a(const Context& in) {
  return in.next().text == "a";
}

Path around(Kind kind, Path part) {
  Path path{kind};
  path.parts.push_back(std::move(part));
  return path;
}

Path read_path_list(Context& in, Kind kind, std::string_view separator,
                    Path (*read_part)(Context&)) {
  Path first = read_part(in);
  if (!in.at(separator)) return first;
  Path list = around(kind, std::move(first));
  while (in.accept(separator)) list.parts.push_back(read_part(in));
  return list;
}

Path read_negated(Context& in) {
  Path forward{Kind::negated};
  Path backward{Kind::negated};
  const bool bracketed = in.accept("(");
  if (!bracketed || !in.at(")")) {
    do {
      Path& side = in.accept("^") ? backward : forward;
      side.parts.push_back({Kind::link, read_property(in)});
    } while (bracketed && in.accept("|"));
  }
  if (bracketed) in.expect(")");

  if (backward.parts.empty()) return forward;
  Path inverse = around(Kind::inverse, std::move(backward));
  if (forward.parts.empty()) return inverse;
  Path either = around(Kind::alternative, std::move(forward));
  either.parts.push_back(std::move(inverse));
  return either;
}

Path read_primary_path(Context& in) {
  if (in.accept("!")) return read_negated(in);
  if (in.at("(")) return in.within("(", ")", [&] { return read_path(in); });
  return {Kind::link, read_property(in)};
}

Path read_repeated(Context& in) {
  Path path = read_primary_path(in);
  if (in.accept("?")) return around(Kind::zero_or_one, std::move(path));
  if (in.accept("*")) return around(Kind::zero_or_more, std::move(path));
  if (in.accept("+")) return around(Kind::one_or_more, std::move(path));
  return path;
}

Path read_step(Context& in) {
  return in.accept("^") ? around(Kind::inverse, read_repeated(in)) : read_repeated(in);
}

Path read_sequence(Context& in) {
  return read_path_list(in, Kind::sequence, "/", read_step);
}

}  // namespace

bool at_path(const Context& in) {
  return at_iri(in) || at_a(in) || in.at("^") || in.at("!") || in.at("(");
}

Path read_path(Context& in) {
  return read_path_list(in, Kind::alternative, "|", read_sequence);
}

rdf::Term read_property(Context& in) {
  if (at_iri(in)) return read_iri(in);
  if (!at_a(in)) in.fail_expecting("a property");
  in.take();
  return rdf::iri(rdf::type);
}

}  // namespace cw::sparql
