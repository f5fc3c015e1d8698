#include "wrapper/query/triple_stream.hpp"

#include "mapping/rdf/write/syntaxes.hpp"

namespace cw::query {
namespace {

constexpr size_t bytes_a_flush = size_t{512} << 10U;
constexpr size_t most_memory = size_t{24} << 20U;
constexpr size_t overhead = 80;

}  // namespace

TripleStream::TripleStream(dump::Document& document, size_t memory)
    : document_(document), memory_left_(std::min(memory / 4, most_memory)) {}

void TripleStream::add(const rdf::Quad& triple) {
  std::string line = rdf::to_ntriples(triple.subject) + " " + triple.predicate.text + " " +
                     rdf::to_ntriples(triple.object);
  if (written_.contains(line)) return;
  const size_t bytes = line.size() + overhead;
  if (bytes <= memory_left_) {
    memory_left_ -= bytes;
    written_.insert(std::move(line));
  }
  waiting_.add(triple);
  waiting_bytes_ += bytes;
  if (waiting_bytes_ >= bytes_a_flush) flush(rdf::Labels::kept);
}

void TripleStream::finish() {
  flush(flushed_ ? rdf::Labels::kept : rdf::Labels::optional);
  document_.finish();
}

void TripleStream::flush(rdf::Labels labels) {
  document_.write(waiting_, labels);
  waiting_ = {};
  waiting_bytes_ = 0;
  flushed_ = true;
}

}  // namespace cw::query
