// The stack that the limits on nesting count on.
#pragma once

namespace cw {

// Gives 8 MB at least to this thread and to all that start later, whatever `ulimit -s` says: where
// that is unlimited, the C library would give a thread 2 MB. Call it first in `main`.
void ensure_stack();

}  // namespace cw
