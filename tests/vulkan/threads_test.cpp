// The real loader, with no shim before it. CTest has freed memory overwritten, so that a use of it crashes.
#include "support/devices.hpp"

#include <atomic>
#include <future>

namespace clipwise::test {

TEST_CASE("Devices open and close on some threads while another names objects and labels passes") {
    std::atomic<int> opening = 2;
    const auto open_many = [&] {
        int opened = 0;
        for (int round = 0; round < 60; ++round) {
            opened += Device::create({.backend = Backend::vulkan}) && adapters(Backend::vulkan) ? 1 : 0;
        }
        --opening;
        return opened;
    };
    // The loader searches its instances newest first, and so passes all the others on its way to this one.
    Device device = must(Device::create({.backend = Backend::vulkan}));
    auto first = std::async(std::launch::async, open_many);
    auto second = std::async(std::launch::async, open_many);
    while (opening > 0) {
        const Buffer buffer = must(device.create_buffer({.size = 4, .name = "named"}));
        CommandList commands = device.record();
        for (int group = 0; group < 500; ++group) {
            commands.push_group("labelled");
            commands.pop_group();
        }
        must(device.submit(std::move(commands)));
    }
    CHECK(first.get() == 60);
    CHECK(second.get() == 60);
}

} // namespace clipwise::test
