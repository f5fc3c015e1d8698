#include "mapping/rdf/read/turtle/reader.hpp"

#include <fmt/core.h>
#include <serd/serd.h>

#include <array>
#include <cstdio>
#include <exception>
#include <memory>
#include <utility>

#include "drivers/base/text.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/read/turtle/feed.hpp"

namespace cw::rdf {
namespace {

std::string_view text_of(const SerdNode& node) {
  return {reinterpret_cast<const char*>(node.buf), node.n_bytes};
}

bool is_present(const SerdNode* node) {
  return node != nullptr && node->buf != nullptr;
}

SerdSyntax serd_syntax(InputSyntax syntax) {
  if (syntax == InputSyntax::ntriples) return SERD_NTRIPLES;
  if (syntax == InputSyntax::nquads) return SERD_NQUADS;
  return syntax == InputSyntax::trig ? SERD_TRIG : SERD_TURTLE;
}

struct SerdStatement {
  const SerdNode* graph;
  const SerdNode* subject;
  const SerdNode* predicate;
  const SerdNode* object;
  const SerdNode* datatype;
  const SerdNode* language;
};

class Reader {
 public:
  Reader(std::string_view text, InputSyntax syntax, Builder& builder)
      : builder_(builder), feed_(text, syntax, builder), syntax_(syntax), base_(builder.base()) {}

  void read() {
    const std::unique_ptr<SerdReader, void (*)(SerdReader*)> serd(
        serd_reader_new(serd_syntax(syntax_), this, nullptr, on_base, on_prefix, on_statement,
                        nullptr),
        &serd_reader_free);
    serd_reader_set_strict(serd.get(), true);
    serd_reader_set_error_sink(serd.get(), on_error, this);
    // With pages of one byte, Serd is never ahead of the token that it is parsing.
    const SerdStatus status = serd_reader_read_source(
        serd.get(), on_read, [](void*) { return 0; }, this, nullptr, 1);
    if (failure_) std::rethrow_exception(failure_);
    feed_.check_finished();
    if (status > SERD_FAILURE) builder_.fail(feed_.place(), "this statement is incomplete");
  }

 private:
  struct Namespace {
    std::string written;
    std::string resolved;
  };

  // An exception must not cross Serd's C frames, so the first is kept until Serd returns.
  template <typename Action>
  static SerdStatus guarded(void* handle, Action action) {
    Reader& self = *static_cast<Reader*>(handle);
    if (self.failure_) return SERD_ERR_BAD_SYNTAX;
    try {
      action(self);
      return SERD_SUCCESS;
    } catch (...) {
      self.failure_ = std::current_exception();
      return SERD_ERR_BAD_SYNTAX;
    }
  }

  static size_t on_read(void* buffer, size_t /*size*/, size_t /*count*/, void* handle) {
    std::optional<char> byte;
    guarded(handle, [&](Reader& self) { byte = self.feed_.next_byte(); });
    *static_cast<char*>(buffer) = byte.value_or('\0');
    return byte ? 1 : 0;
  }

  static SerdStatus on_error(void* handle, const SerdError* error) {
    return guarded(handle, [&](Reader& self) {
      std::array<char, 200> words{};
      const int size = std::vsnprintf(words.data(), words.size(), error->fmt, *error->args);
      self.fail(size > 0 ? trim(words.data()) : "bad syntax");
    });
  }

  static SerdStatus on_base(void* handle, const SerdNode* address) {
    return guarded(handle, [&](Reader& self) { self.base_ = self.resource(*address).text; });
  }

  static SerdStatus on_prefix(void* handle, const SerdNode* name, const SerdNode* address) {
    return guarded(handle, [&](Reader& self) {
      const std::string prefix(Feed::original_name(text_of(*name)));
      const std::string resolved = self.resource(*address).text;
      self.namespaces_[prefix] = {std::string(text_of(*address)), resolved};
      self.builder_.declare_prefix(prefix, resolved);
    });
  }

  static SerdStatus on_statement(void* handle, SerdStatementFlags /*flags*/, const SerdNode* graph,
                                 const SerdNode* subject, const SerdNode* predicate,
                                 const SerdNode* object, const SerdNode* datatype,
                                 const SerdNode* language) {
    return guarded(handle, [&](Reader& self) {
      self.add({graph, subject, predicate, object, datatype, language});
    });
  }

  [[noreturn]] void fail(std::string_view complaint) const {
    if (feed_.token().kind == TokenKind::end) {
      feed_.check_finished();
      builder_.fail(feed_.place(), "the last statement is incomplete");
    }
    // Serd names the last thing that it tried, which misleads where a term is simply missing.
    if (is_one_of(complaint, {"expected digit", "expected prefixed name"})) {
      complaint = "expected an object";
    }
    if (complaint == "bad verb") complaint = "expected a predicate";
    builder_.fail(feed_.place(),
                  fmt::format("{} (at {})", excerpt(complaint), excerpt(feed_.token().text)));
  }

  void add(const SerdStatement& statement) {
    const SerdNode& object = *statement.object;
    // Serd makes up labels that start with b, and the feed sees to it that no other does.
    const bool bracketed = object.type == SERD_BLANK && text_of(object).starts_with('b');
    const Place place = bracketed ? feed_.bracket_place() : feed_.term_place();
    Quad quad{resource(*statement.subject), resource(*statement.predicate),
              object.type == SERD_LITERAL ? value(statement) : resource(object)};
    if (is_present(statement.graph)) quad.graph = resource(*statement.graph);
    if (!quad.predicate.is_iri()) builder_.fail(place, "a predicate must be an IRI");

    if (object.type == SERD_URI) {
      builder_.add(std::move(quad), place, text_of(object));
    } else if (object.type == SERD_CURIE) {
      builder_.add(std::move(quad), place, expand(object, &Namespace::written));
    } else {
      builder_.add(std::move(quad), place);
    }
  }

  Term value(const SerdStatement& statement) {
    const std::string_view lexical = text_of(*statement.object);
    if (is_present(statement.language)) {
      return builder_.tagged(lexical, text_of(*statement.language), feed_.place());
    }
    if (!is_present(statement.datatype)) return literal(lexical);
    return literal(lexical, resource(*statement.datatype).text);
  }

  Term resource(const SerdNode& node) {
    if (node.type == SERD_BLANK) return builder_.labelled_blank(text_of(node));
    if (node.type == SERD_CURIE) return {TermKind::iri, expand(node, &Namespace::resolved)};
    return builder_.resolve(base_, text_of(node), feed_.term_place());
  }

  std::string expand(const SerdNode& node, std::string Namespace::*form) const {
    const std::string_view name = Feed::original_name(text_of(node));
    const size_t colon = name.find(':');
    if (colon == std::string_view::npos) {
      builder_.fail(feed_.place_of_name(name), fmt::format("{} can't stand here", excerpt(name)));
    }
    const auto found = namespaces_.find(name.substr(0, colon));
    if (found == namespaces_.end()) {
      builder_.fail(feed_.place_of_name(name),
                    fmt::format("the prefix of {0} is not declared; add @prefix {1}: <...> .",
                                excerpt(name), excerpt(name.substr(0, colon))));
    }
    return std::string(found->second.*form).append(name.substr(colon + 1));
  }

  Builder& builder_;
  Feed feed_;
  InputSyntax syntax_;
  std::string base_;
  std::map<std::string, Namespace, std::less<>> namespaces_;
  std::exception_ptr failure_;
};

// Whether a statement has four terms before anything appears that N-Quads lacks.
bool has_quad(std::string_view text) {
  int terms = 0;
  for (Token token = token_at(text, 0); token.kind != TokenKind::end && is_line_syntax_token(token);
       token = token_at(text, token.end())) {
    if (token.kind == TokenKind::iri && !is_absolute_iri(token.text.substr(1))) return false;
    if (token.is(".")) {
      if (std::exchange(terms, 0) == 4) return true;
    } else if (token.kind != TokenKind::at_word) {
      terms += token.is("^^") ? -1 : 1;
    }
  }
  return false;
}

}  // namespace

InputSyntax turtle_family_member(std::string_view text) {
  if (has_quad(text)) return InputSyntax::nquads;
  if (!has_text(text, "{")) return InputSyntax::turtle;
  for (Token token = token_at(text, 0); token.kind != TokenKind::end;
       token = token_at(text, token.end())) {
    if (token.is("{")) return InputSyntax::trig;
  }
  return InputSyntax::turtle;
}

void read_turtle_family(std::string_view text, InputSyntax syntax, Builder& builder) {
  Reader(text, syntax, builder).read();
}

}  // namespace cw::rdf
