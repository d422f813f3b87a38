// The right to use a device's queue, batches and memory, which one thread has at a time.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <thread>

namespace clipwise::backend::vulkan {

/// A lock that is served in order. With a plain mutex, a thread that calls without pause keeps the others out.
class Turns {
public:
    void lock() {
        std::unique_lock guard(mutex_);
        changed_.wait(guard, [this, ticket = next_++] { return serving_ == ticket; });
        holder_.store(std::this_thread::get_id(), std::memory_order_relaxed);
    }
    void unlock() {
        const std::lock_guard guard(mutex_);
        holder_.store({}, std::memory_order_relaxed);
        ++serving_;
        changed_.notify_all();
    }
    [[nodiscard]] bool mine() const { return holder_.load(std::memory_order_relaxed) == std::this_thread::get_id(); }

private:
    std::mutex mutex_;
    std::condition_variable changed_;
    std::uint64_t next_ = 0;
    std::uint64_t serving_ = 0;
    std::atomic<std::thread::id> holder_;
};

} // namespace clipwise::backend::vulkan
