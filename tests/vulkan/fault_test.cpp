#include "fixture.hpp"
#include "support/window.hpp"
#include "workload.hpp"

#include <set>

namespace clipwise::test {

TEST_CASE("When each creation or allocation fails in turn, an error comes back and nothing leaks", "[faults]") {
    const TestWindow window({8, 1});
    const DeviceDesc desc{.backend = Backend::vulkan, .display = window.display()};
    // Keeps the driver and the layer loaded.
    const Shimmed outer;
    const TestDevice resident(desc);
    const shim::State resident_state = shim::state();

    std::set<std::string> failed_calls;
    for (int successes = 0;; ++successes) {
        const Shimmed shim({.calls_until_failure = successes});
        MessageLog log;
        auto device = Device::create(log.watch(desc));
        const auto result = device ? run_workload(*device, window.handle()) : fail(device.error());
        if (shim->first_failure.empty()) {
            CHECK(outcome(result) == "success");
            break;
        }
        CAPTURE(successes, shim->first_failure);
        failed_calls.insert(shim->first_failure);
        // A batch that cannot be submitted takes the contents of resources with it.
        const bool fatal = shim->first_failure == "vkEndCommandBuffer" || shim->first_failure == "vkQueueSubmit";
        REQUIRE_FALSE(result);
        CAPTURE(result.error().message);
        CHECK(result.error().message.find("out of host memory") != std::string::npos);
        if (result.error().code == ErrorCode::device_lost) {
            CHECK(outcome(device->wait()) == "device_lost");
            continue;
        }
        CHECK_FALSE(fatal);
        CHECK(outcome(result) == "out_of_memory");
        shim->calls_until_failure = -1;
        if (device) {
            CHECK(outcome(run_workload(*device, window.handle())) == "success");
        }
    }
    // 21 kinds of creation, and 9 other calls that can run out of memory. Only validation makes a messenger.
    CHECK(failed_calls.size() == (can_validate(Backend::vulkan) ? 30 : 29));
    shim::state() = resident_state;
}

TEST_CASE("A lost device is reported by every call that waits, and a new one starts") {
    const Shimmed shim;
    const std::string call = GENERATE("vkQueueSubmit", "vkWaitForFences");
    {
        TestDevice device(Backend::vulkan);
        const Buffer buffer = must(device.create_buffer({.size = 16}));
        shim->busy = true;
        const Readback pending = must(device.read_async(buffer));
        shim->always[call] = VK_ERROR_DEVICE_LOST;
        CHECK(outcome(device.read(buffer)) == "device_lost");
        CHECK(pending.ready());
        CHECK(outcome(pending.get()) == "device_lost");
        CHECK(outcome(device.wait()) == "device_lost");
        CHECK(outcome(run_workload(device)) == "device_lost");
    }
    shim->always.clear();
    TestDevice device(Backend::vulkan);
    must(run_workload(device));
}

TEST_CASE("A readback that is polled on a lost device does not stay pending") {
    const Shimmed shim({.busy = true});
    TestDevice device(Backend::vulkan);
    const Readback pending = must(device.read_async(must(device.create_buffer({.size = 16}))));
    CHECK_FALSE(pending.ready());
    shim->always["vkWaitForFences"] = VK_ERROR_DEVICE_LOST;
    CHECK(pending.ready());
    CHECK(outcome(pending.get()) == "device_lost");
}

} // namespace clipwise::test
