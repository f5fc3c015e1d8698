// The memory that one query's operators may hold.
#pragma once

#include <algorithm>
#include <span>

#include "drivers/base/error.hpp"
#include "wrapper/eval/solution.hpp"

namespace cw::exec {

class OutOfBudget : public Error {
 public:
  using Error::Error;
};

// The queries that run now hold all the memory that they may between them.
class Overloaded : public Error {
 public:
  using Error::Error;
};

class Budget {
 public:
  // For all the budgets of the process together. Each has its first megabyte whatever the rest
  // hold.
  static void limit_all(size_t bytes);
  static size_t held_by_all();

  // One that only the limit of all bounds.
  Budget();
  explicit Budget(size_t limit) : limit_(limit) {}
  Budget(const Budget&) = delete;
  Budget& operator=(const Budget&) = delete;
  ~Budget();

  size_t limit() const { return limit_; }

  // What one operator holds, given back when it ends.
  class Share {
   public:
    // `purpose` completes "The query needs more memory ...".
    Share(Budget& budget, const char* purpose) : budget_(budget), purpose_(purpose) {}
    Share(const Share&) = delete;
    Share& operator=(const Share&) = delete;
    ~Share() { clear(); }

    void add(size_t bytes);
    void raise_to(size_t bytes) { add(bytes - std::min(bytes, held_)); }
    void clear();
    size_t held() const { return held_; }

   private:
    Budget& budget_;
    const char* purpose_;
    size_t held_ = 0;
  };

 private:
  void draw();

  size_t limit_;
  const char* option_ = "--max-memory";  // which sets the limit
  size_t used_ = 0;
  size_t drawn_ = 0;  // from what all share
};

// Roughly, with the allocator's overhead.
size_t bytes_of(std::span<const eval::Value> values);

}  // namespace cw::exec
