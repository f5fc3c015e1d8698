// Works through numbered tasks with a thread for each session.
#pragma once

#include <span>

#include "drivers/source.hpp"

namespace cw::dump {

// `worker` is the index of the session that it is to use.
using Task = std::function<void(size_t task, size_t worker)>;

// Starts the tasks from `first` up to `end` in order. At the first failure it calls `cancel`, stops
// the sessions' statements, waits for the other tasks and throws that failure.
void share_out(size_t first, size_t end, std::span<db::Session> sessions, const Task& work,
               const std::function<void()>& cancel);

// What tasks that share out a dump may hold while they wait for their turn.
size_t allowance_for(size_t workers);

}  // namespace cw::dump
