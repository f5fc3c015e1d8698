// Names as lists of words, whatever their style, and how alike two of them are.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace cw::suggest {

using Words = std::vector<std::string>;

// "ShipVia", "ship_via" and "SHIP VIA" all give "ship" and "via". Digits are a word of their own.
Words split_name(std::string_view name);
// The same, each in the singular.
Words words_of(std::string_view name);

std::string glued(const Words& words);
std::string class_name(const Words& words);     // "OrderLine"
std::string property_name(const Words& words);  // "orderLine"
Words operator+(Words first, const Words& second);

// `list` is words with a space between them.
bool among(std::string_view word, std::string_view list);
bool any_among(const Words& words, std::string_view list);
Words without(Words words, std::string_view list);

// Whether they are the same when run together.
bool spell_alike(const Words& a, const Words& b);
bool begins_with(const Words& words, const Words& part);
bool ends_with(const Words& words, const Words& part);

// As "cust" does "customer", and "dept" "department".
bool abbreviates(std::string_view brief, std::string_view word);

// From 0 to 1: the share of their words that two names have in common, near misses counting less.
double similarity(const Words& a, const Words& b);

// What a key's name says of the thing that it identifies: "customer" for "customer_no",
// "CustomerID" and "id_customer".
struct Stem {
  Words words;
  bool is_marked = false;  // a word such as "id" was taken off
};
// "custid" has two, since "paid" looks the same.
std::vector<Stem> stems_of(const Words& name);
bool looks_like_key(const Words& name);

}  // namespace cw::suggest
