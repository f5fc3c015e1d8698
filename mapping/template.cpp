#include "mapping/template.hpp"

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/rdf/iri.hpp"

namespace cw::mapping {
namespace {

std::optional<std::string> unescape(const Template& shape, std::string_view spelled) {
  std::optional<std::string> value =
      shape.raw ? std::string(spelled)
                : rdf::percent_decode(replace_all(spelled, shape.blank ? "X" : "", "%"));
  if (!value || !is_utf8(*value)) return std::nullopt;
  std::string again;
  shape.append_value(again, *value);
  return again == spelled ? value : std::nullopt;
}

size_t holes_of(const Template& shape) {
  return shape.columns.size() - (shape.literal && shape.literal->from_columns ? 2 : 0);
}

// Tries each place at which each value could end.
class Splitter {
 public:
  explicit Splitter(const Template& shape) : shape_(shape), holes_(holes_of(shape)) {}

  void add(std::string_view text) { go_on(text); }
  std::optional<std::vector<Values>> take() {
    return gave_up() ? std::nullopt : std::optional(std::move(found_));
  }

 private:
  bool gave_up() const { return found_.size() > 100 || tries_ > 10000; }

  void go_on(std::string_view rest) {
    const std::string& text = shape_.texts[values_.size()];
    if (!rest.starts_with(text)) return;
    rest.remove_prefix(text.size());
    if (values_.size() == holes_) {
      if (rest.empty()) found_.push_back(values_);
      return;
    }
    const std::string& next = shape_.texts[values_.size() + 1];
    const size_t longest =
        std::ranges::find_if_not(rest, [&](char c) { return shape_.may_be_in_value(c); }) -
        rest.begin();
    const bool is_last = values_.size() + 1 == holes_;
    for (size_t size = is_last ? rest.size() - std::min(rest.size(), next.size()) : rest.find(next);
         size <= longest && !gave_up(); size = rest.find(next, size + 1)) {
      ++tries_;
      std::optional<std::string> value = unescape(shape_, rest.substr(0, size));
      if (!value) continue;
      values_.push_back(std::move(*value));
      go_on(rest.substr(size));
      values_.pop_back();
    }
  }

  const Template& shape_;
  size_t holes_;
  Values values_;
  std::vector<Values> found_;
  size_t tries_ = 0;
};

bool is_of_its_kind(const Template& shape, const rdf::Term& term) {
  if (!shape.literal) return shape.blank ? term.is_blank() : term.is_iri();
  const LiteralForm& form = *shape.literal;
  return term.is_literal() &&
         (form.from_columns || (form.datatype == term.datatype && form.language == term.language));
}

}  // namespace

bool Template::is_like(const Template& other) const {
  return std::tie(texts, blank, raw, base, literal) ==
         std::tie(other.texts, other.blank, other.raw, other.base, other.literal);
}

bool Template::may_be_in_value(char c) const {
  if (raw || is_letter(c) || is_digit(c)) return true;
  return !blank &&
         (contains(std::string_view("-._~%"), c) || static_cast<unsigned char>(c) >= 0x80);
}

// A label keeps to letters and digits, which every format and parser takes.
void Template::append_value(std::string& out, std::string_view value) const {
  if (raw) {
    out += value;
    return;
  }
  if (!blank) {
    rdf::append_iri_safe(out, value);
    return;
  }
  for (const char& c : value) {
    if (is_digit(c) || (is_letter(c) && c != 'X')) {
      out += c;
    } else {
      append_hex(out += 'X', {&c, 1});
    }
  }
}

rdf::Term Template::make(std::span<const std::string> values) const {
  const size_t holes = holes_of(*this);
  std::string text = texts[0];
  for (size_t i = 0; i < holes; ++i) {
    append_value(text, values[i]);
    text += texts[i + 1];
  }
  if (literal) {
    const bool own = literal->from_columns;
    return {rdf::TermKind::literal, std::move(text), own ? values[holes] : literal->datatype,
            own ? values[holes + 1] : literal->language};
  }
  if (!base.empty() && !rdf::is_absolute_iri(text)) text.insert(0, base);
  return {blank ? rdf::TermKind::blank : rdf::TermKind::iri, std::move(text)};
}

std::optional<Values> Template::match(std::string_view iri) const {
  if (!iri.starts_with(texts[0])) return std::nullopt;
  iri.remove_prefix(texts[0].size());
  Values values;
  for (size_t i = 1; i < texts.size(); ++i) {
    const std::string_view spelled(
        iri.begin(), std::ranges::find_if_not(iri, [&](char c) { return may_be_in_value(c); }));
    iri.remove_prefix(spelled.size());
    if (!iri.starts_with(texts[i])) return std::nullopt;
    iri.remove_prefix(texts[i].size());
    std::optional<std::string> value = unescape(*this, spelled);
    if (!value) return std::nullopt;
    values.push_back(std::move(*value));
  }
  if (!iri.empty()) return std::nullopt;
  return values;
}

std::optional<std::vector<Values>> Template::splits(const rdf::Term& term) const {
  Splitter splitter(*this);
  const bool lacks_base = !literal && !base.empty() && !rdf::is_absolute_iri(term.text);
  if (is_of_its_kind(*this, term) && !lacks_base) splitter.add(term.text);
  if (!base.empty() && term.is_iri() && term.text.starts_with(base)) {
    const std::string_view relative = std::string_view(term.text).substr(base.size());
    if (!rdf::is_absolute_iri(relative)) splitter.add(relative);
  }
  std::optional<std::vector<Values>> found = splitter.take();
  if (found && literal && literal->from_columns) {
    for (Values& values : *found) values.insert(values.end(), {term.datatype, term.language});
  }
  return found;
}

}  // namespace cw::mapping
