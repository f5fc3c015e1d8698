#include "wrapper/dump/rows/groups.hpp"

namespace cw::dump {

void GroupWriter::add(const rdf::Term& subject, const rdf::Term& predicate, const rdf::Term& object,
                      const rdf::Term* graph) {
  const bool goes_on = !group_.empty() && !layout_.unique_predicates && subject == subject_ &&
                       (graph == nullptr ? !graph_ : graph_ == *graph);
  if (!goes_on) {
    close();
    subject_ = subject;
    graph_ = graph == nullptr ? std::nullopt : std::optional(*graph);
    const rdf::Frame frame = syntax_.subject(rdf::shape_of(subject));
    opening_ = std::string(layout_.separator) + frame.before + frame.after;
  }
  group_.append(goes_on && !layout_.repeats_subject ? layout_.between : opening_)
      .append(syntax_.statement(predicate, object));
}

void GroupWriter::move_to(std::string& out) {
  close();
  out += done_;
  done_.clear();
}

void GroupWriter::close() {
  if (group_.empty()) return;
  group_ += layout_.close;
  done_ += graph_ ? syntax_.in_graph(*graph_, group_) : group_;
  group_.clear();
}

}  // namespace cw::dump
