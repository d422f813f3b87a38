// The real loader, with no shim before it. CTest has freed memory overwritten, so that a use of it crashes.
#include "support/devices.hpp"

#include <atomic>
#include <future>
#include <latch>

namespace clipwise::test {

TEST_CASE("Devices open and close on some threads while others name objects and label commands") {
    constexpr int rounds = 100;
    constexpr std::ptrdiff_t namer_count = 4;
    std::latch namers_ready(namer_count);
    std::atomic<int> opening = 2;
    const auto name_many = [&] {
        Result<Device> device = Device::create({.backend = Backend::vulkan});
        namers_ready.count_down();
        bool works = device.has_value();
        while (works && opening > 0) {
            const Result<Buffer> buffer = device->create_buffer({.size = 4, .name = "named"});
            CommandList commands = device->record();
            for (int group = 0; group < 500; ++group) {
                commands.push_group("labelled");
                commands.pop_group();
            }
            works = buffer && device->submit(std::move(commands));
        }
        return works;
    };
    const auto open_many = [&] {
        // The loader searches its instances newest first, and so passes these on its way to the namers'.
        namers_ready.wait();
        bool works = true;
        for (int round = 0; round < rounds; ++round) {
            works = works && Device::create({.backend = Backend::vulkan});
        }
        --opening;
        return works;
    };
    std::vector<std::future<bool>> threads;
    threads.push_back(std::async(std::launch::async, open_many));
    threads.push_back(std::async(std::launch::async, open_many));
    for (std::ptrdiff_t namer = 0; namer < namer_count; ++namer) {
        threads.push_back(std::async(std::launch::async, name_many));
    }
    for (std::future<bool>& thread : threads) {
        CHECK(thread.get());
    }
}

} // namespace clipwise::test
