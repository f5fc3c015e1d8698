#include "wrapper/dump/document.hpp"

namespace cw::dump {

Document::Document(const rdf::Format& format, const rdf::Prefixes& prefixes,
                   const std::string& base, Sink sink)
    : syntax_(rdf::make_syntax(format, prefixes, base)), sink_(std::move(sink)) {}

void Document::write(std::string_view groups) {
  if (groups.find_first_not_of('\n') == std::string_view::npos) return;
  if (!started_) {
    started_ = true;
    held_ = syntax_->header();
    groups.remove_prefix(syntax_->layout().separator.size());
  }
  send(groups);
}

void Document::write(const rdf::Graph& graph, rdf::Labels labels) {
  std::string groups;
  syntax_->append_graph(groups, graph, labels);
  write(groups);
}

// What was held goes out with the first byte of the next statement, never by itself.
void Document::send(std::string_view bytes) {
  const size_t first = bytes.find_first_not_of('\n') + 1;
  const size_t last = std::max(first, bytes.find_last_not_of('\n'));
  sink_(held_.append(bytes.substr(0, first)));
  sink_(bytes.substr(first, last - first));
  held_ = bytes.substr(last);
}

void Document::finish() {
  if (!started_) held_ = syntax_->header();
  sink_(held_ + syntax_->footer());
}

void Document::abandon() noexcept {
  try {
    if (started_) sink_(incomplete_mark);
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): the sink may be what failed
  }
}

}  // namespace cw::dump
