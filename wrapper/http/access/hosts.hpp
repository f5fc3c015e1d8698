// Host names as requests give them, and the address at which a client reached us.
#pragma once

#include "wrapper/http/message.hpp"

namespace cw::http {

// Of "name", "name:port" or "[::1]:port", without the port, brackets or a final dot. Nothing if it
// is none of those.
std::optional<std::string_view> host_in(std::string_view authority);
// Empty if it has none.
std::string_view authority_of(std::string_view url);
// Whether it means this machine whatever a name server says.
bool names_loopback(std::string_view host);

// Such as "http://127.0.0.1:2020", or behind a proxy that says so "https://example.org/data".
std::string origin_of(const Request& request);

}  // namespace cw::http
