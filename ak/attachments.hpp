// The list of attached files: the owl:imports lines of NAME.ak.ttl, a file that users also edit.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace cw::ak {

// Where the list of the source called `source_name` is, or would be. Any name is safe.
std::filesystem::path attachment_list(const std::filesystem::path& directory,
                                      const std::string& source_name);

// The local files that `list` imports, as paths from the working directory, whether or not they
// exist. None if there is no list.
std::vector<std::filesystem::path> attached_files(const std::filesystem::path& list);

// Each of these changes the list whole or not at all, and leaves the rest of its bytes alone.

// Returns the files that were not attached before.
std::vector<std::filesystem::path> attach(const std::filesystem::path& list,
                                          const std::vector<std::filesystem::path>& files);
// Throws if one of `files` is not attached.
void detach(const std::filesystem::path& list, const std::vector<std::filesystem::path>& files);

}  // namespace cw::ak
