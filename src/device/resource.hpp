// The lifetime that all resources share.
#pragma once

#include "backends/resources.hpp"

#include <atomic>
#include <memory>
#include <string>

namespace clipwise::detail {

class DeviceCore;

/// A value that recording threads leave on a resource, to skip work that they have done. Each writes only values of
/// its own, so a value overwritten by another thread costs time and nothing else.
class Stamp {
public:
    [[nodiscard]] bool is(std::uint64_t value) const { return value_.load(std::memory_order_relaxed) == value; }
    void set(std::uint64_t value) { value_.store(value, std::memory_order_relaxed); }

private:
    std::atomic<std::uint64_t> value_ = 0;
};

/// The backend's object lives while its owner or a command list holds the resource, and its device lives.
/// The rest, which recording reads, lives on until the last view has gone too.
class Resource {
public:
    Resource(std::shared_ptr<DeviceCore> owning_device, std::string own_label)
        : device(std::move(owning_device)), label(std::move(own_label)) {}
    Resource(const Resource&) = delete;
    Resource& operator=(const Resource&) = delete;
    virtual ~Resource() = default;

    /// Keeps the backend's object. False if the owner has dropped it.
    [[nodiscard]] bool try_hold();
    /// Ends a hold. The last one hands the resource to its device, to be destroyed on the device's thread.
    void release() noexcept;
    /// Ends the owner's hold.
    void drop() noexcept;

    void add_reference() noexcept { references_.fetch_add(1, std::memory_order_relaxed); }
    void remove_reference() noexcept;

    const std::shared_ptr<DeviceCore> device;
    const std::string label;
    Stamp held_by; // The serial of a list that holds it.

private:
    friend DeviceCore;

    std::unique_ptr<backend::Object> object_;
    std::atomic<std::uint32_t> holds_ = 1;
    std::atomic<std::uint32_t> references_ = 1; // One for all holds together, and one for each view.
    std::atomic<bool> dropped_ = false;
    // The device's lists are threaded through its resources, so that dropping one never allocates.
    Resource* newer_ = nullptr;
    Resource* older_ = nullptr;
    Resource* next_retired_ = nullptr;
};

} // namespace clipwise::detail
