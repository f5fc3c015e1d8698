#include "mapping/rdf/read/read.hpp"

#include "mapping/rdf/read/builder.hpp"
#include "mapping/rdf/read/encoding.hpp"
#include "mapping/rdf/read/turtle/reader.hpp"

namespace cw::rdf {

Document read_document(std::string_view bytes, const ReadOptions& options) {
  const std::string text = decode_text(bytes, options.name, options.warn).text;
  Builder builder(options);
  const Syntax syntax = options.syntax ? *options.syntax : turtle_family_member(text);
  read_turtle_family(text, syntax, builder);
  return builder.finish(syntax);
}

}  // namespace cw::rdf
