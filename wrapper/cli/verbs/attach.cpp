// The verbs `attach` and `detach`.
#include "ak/attachments.hpp"
#include "drivers/base/text.hpp"
#include "wrapper/cli/console.hpp"
#include "wrapper/cli/graph_settings.hpp"
#include "wrapper/cli/verbs/verbs.hpp"

namespace cw::cli {

namespace fs = std::filesystem;

void run_attach(const Arguments& arguments) {
  GraphSettings settings = graph_settings(arguments);
  const fs::path list = attachment_list(arguments, settings);
  const std::vector<fs::path> files(arguments.operands.begin(), arguments.operands.end());
  if (files.empty()) {
    const std::vector<fs::path> attached = ak::attached_files(list);
    for (const fs::path& file : attached) write_to_stdout(file.string() + "\n");
    if (attached.empty()) note("nothing is attached in " + list.string());
    return;
  }
  // The check is the very load that every later run will do.
  settings.knowledge_files.insert(settings.knowledge_files.end(), files.begin(), files.end());
  load_graph(std::move(settings));
  const std::vector<fs::path> added = ak::attach(list, files);
  for (const fs::path& file : files) {
    note(file.string() +
         (contains(added, file) ? " is now attached in " : " was already attached in ") +
         list.string());
  }
}

void run_detach(const Arguments& arguments) {
  if (arguments.operands.empty())
    throw UsageError("name the files to detach; attach alone lists them");
  const fs::path list = attachment_list(arguments, graph_settings(arguments));
  ak::detach(list, {arguments.operands.begin(), arguments.operands.end()});
  for (const std::string& file : arguments.operands)
    note(file + " is no longer attached in " + list.string());
}

}  // namespace cw::cli
