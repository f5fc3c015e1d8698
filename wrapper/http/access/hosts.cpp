#include "wrapper/http/access/hosts.hpp"

#include <arpa/inet.h>

#include "drivers/base/text.hpp"

namespace cw::http {
namespace {

bool is_made_of(std::string_view text, std::string_view marks) {
  return std::ranges::all_of(
      text, [&](char c) { return is_letter(c) || is_digit(c) || contains(marks, c); });
}

// Each proxy on the way may have added its own.
std::string_view first_of(std::string_view values) {
  return trim(take_until(values, ','));
}

}  // namespace

std::optional<std::string_view> host_in(std::string_view authority) {
  std::string_view host;
  if (authority.starts_with('[') && contains(authority, ']')) {
    host = take_until(authority, ']').substr(1);
    if (!is_made_of(host, ":.") || !contains(host, ':')) return std::nullopt;
    if (!authority.empty() && !take_until(authority, ':').empty()) return std::nullopt;
  } else {
    host = take_until(authority, ':');
    if (host.ends_with('.')) host.remove_suffix(1);
    if (host.empty() || !is_made_of(host, ".-_")) return std::nullopt;
  }
  return std::ranges::all_of(authority, is_digit) ? std::optional(host) : std::nullopt;
}

std::string_view authority_of(std::string_view url) {
  const size_t scheme_end = url.find("://");
  if (scheme_end == std::string_view::npos) return {};
  url.remove_prefix(scheme_end + 3);
  return url.substr(0, url.find_first_of("/?#"));
}

bool names_loopback(std::string_view host) {
  if (host == "127.0.0.1" || equal_ignoring_case(host, "localhost")) return true;
  const std::string name = lower(host);
  if (in_addr address{}; inet_pton(AF_INET, name.c_str(), &address) == 1)
    return ntohl(address.s_addr) >> 24U == 127;
  if (in6_addr address{}; inet_pton(AF_INET6, name.c_str(), &address) == 1) {
    return IN6_IS_ADDR_LOOPBACK(&address) ||
           (IN6_IS_ADDR_V4MAPPED(&address) && address.s6_addr[12] == 127);
  }
  return name.ends_with(".localhost");
}

// The forwarded headers shape only the links in the answer to whoever sent them, so they need no
// trust.
std::string origin_of(const Request& request) {
  std::string_view host = first_of(request.forwarded_host);
  if (!host_in(host)) host = request.host;
  std::string_view prefix = first_of(request.forwarded_prefix);
  if (!prefix.starts_with('/') || !is_made_of(prefix, "/.-_~")) prefix = {};
  if (prefix.ends_with('/')) prefix.remove_suffix(1);
  const bool is_secure = equal_ignoring_case(first_of(request.forwarded_proto), "https");
  return std::string(is_secure ? "https://" : "http://")
      .append(host.empty() ? "localhost" : host)
      .append(prefix);
}

}  // namespace cw::http
