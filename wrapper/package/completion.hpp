// Scripts that complete the command line, made from the table of verbs and options.
#pragma once

#include <string>

namespace cw::package {

std::string bash_completion();
std::string zsh_completion();
std::string fish_completion();

}  // namespace cw::package
