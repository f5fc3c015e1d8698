// What each verb does. They throw to fail.
#pragma once

#include "wrapper/cli/arguments.hpp"

namespace cw::cli {

void run_schema(const Arguments& arguments);
void run_dump(const Arguments& arguments);
void run_query(const Arguments& arguments);
void run_serve(const Arguments& arguments);
void run_attach(const Arguments& arguments);
void run_detach(const Arguments& arguments);

}  // namespace cw::cli
