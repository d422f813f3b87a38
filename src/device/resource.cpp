#include "device/resource.hpp"

#include "device/core.hpp"

namespace clipwise::detail {

bool Resource::try_hold() {
    std::uint32_t holds = holds_.load(std::memory_order_relaxed);
    do {
        if (holds == 0 || dropped_.load(std::memory_order_relaxed)) {
            return false;
        }
    } while (!holds_.compare_exchange_weak(holds, holds + 1, std::memory_order_relaxed));
    return true;
}

void Resource::release() noexcept {
    if (holds_.fetch_sub(1, std::memory_order_acq_rel) == 1) {
        // A copy, since this resource may be the last thing that keeps the device's core.
        std::shared_ptr(device)->retire(*this);
    }
}

void Resource::drop() noexcept {
    dropped_.store(true, std::memory_order_relaxed);
    held_by.set(0); // Every list looks at it anew, and so finds that it has been dropped.
    release();
}

void Resource::remove_reference() noexcept {
    if (references_.fetch_sub(1, std::memory_order_acq_rel) == 1) {
        delete this;
    }
}

void drop(Resource* resource) noexcept {
    if (resource != nullptr) {
        resource->drop();
    }
}

} // namespace clipwise::detail
