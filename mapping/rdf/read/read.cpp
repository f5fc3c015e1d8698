#include "mapping/rdf/read/read.hpp"

#include "mapping/owl/xml/axioms.hpp"
#include "mapping/rdf/read/builder.hpp"
#include "mapping/rdf/read/encoding.hpp"
#include "mapping/rdf/read/rdf_xml.hpp"
#include "mapping/rdf/read/recognise.hpp"
#include "mapping/rdf/read/turtle/reader.hpp"

namespace cw::rdf {
namespace {

InputSyntax read_xml(std::string_view text, const ReadOptions& options, Builder& builder) {
  const xml::Tree tree = xml::parse(text, options.name);
  const InputSyntax syntax = options.syntax ? *options.syntax : xml_syntax(tree, options.name);
  if (syntax == InputSyntax::owl_xml) {
    owl::read_owl_xml(tree, builder);
  } else {
    read_rdf_xml(tree, builder);
  }
  return syntax;
}

}  // namespace

Document read_document(std::string_view bytes, const ReadOptions& options) {
  const std::string text = decode_text(bytes, options.name, options.warn).text;
  Builder builder(options, text.size());
  if (!options.syntax) refuse_foreign_syntax(text, options.name);
  if (options.syntax
          ? options.syntax == InputSyntax::rdf_xml || options.syntax == InputSyntax::owl_xml
          : looks_like_xml(text)) {
    return builder.finish(read_xml(text, options, builder));
  }
  const InputSyntax syntax = options.syntax ? *options.syntax : turtle_family_member(text);
  // Triples that lack a comma between two objects look like quads.
  const bool named_for_triples = options.name.ends_with(".ttl") || options.name.ends_with(".nt");
  if (!options.syntax && syntax == InputSyntax::nquads && named_for_triples && options.warn) {
    options.warn(options.name + ": a statement has four terms, so the file is read as N-Quads");
  }
  read_turtle_family(text, syntax, builder);
  return builder.finish(syntax);
}

}  // namespace cw::rdf
