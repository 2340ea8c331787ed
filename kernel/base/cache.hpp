// A bounded cache of move lists, shared by the threads of one job.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <utility>

#include "base/base.hpp"

namespace rimhook {

template <class Value>
class MoveCache {
  public:
    explicit MoveCache(std::int64_t budget) : budget_(budget) {}

    std::int64_t budget() const { return budget_; }

    // The moves of length k at this size. The least recently used lists are dropped first.
    template <class Build>
    std::shared_ptr<const Value> get(int size, int k, Build&& build) {
        const std::shared_ptr<Slot> slot = find({size, k});
        const std::lock_guard building(slot->building);
        if (!slot->value) {
            slot->value = std::make_shared<const Value>(build());
            admit({size, k}, *slot, slot->value->bytes());
        }
        return slot->value;
    }

  private:
    using Key = std::pair<int, int>;

    struct Slot {
        std::mutex building;
        std::shared_ptr<const Value> value;
        std::int64_t bytes = 0;  // this and `used` are guarded by the cache's mutex
        std::int64_t used = 0;
    };

    std::shared_ptr<Slot> find(Key key) {
        const std::lock_guard lock(mutex_);
        auto& slot = slots_[key];
        if (!slot) slot = std::make_shared<Slot>();
        slot->used = ++clock_;
        return slot;
    }

    void admit(Key key, Slot& slot, std::int64_t bytes) {
        const std::lock_guard lock(mutex_);
        slot.bytes = bytes;
        held_ += bytes;
        while (held_ > budget_) {
            auto oldest = slots_.end();
            for (auto it = slots_.begin(); it != slots_.end(); ++it) {
                if (it->first == key || it->second->bytes == 0) continue;
                if (oldest == slots_.end() || it->second->used < oldest->second->used) oldest = it;
            }
            if (oldest == slots_.end()) return;
            held_ -= oldest->second->bytes;
            slots_.erase(oldest);
        }
    }

    const std::int64_t budget_;
    std::mutex mutex_;
    std::map<Key, std::shared_ptr<Slot>> slots_;
    std::int64_t held_ = 0;
    std::int64_t clock_ = 0;
};

}  // namespace rimhook
