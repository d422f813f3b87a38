// The device behind Device. Resources and lists share it, so it outlives the backend, which goes with the Device.
#pragma once

#include "backends/backend.hpp"
#include "device/messages.hpp"
#include "device/resource.hpp"

#include <atomic>
#include <condition_variable>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

namespace clipwise::detail {

class Recorder;

/// What never changes about a device, so that any thread may read it.
struct DeviceFacts {
    Backend backend = Backend::vulkan;
    Convention convention;
    backend::Properties properties;
    std::vector<FormatSupport> formats; // By Format.
    WindowSystem window_system = WindowSystem::none;
    bool merge_draws = false;
    bool merge_at_once = false;
    std::shared_ptr<cache::Disk> disk; // Null without a cache.
};

/// Wraps DeviceDesc::on_message for a backend: it throws nothing, and its thread cannot make objects meanwhile.
[[nodiscard]] std::function<void(std::string_view)> message_sink(std::function<void(std::string_view)> given);

class DeviceCore {
public:
    /// A core that keeps itself alive until close().
    [[nodiscard]] static DeviceCore* open(std::unique_ptr<backend::Device> opened, DeviceFacts fixed_facts);
    DeviceCore(std::unique_ptr<backend::Device> opened, DeviceFacts fixed_facts);
    ~DeviceCore();

    const DeviceFacts facts;

    /// Only before close().
    [[nodiscard]] const std::shared_ptr<DeviceCore>& shared() const { return self_; }
    [[nodiscard]] const Capabilities& capabilities() const { return facts.properties.capabilities; }
    [[nodiscard]] const Limits& limits() const { return capabilities().limits; }
    [[nodiscard]] FormatSupport support(Format format) const;
    [[nodiscard]] bool closed() const { return closed_; }
    [[nodiscard]] std::uint64_t next_id() { return next_id_.fetch_add(1, std::memory_order_relaxed); }

    /// Checks that an argument, a `kind` such as "buffer", is a resource of this device.
    [[nodiscard]] Result<void> check_own(const Resource* resource, std::string_view kind) const;

    /// Only inside with_device().
    [[nodiscard]] backend::Device& backend() { return *backend_; }
    /// These two only inside with_device() or on_any_thread().
    [[nodiscard]] backend::DrawMerger& merger() { return *merger_; }
    [[nodiscard]] backend::Maker& maker() { return on_own_thread() ? *backend_ : backend_->other_threads(); }
    [[nodiscard]] bool on_own_thread() const { return std::this_thread::get_id() == thread_; }

    /// Gives a new resource its backend object, and returns it for an owner to take. Only where maker() may be used.
    template <class State, class Object>
    [[nodiscard]] State* adopt(std::unique_ptr<State> state, std::unique_ptr<Object> object) {
        state->native = object.get();
        link(*state, std::move(object));
        return state.release();
    }

    /// Takes a resource that nothing holds any more, on any thread.
    void retire(Resource& resource) noexcept;

    /// Waits for the calls of other threads, and destroys the backend and all its objects.
    void close() noexcept;

    // Recorders keep their memory from one list to the next. Any thread may take and return them.
    [[nodiscard]] std::unique_ptr<Recorder> take_recorder();
    void return_recorder(std::unique_ptr<Recorder> recorder) noexcept;

    // For with_device().
    [[nodiscard]] Result<void> begin_call(std::string_view call);
    void end_call() noexcept;
    template <class Work>
    [[nodiscard]] auto run_unless_lost(std::string_view call, const Work& work) -> decltype(work(*this)) {
        if (lost_) {
            return refuse(ErrorCode::device_lost, call, ": the device is lost (", loss_.message, ")");
        }
        auto result = work(*this);
        if (!result && result.error().code == ErrorCode::device_lost) {
            lose(result.error());
        }
        return result;
    }

    // For on_any_thread().
    [[nodiscard]] Result<void> begin_visit(std::string_view call);
    void end_visit() noexcept;

private:
    void lose(Error cause) noexcept;
    void link(Resource& resource, std::unique_ptr<backend::Object> object) noexcept;
    void destroy_retired() noexcept;
    /// An error means that the driver cannot be used just now. Any other failure loses the device, whose objects can
    /// still be destroyed.
    [[nodiscard]] Result<void> enter_driver() noexcept;
    void leave_driver() noexcept;

    std::shared_ptr<DeviceCore> self_;
    std::unique_ptr<backend::Device> backend_;
    std::unique_ptr<backend::DrawMerger> merger_;
    const std::thread::id thread_ = std::this_thread::get_id();
    std::atomic<std::uint64_t> next_id_ = 1;
    std::atomic<bool> closing_ = false;
    std::atomic<bool> closed_ = false; // The backend and all its objects are gone.

    std::atomic<bool> in_call_ = false; // Whoever set it may use the backend.
    bool closes_after_call_ = false;    // Only for the device's thread.
    std::atomic<bool> lost_ = false;    // Then `loss_` no longer changes.

    std::mutex mutex_; // For the rest.
    Error loss_;
    std::uint32_t visitors_ = 0; // The other threads that are making something.
    std::condition_variable visitor_left_;
    Resource* newest_ = nullptr;
    Resource* retired_ = nullptr;
    std::vector<std::unique_ptr<Recorder>> idle_recorders_;
};

/// Runs `work(core)` with the driver ready, if this thread may. No exception gets out.
template <class Work>
auto with_device(DeviceCore* core, std::string_view call, const Work& work) noexcept -> decltype(work(*core)) {
    try {
        if (core == nullptr) {
            return refuse(ErrorCode::invalid_resource, call, ": the object is empty or was moved from");
        }
        CLIPWISE_CHECK(core->begin_call(call));
        const auto end_call = [](DeviceCore* entered) { entered->end_call(); };
        const std::unique_ptr<DeviceCore, decltype(end_call)> scope(core, end_call);
        return core->run_unless_lost(call, work);
    } catch (...) {
        return fail(current_failure());
    }
}

/// The same for work that needs only the core's maker(), which every thread has.
template <class Work>
auto on_any_thread(DeviceCore* core, std::string_view call, const Work& work) noexcept -> decltype(work(*core)) {
    if (core == nullptr || core->on_own_thread()) {
        return with_device(core, call, work);
    }
    try {
        CLIPWISE_CHECK(core->begin_visit(call));
        const auto end_visit = [](DeviceCore* visited) { visited->end_visit(); };
        const std::unique_ptr<DeviceCore, decltype(end_visit)> scope(core, end_visit);
        return core->run_unless_lost(call, work);
    } catch (...) {
        return fail(current_failure());
    }
}

/// with_device() for a call on a resource, which may be empty.
template <class Work>
auto with_device_of(const Resource* resource, std::string_view call, const Work& work) noexcept {
    return with_device(resource != nullptr ? resource->device.get() : nullptr, call, work);
}

/// A backend's result, whose error gets the resource's label.
template <class Value>
Result<Value> labelled(const Resource& resource, Result<Value> result) {
    if (!result) {
        return about(resource.label, result.error());
    }
    return result;
}

/// Makes the state of a new resource and runs `build(state, id)`, which returns the backend's object.
/// Its errors get the resource's label. Only where DeviceCore::maker() may be used.
template <class State, class Build>
Result<State*> make_resource(DeviceCore& core, std::string_view kind, std::string_view name, const Build& build) {
    const std::uint64_t id = core.next_id();
    auto state = std::make_unique<State>(core.shared(), make_label(kind, name, id));
    auto object = build(*state, id);
    if (!object) {
        return about(state->label, object.error());
    }
    return core.adopt(std::move(state), std::move(*object));
}

} // namespace clipwise::detail
