#include "drivers/base/stack.hpp"

#include <pthread.h>
#include <sys/resource.h>

#include <algorithm>

namespace cw {

void ensure_stack() {
  constexpr size_t least = size_t{8} << 20U;
  rlimit own{};
  if (::getrlimit(RLIMIT_STACK, &own) == 0 && own.rlim_cur < least) {
    own.rlim_cur = std::min<rlim_t>(least, own.rlim_max);
    ::setrlimit(RLIMIT_STACK, &own);
  }
  pthread_attr_t others;
  if (::pthread_getattr_default_np(&others) != 0) return;
  size_t size = 0;
  ::pthread_attr_getstacksize(&others, &size);
  ::pthread_attr_setstacksize(&others, std::max(size, least));
  ::pthread_setattr_default_np(&others);
  ::pthread_attr_destroy(&others);
}

}  // namespace cw
