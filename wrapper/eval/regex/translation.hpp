// Rewrites XPath's regular expressions for RE2.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace cw::eval {

// None if the pattern or the flags are malformed, which is a type error. Throws if the pattern
// asks for what we can't do, such as a back-reference or a look-ahead.
std::optional<std::string> to_re2(std::string_view pattern, std::string_view flags);

[[noreturn]] void refuse_regex(std::string_view pattern, std::string_view reason);

}  // namespace cw::eval
