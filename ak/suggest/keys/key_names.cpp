#include "ak/suggest/keys/key_names.hpp"

#include <fmt/core.h>

namespace cw::suggest {
namespace {

constexpr std::string_view joining_words = "via by to from for of in at on with";
// Such a column holds a quantity or a description of the thing that it names, and not its key.
constexpr std::string_view measure_words =
    "count cnt qty quantity total sum amount price cost size length weight year age rating score "
    "level rank percent rate name title description desc date time status type flag limit max min "
    "num number no";

// These tell apart two links to one table.
constexpr std::string_view end_words =
    "a b old new src dst source target origin destination left right home away in out";

// The parts that people play, and what the tables of such people are called.
struct Cast {
  std::string_view roles;
  std::string_view tables;
};
constexpr std::string_view anyone = "person user member account contact party";
constexpr std::array casts{
    Cast{"rep representative salesperson salesman salesrep agent manager mgr supervisor boss clerk "
         "cashier technician engineer assignee assigned approver handler head lead "
         "operator driver employee staff",
         "employee emp staff personnel worker"},
    Cast{"buyer client purchaser payer guest borrower holder tenant passenger",
         "customer client patron"},
    Cast{"owner author creator editor sender recipient receiver reviewer reporter poster follower "
         "followee friend",
         "employee emp staff"},
    Cast{"teacher instructor tutor lecturer advisor adviser",
         "teacher instructor professor faculty staff"},
    Cast{"doctor physician", "doctor physician staff"},
    Cast{"student patient customer", ""},
    Cast{"vendor seller", "supplier"},
    Cast{"supplier", "vendor"},
};

bool abbreviates_words(const Words& brief, const Words& words) {
  if (brief.size() != words.size())
    return brief.size() == 1 && glued(words).starts_with(brief[0]) &&
           brief[0].size() > words[0].size() + 1;
  for (size_t i = 0; i < brief.size(); ++i) {
    if (brief[i] != words[i] && !abbreviates(brief[i], words[i])) return false;
  }
  return true;
}

// Names that are run together, as "shipcustomer" is, end in a word too.
bool ends_in(const Words& words, const Words& part) {
  return ends_with(words, part) ||
         (words.size() == 1 && glued(part).size() >= 5 && words[0].ends_with(glued(part)));
}

// For a name that had a mark such as "id".
double marked_stem_names(const Words& stem, const Words& table) {
  if (ends_in(stem, table)) return among(stem[0], measure_words) ? 0 : 0.8;
  if (abbreviates_words(stem, table)) return 0.7;
  if (abbreviates_words(table, stem)) return 0.65;
  if (ends_in(table, stem)) return 0.62;
  if (begins_with(stem, table)) return among(stem.back(), end_words) ? 0.7 : 0;
  if (stem.size() > 1 && table.size() == 1 && abbreviates(stem.back(), table[0])) return 0.55;
  return begins_with(table, stem) ? 0.5 : 0;
}

double bare_stem_names(const Words& stem, const Words& table) {
  if (ends_in(stem, table)) return among(stem[0], measure_words) ? 0 : 0.6;
  if (abbreviates_words(stem, table)) return glued(stem).size() > 3 ? 0.5 : faint;
  return ends_in(table, stem) ? faint : 0;
}

double stem_names(const Stem& stem, const Words& table) {
  if (stem.words.empty() || table.empty()) return 0;
  if (spell_alike(stem.words, table)) return stem.is_marked ? 0.95 : 0.85;
  // "from_airport", and abbreviated "ship_via".
  const Words noun = without(stem.words, joining_words);
  if (noun == table) return 0.8;
  const bool is_joined = !noun.empty() && noun != stem.words && abbreviates_words(noun, table);
  return std::max(is_joined ? 0.55 : 0, stem.is_marked ? marked_stem_names(stem.words, table)
                                                       : bare_stem_names(stem.words, table));
}

// "type_id" of "product", for the table "product_type".
double names_with_own_table(const Table& child, const Words& column, const Table& parent) {
  double best = 0;
  for (const Stem& stem : stems_of(column)) {
    if (!stem.words.empty() && glued(child.words + stem.words) == glued(parent.words))
      best = stem.is_marked ? 0.96 : 0.86;
  }
  return best;
}

double plays_a_role(const Words& column, const Table& parent) {
  const Stem stem = stems_of(column).back();
  Words words = without(stem.words, joining_words);
  if (words.empty()) return 0;
  // Whatever was done, someone did it.
  if (stem.words.back() == "by" && !among(words.back(), "order ordered sort group"))
    words = {"creator"};
  double best = 0;
  for (const Cast& cast : casts) {
    if (!among(words.back(), cast.roles)) continue;
    const bool is_of_people = cast.tables != "supplier" && cast.tables != "vendor";
    if (among(glued(parent.words), cast.tables)) best = std::max(best, 0.52);
    if (is_of_people && among(glued(parent.words), anyone))
      best = std::max(best, among(glued(parent.words), "person user") ? 0.54 : 0.47);
    if (cast.roles.starts_with("rep") && among(glued(parent.words), cast.tables)) best = 0.56;
  }
  return best;
}

// Whether the key has a name that only it would have: "isbn" and "custkey", but not "id".
bool is_telling(const Words& key) {
  return looks_like_key(key) && !stems_of(key).back().words.empty();
}

// The child's own key, which has the parent's key's name.
Hint shared_key_hint(const Table& child, const Table& parent) {
  const std::string own = glued(child.words);
  const std::string other = glued(parent.words);
  if (own != other &&
      (ends_in(child.words, parent.words) || begins_with(child.words, parent.words)))
    return {0.6, fmt::format("The two keys have one name, and {} is named after {}.", child.label,
                             parent.label)};
  if (plays_a_role(child.words, parent) > 0 && among(other, "person party"))
    return {0.5, fmt::format("The two keys have one name, and {} sounds like a kind of {}.",
                             child.label, parent.label)};
  return {};
}

// A key that is not the primary one must be named in full: "country_code" for "country.code".
Hint other_key_hint(const Words& words, const Table& parent, size_t target) {
  const Words key = parent.own_words(target);
  if (ends_in(words, parent.words + key) || (words == key && is_telling(key)))
    return {0.9, fmt::format("It is named after {}.", parent.label_of({target}))};
  if (const double strength = names_table(words, parent); strength >= 0.8)
    return {strength - 0.06, fmt::format("It is named after {}.", parent.label)};
  return {};
}

Hint own_table_hint(const Words& column, const Table& table, const Words& key) {
  if (names_a_superior(column)) return {0.75, "It is named as a link to the row above would be."};
  const bool extends_key = is_telling(key) && ends_in(column, key);
  if (extends_key || (looks_like_key(column) && names_table(column, table) == 0.8))
    return {0.7, "It is named after its own table."};
  const Stem stem = stems_of(column).back();
  if (stem.is_marked &&
      among(glued(stem.words),
            "spouse next prev previous predecessor successor duplicateof replyto"))
    return {0.55, "It is named as a link to a row of its own kind would be."};
  return {};
}

}  // namespace

double names_table(const Words& column, const Table& table) {
  double best = 0;
  for (const Stem& stem : stems_of(column)) best = std::max(best, stem_names(stem, table.words));
  return best;
}

bool names_a_superior(const Words& column) {
  return std::ranges::any_of(stems_of(column), [](const Stem& stem) {
    return among(glued(stem.words), "reportto reportsto partof") ||
           any_among(stem.words,
                     "parent manager mgr boss supervisor superior father mother super mentor");
  });
}

Hint hint_of(const Table& child, size_t column, const Table& parent, size_t target) {
  const Words& words = child.columns[column].words;
  const Words& key = parent.columns[target].words;
  const bool is_own_key = child.key == db::Key{column};
  // "items" is a count of them, unless the key is called so too.
  if (child.columns[column].is_plural && child.columns[column].form == db::Type::integer &&
      !looks_like_key(words) && words != key)
    return {};
  if (child.index == parent.index)
    return parent.key != db::Key{target} || is_own_key ? Hint()
                                                       : own_table_hint(words, parent, key);
  if (parent.key != db::Key{target})
    return is_own_key ? Hint() : other_key_hint(words, parent, target);

  Hint best;
  const auto consider = [&](double strength, const char* pattern) {
    if (strength > best.strength)
      best = {strength, fmt::format(fmt::runtime(pattern), parent.label)};
  };
  const double named =
      std::max(names_table(words, parent), names_table(child.own_words(column), parent) - 0.02);
  consider(std::max(named, names_with_own_table(child, words, parent)),
           named >= 0.8 ? "It is named after {}." : "Its name is like that of {}.");
  if (ends_in(words, parent.words + key)) consider(0.9, "It is named after {} and its key.");
  if (is_telling(key) && glued(words) == glued(key))
    consider(0.88, "It has the name of the key of {}.");
  if (is_telling(key) && ends_in(words, key))
    consider(0.72, "Its name ends in that of the key of {}.");
  if (!is_own_key) {
    if (!looks_like_key(key) && glued(words) == glued(key) && !any_among(key, measure_words))
      consider(0.6, "It has the name of the key of {}.");
    consider(plays_a_role(words, parent), "It names a part that a row of {} could play.");
    return best;
  }
  // A table's own key mostly refers to nothing, whatever else is called so.
  if (!child.is_view() && names_table(words, child) >= std::max(named, 0.9)) return {};
  if (best.strength >= 0.8) return best;
  return glued(words) == glued(key) ? shared_key_hint(child, parent) : Hint();
}

}  // namespace cw::suggest
