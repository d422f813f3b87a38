// Batches of commands in flight, and the objects that wait for them before they are destroyed.
#pragma once

#include "backends/vulkan/allocator.hpp"
#include "backends/vulkan/turns.hpp"

namespace clipwise::backend::vulkan {

/// Counts batches from 1, in the order in which they are submitted and complete.
using Serial = std::uint64_t;

/// What a batch that presents waits for before its transfers, and signals at its end.
struct Semaphores {
    VkSemaphore wait = VK_NULL_HANDLE;
    VkSemaphore signal = VK_NULL_HANDLE;
};

class Queue {
public:
    using Destroy = void (*)(const Context&, std::uint64_t handle);

    Queue(const Context& device, Allocator& memory) : context(device), allocator(memory) {}
    Queue(const Queue&) = delete;
    Queue& operator=(const Queue&) = delete;
    ~Queue();

    /// Starts a batch unless one is open. That waits only if the GPU is max_batches behind.
    [[nodiscard]] Result<void> open();
    [[nodiscard]] bool is_open() const { return open_ != nullptr; }
    /// Of the open batch.
    [[nodiscard]] VkCommandBuffer commands() const { return open_->commands; }
    /// Submits the open batch, if there is one.
    [[nodiscard]] Result<void> submit(Semaphores semaphores = {});

    /// That of the open batch, or else of the next one.
    [[nodiscard]] Serial current() const { return submitted_ + 1; }
    [[nodiscard]] Serial submitted() const { return submitted_; }
    /// As of the last poll(), wait() or open().
    [[nodiscard]] Serial completed() const { return completed_; }
    [[nodiscard]] Result<void> poll();
    /// For a batch that has been submitted.
    [[nodiscard]] Result<void> wait(Serial serial);

    /// These free an object once all that has been recorded so far is complete. Only the first may come out of turn,
    /// for an object that has never been used.
    void retire(Destroy destroy, std::uint64_t handle);
    void retire(const Allocation& allocation);

    /// Gives up on the device: recorded work is missing, so nothing is known of what resources hold.
    [[nodiscard]] Error lose(const Error& cause);

    const Context& context;
    Allocator& allocator;
    Turns turns;

private:
    struct Batch {
        VkCommandPool pool = VK_NULL_HANDLE;
        VkCommandBuffer commands = VK_NULL_HANDLE;
        VkFence fence = VK_NULL_HANDLE;
        Serial serial = 0;
    };
    struct Retired {
        Serial serial;
        Destroy destroy;
        std::uint64_t handle;
        Allocation allocation;
    };
    static constexpr std::size_t min_batches = 3;
    static constexpr std::size_t max_batches = 16;

    [[nodiscard]] Result<void> add_batch();
    [[nodiscard]] Result<void> create(Batch& batch) const;
    void dismantle(const Batch& batch) const;
    [[nodiscard]] Result<void> advance(Serial serial, std::uint64_t timeout);
    void defer(Retired object);
    void free(const Retired& object);

    std::vector<Batch> batches_; // From the oldest to the newest.
    Batch* open_ = nullptr;
    Serial submitted_ = 0;
    Serial completed_ = 0;
    std::vector<Retired> retired_;
    std::optional<Error> lost_;
};

} // namespace clipwise::backend::vulkan
