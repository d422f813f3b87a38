// Devices for tests: validation is on, and any message from it fails the test.
#pragma once

#include "support/catch.hpp"
#include "support/drivers.hpp"
#include "support/results.hpp"

#include <clipwise/device.hpp>

#include <memory>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

namespace clipwise::test {

/// Collects validation messages, and fails the test with them when it is destroyed.
class MessageLog {
public:
    MessageLog() = default;
    MessageLog(const MessageLog&) = delete;
    MessageLog& operator=(const MessageLog&) = delete;
    ~MessageLog() {
        INFO(text_);
        CHECK(text_.empty());
    }

    /// The description with validation on, its messages sent here, any tier, and merging from the first list on. The
    /// log must outlive the device.
    DeviceDesc watch(DeviceDesc desc) {
        desc.merge_at_once = true;
        desc.allow_lower_tier = true;
        desc.validation = can_validate(desc.backend);
        desc.on_message = [this](std::string_view message) {
            const std::lock_guard lock(mutex_);
            text_.append(message).append("\n");
        };
        return desc;
    }

private:
    std::mutex mutex_;
    std::string text_;
};

/// A device that must start and must stay silent, to its very end.
class TestDevice : private MessageLog, public Device {
public:
    explicit TestDevice(const DeviceDesc& desc) : Device(must(Device::create(watch(desc)))) {}
    explicit TestDevice(Backend backend) : TestDevice(DeviceDesc{.backend = backend}) {}
};

/// Each tested backend in turn: the test case runs once for each.
inline Backend each_backend() {
    REQUIRE(!tested_backends().empty());
    return GENERATE(from_range(tested_backends()));
}

} // namespace clipwise::test
