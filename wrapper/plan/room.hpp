// The limits on the size of a query's plan. Plans that we make for ourselves, as for a dump, have
// none.
#pragma once

#include "wrapper/plan/node.hpp"

namespace cw::plan {

// Roughly the bytes that each holds.
size_t size_of(const Condition& condition);
size_t size_of(const Block& block);
size_t size_of(const std::vector<Block>& blocks);

// What a plan in the making may still grow by. To pass it is an eval::Failure.
class Room {
 public:
  // While it lives, what is planned has the room of one query to itself.
  class Apart {
   public:
    Apart(Room& room, const RuleIndex& index);
    Apart(const Apart&) = delete;
    Apart& operator=(const Apart&) = delete;
    ~Apart() { room_.left_ = before_; }

   private:
    Room& room_;
    std::optional<size_t> before_;
  };

  // Hears what the plan has taken so far, and may throw.
  std::function<void(size_t bytes)> on_growth = [](size_t) {};

  void require(size_t bytes) const;
  void take(size_t bytes);
  // For something that replaces what had the size `before`.
  void take_growth(size_t before, size_t after) { take(after - std::min(before, after)); }
  // A solution has a place for each of the query's `variables`.
  void take(const Node& node, size_t variables);

  // As `split_fans`, which can multiply a block without end. The caller takes room for what it
  // keeps.
  std::vector<Block> split(Block block, const Variables& variables) const;

 private:
  size_t whole_ = 0;
  std::optional<size_t> left_;
};

}  // namespace cw::plan
