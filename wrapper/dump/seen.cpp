#include "wrapper/dump/seen.hpp"

#include <cstring>
#include <utility>

#include "wrapper/eval/functions/digests.hpp"

namespace cw::dump {
namespace {

// No term's parts hold the byte 0xFF, which is not UTF-8.
void append(std::string& out, const rdf::Term& term) {
  out += static_cast<char>(term.kind);
  for (const std::string* part : {&term.text, &term.datatype, &term.language})
    out.append(*part) += '\xFF';
}

}  // namespace

// A digest that data can't be chosen to collide in, since a collision would lose a triple.
bool SeenQuads::add(const rdf::Quad& quad) {
  std::string text;
  for (const rdf::Term* term : {&quad.subject, &quad.predicate, &quad.object}) append(text, *term);
  if (quad.graph) append(text, *quad.graph);
  Digest digest{};
  std::memcpy(digest.data(), eval::digest_of(sparql::Op::sha256, text).bytes.data(),
              sizeof(digest));

  const std::lock_guard lock(mutex_);
  if (count_ > slots_.size() / 4 * 3) {
    count_ = 0;
    for (const Digest& known : std::exchange(slots_, std::vector<Digest>(slots_.size() * 2))) {
      if (known != Digest()) insert(known);
    }
  }
  return insert(digest);
}

bool SeenQuads::insert(const Digest& digest) {
  size_t at = digest[0] % slots_.size();
  while (slots_[at] != digest && slots_[at] != Digest()) at = (at + 1) % slots_.size();
  if (slots_[at] == digest) return false;
  slots_[at] = digest;
  ++count_;
  return true;
}

}  // namespace cw::dump
