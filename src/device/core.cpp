#include "device/core.hpp"

#include "backends/merge.hpp"
#include "device/recorder.hpp"

#include <algorithm>
#include <cstdio>

namespace clipwise::detail {
namespace {

// More than any sensible number of recording threads needs; it bounds the memory that idle recorders keep.
constexpr std::size_t max_idle_recorders = 64;

thread_local bool in_message = false;

tl::unexpected<Error> refuse_destroyed(std::string_view call) {
    return refuse(ErrorCode::invalid_resource, call, ": the device has been destroyed");
}

tl::unexpected<Error> refuse_nested(std::string_view call) {
    return refuse(ErrorCode::invalid_state, call, ": the device cannot be used from its on_message function");
}

} // namespace

std::function<void(std::string_view)> message_sink(std::function<void(std::string_view)> given) {
    // Shared, so that copies of the sink call one receiver.
    return [receiver = std::make_shared<decltype(given)>(std::move(given))](std::string_view message) noexcept {
        const auto print = [&] {
            std::fprintf(stderr, "clipwise: %.*s\n", static_cast<int>(message.size()), message.data());
        };
        const bool nested = std::exchange(in_message, true);
        // An exception must not unwind through the driver.
        try {
            *receiver ? (*receiver)(message) : print();
        } catch (...) {
            print();
        }
        in_message = nested;
    };
}

DeviceCore::DeviceCore(std::unique_ptr<backend::Device> opened, DeviceFacts fixed_facts)
    : facts(std::move(fixed_facts)), backend_(std::move(opened)),
      merger_(
          std::make_unique<backend::DrawMerger>(*backend_, facts.properties, facts.disk.get(), facts.merge_at_once)) {
    idle_recorders_.reserve(max_idle_recorders);
}

DeviceCore::~DeviceCore() = default;

DeviceCore* DeviceCore::open(std::unique_ptr<backend::Device> opened, DeviceFacts fixed_facts) {
    const auto core = std::make_shared<DeviceCore>(std::move(opened), std::move(fixed_facts));
    core->self_ = core;
    return core.get();
}

FormatSupport DeviceCore::support(Format format) const {
    const auto index = static_cast<std::size_t>(format);
    return index < facts.formats.size() ? facts.formats[index] : FormatSupport{};
}

Result<void> DeviceCore::check_own(const Resource* resource, std::string_view kind) const {
    if (resource == nullptr) {
        return refuse(ErrorCode::invalid_resource, "the ", kind, " is empty or was moved from");
    }
    if (resource->device.get() != this) {
        return refuse(ErrorCode::wrong_device, resource->label, " belongs to another device");
    }
    return {};
}

Result<void> DeviceCore::begin_call(std::string_view call) {
    if (closing_) {
        return refuse_destroyed(call);
    }
    if (!on_own_thread()) {
        return refuse(ErrorCode::wrong_thread, call, ": only the thread that created the device may call this");
    }
    if (in_call_.exchange(true)) {
        return closing_ ? refuse_destroyed(call) : refuse_nested(call);
    }
    if (const Result<void> entered = enter_driver(); !entered) {
        leave_driver();
        return about(call, entered.error());
    }
    destroy_retired();
    return {};
}

void DeviceCore::end_call() noexcept {
    destroy_retired();
    leave_driver();
}

void DeviceCore::leave_driver() noexcept {
    backend_->leave();
    const bool closes = std::exchange(closes_after_call_, false);
    in_call_ = false;
    if (closes) {
        close();
    }
}

Result<void> DeviceCore::begin_visit(std::string_view call) {
    const std::lock_guard lock(mutex_);
    if (closing_) {
        return refuse_destroyed(call);
    }
    if (in_message) {
        return refuse_nested(call);
    }
    ++visitors_;
    return {};
}

void DeviceCore::end_visit() noexcept {
    // Under the lock, because the core may end as soon as that is free.
    const std::lock_guard lock(mutex_);
    --visitors_;
    visitor_left_.notify_all();
}

void DeviceCore::lose(Error cause) noexcept {
    const std::lock_guard lock(mutex_);
    if (!lost_) {
        loss_ = std::move(cause);
        lost_ = true;
    }
}

void DeviceCore::link(Resource& resource, std::unique_ptr<backend::Object> object) noexcept {
    const std::lock_guard lock(mutex_);
    resource.object_ = std::move(object);
    resource.older_ = std::exchange(newest_, &resource);
    if (resource.older_ != nullptr) {
        resource.older_->newer_ = &resource;
    }
}

Result<void> DeviceCore::enter_driver() noexcept {
    try {
        Result<void> entered = backend_->enter();
        if (entered || entered.error().code == ErrorCode::invalid_state) {
            return entered;
        }
        lose(std::move(entered.error()));
    } catch (...) {
        lose(current_failure());
    }
    return {};
}

void DeviceCore::retire(Resource& resource) noexcept {
    std::unique_lock lock(mutex_);
    if (closed_) {
        lock.unlock();
        resource.remove_reference();
        return;
    }
    resource.next_retired_ = std::exchange(retired_, &resource);
    lock.unlock();
    // At once where that is allowed: a window's surface must go before the window does.
    if (on_own_thread() && !in_call_.exchange(true)) {
        if (enter_driver()) {
            destroy_retired();
        }
        leave_driver();
    }
}

void DeviceCore::destroy_retired() noexcept {
    // One at a time, because destroying a swapchain retires its textures.
    for (;;) {
        std::unique_lock lock(mutex_);
        Resource* const resource = retired_;
        if (resource == nullptr) {
            return;
        }
        retired_ = resource->next_retired_;
        (resource->newer_ != nullptr ? resource->newer_->older_ : newest_) = resource->older_;
        if (resource->older_ != nullptr) {
            resource->older_->newer_ = resource->newer_;
        }
        lock.unlock();
        resource->object_.reset();
        resource->remove_reference();
    }
}

void DeviceCore::close() noexcept {
    std::shared_ptr<DeviceCore> self;
    std::unique_lock lock(mutex_);
    closing_ = true;
    visitor_left_.wait(lock, [this] { return visitors_ == 0; });
    lock.unlock();
    // From a callback within one of its own calls, as while a query waits for a browser.
    if (on_own_thread() && in_call_) {
        closes_after_call_ = true;
        return;
    }
    // The device's own thread may be using or dropping a resource just now.
    while (in_call_.exchange(true)) {
        std::this_thread::yield();
    }
    self = std::move(self_);
    static_cast<void>(enter_driver());
    for (Resource* resource = newest_; resource != nullptr; resource = resource->older_) {
        resource->object_.reset();
    }
    merger_.reset();
    backend_->leave();
    backend_.reset();

    lock.lock();
    closed_ = true;
    Resource* retired = std::exchange(retired_, nullptr);
    idle_recorders_.clear();
    lock.unlock();
    while (retired != nullptr) {
        std::exchange(retired, retired->next_retired_)->remove_reference();
    }
}

std::unique_ptr<Recorder> DeviceCore::take_recorder() {
    const std::lock_guard lock(mutex_);
    if (idle_recorders_.empty()) {
        return std::make_unique<Recorder>();
    }
    std::unique_ptr<Recorder> recorder = std::move(idle_recorders_.back());
    idle_recorders_.pop_back();
    return recorder;
}

void DeviceCore::return_recorder(std::unique_ptr<Recorder> recorder) noexcept {
    const std::lock_guard lock(mutex_);
    if (!closed_ && idle_recorders_.size() < max_idle_recorders) {
        idle_recorders_.push_back(std::move(recorder));
    }
}

} // namespace clipwise::detail
