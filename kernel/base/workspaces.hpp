// Working memory that the calls of one job hand on to each other.
#pragma once

#include <list>
#include <mutex>

#include "base/scratch.hpp"

namespace rimhook {

// Large buffers that are freed and taken again in changing sizes leave holes in the heap, and the
// process can come to hold several times what it uses. Here there is one buffer for each call
// that runs at once, as large as the most that was asked of it.
class Workspaces {
    using Buffers = std::list<Scratch<std::byte>>;

  public:
    // One buffer, for as long as this lives. Moving it between lists allocates nothing.
    class Loan {
      public:
        explicit Loan(Workspaces& owner) : owner_(owner) {
            const std::lock_guard lock(owner_.mutex_);
            if (owner_.idle_.empty()) owner_.idle_.emplace_front();
            held_.splice(held_.begin(), owner_.idle_, owner_.idle_.begin());
        }
        Loan(const Loan&) = delete;
        ~Loan() {
            const std::lock_guard lock(owner_.mutex_);
            owner_.idle_.splice(owner_.idle_.begin(), held_);
        }

        // As `Scratch::take`.
        template <class Item>
        std::span<Item> take(std::int64_t count) {
            constexpr std::int64_t size = sizeof(Item);
            if (count > (std::int64_t{1} << 60) / size) throw std::bad_alloc();
            return {reinterpret_cast<Item*>(held_.front().take(count * size).data()),
                    static_cast<std::size_t>(count)};
        }

      private:
        Workspaces& owner_;
        Buffers held_;
    };

  private:
    std::mutex mutex_;
    Buffers idle_;
};

}  // namespace rimhook
