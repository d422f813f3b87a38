#include "fixture.hpp"
#include "support/window.hpp"

namespace clipwise::test {
namespace {

constexpr Size window_size{16, 16};

// Every level of each channel, if it has 256 pixels.
std::vector<std::uint8_t> ramp(Size size, unsigned start) {
    std::vector<std::uint8_t> bytes;
    for (unsigned pixel = start; pixel < start + size.width * size.height; ++pixel) {
        bytes.insert(bytes.end(), {static_cast<std::uint8_t>(pixel), static_cast<std::uint8_t>(255 - pixel),
                                   static_cast<std::uint8_t>(pixel * 3), 255});
    }
    return bytes;
}

Result<void> show(Device& device, Swapchain& swapchain, Size size, unsigned start = 0) {
    must(swapchain.next_frame(size));
    std::vector<std::uint8_t> bytes = ramp(size, start);
    const bool blue_first = format_info(swapchain.picture().format()).name.starts_with("bgra");
    for (std::size_t at = 0; blue_first && at < bytes.size(); at += 4) {
        std::swap(bytes[at], bytes[at + 2]);
    }
    must(device.write(swapchain.picture(), bytes));
    return swapchain.present().and_then([&] { return device.wait(); });
}

} // namespace

TEST_CASE("A window shows the picture's bytes, whichever encoding it offers") {
    const TestWindow window(window_size);
    const Shimmed shim({.window_format = GENERATE(VK_FORMAT_B8G8R8A8_UNORM, VK_FORMAT_B8G8R8A8_SRGB)});
    TestDevice device({.backend = Backend::vulkan, .display = window.display()});
    for (const Format format : {Format::rgba8_srgb, Format::rgba8_unorm, Format::bgra8_srgb, Format::bgra8_unorm}) {
        Swapchain swapchain = must(device.create_swapchain({.window = window.handle(), .format = format}));
        for (unsigned frame = 0; frame < 6; ++frame) {
            must(show(device, swapchain, window_size, frame));
            CHECK(window.shows(ramp(window_size, frame)));
        }
    }
}

TEST_CASE("A swapchain follows its window") {
    TestWindow window(window_size);
    const Shimmed shim;
    TestDevice device({.backend = Backend::vulkan, .display = window.display()});
    Swapchain swapchain = must(device.create_swapchain({.window = window.handle()}));
    must(show(device, swapchain, window_size));
    CHECK(shim->present_mode == VK_PRESENT_MODE_FIFO_KHR);

    SECTION("to a size that the application has not heard of") {
        window.resize({16, 17});
        must(show(device, swapchain, window_size, 1));
        std::vector<std::uint8_t> right = ramp(window_size, 1);
        for (int column = 0; column < 16; ++column) {
            right.insert(right.end(), {0, 0, 0, 255});
        }
        CHECK(window.shows(right));
    }
    SECTION("when it is out of date") {
        shim->once[GENERATE("vkAcquireNextImageKHR", "vkQueuePresentKHR")] = VK_ERROR_OUT_OF_DATE_KHR;
        must(show(device, swapchain, window_size, 1));
        must(show(device, swapchain, window_size, 2));
        CHECK(shim->calls["vkCreateSwapchainKHR"] == 2);
        CHECK(window.shows(ramp(window_size, 2)));
    }
    SECTION("when the window changes again as the images are made") {
        window.resize({8, 8});
        shim->once["vkCreateSwapchainKHR"] = VK_ERROR_OUT_OF_DATE_KHR;
        must(show(device, swapchain, {8, 8}, 1));
        CHECK(window.shows(ramp({8, 8}, 1)));
    }
    SECTION("and drops a frame for which there is no image") {
        shim->once["vkAcquireNextImageKHR"] = VK_TIMEOUT;
        must(show(device, swapchain, window_size, 1));
        CHECK(window.shows(ramp(window_size, 0)));
        must(show(device, swapchain, window_size, 2));
        CHECK(window.shows(ramp(window_size, 2)));
    }
    SECTION("with vsync off") {
        swapchain.set_vsync(false);
        must(show(device, swapchain, window_size, 1));
        CHECK(shim->present_mode == VK_PRESENT_MODE_IMMEDIATE_KHR);
        CHECK(window.shows(ramp(window_size, 1)));
    }
    SECTION("and reports a lost surface, after which another window works") {
        const std::string cause = GENERATE("closed", "vkAcquireNextImageKHR", "vkQueuePresentKHR");
        if (cause == "closed") {
            window.close();
        } else {
            shim->once[cause] = VK_ERROR_SURFACE_LOST_KHR;
        }
        CHECK(outcome(show(device, swapchain, window_size)) == "surface_lost");
        const TestWindow other(window_size);
        swapchain = must(device.create_swapchain({.window = other.handle()}));
        must(show(device, swapchain, window_size, 3));
        CHECK(other.shows(ramp(window_size, 3)));
        swapchain = {};
    }
}

TEST_CASE("A device with a display takes an adapter and a queue family that can present") {
    const TestWindow window(window_size);
    const Shimmed shim({.blind_gpu = true, .presenting_family = GENERATE(0U, 1U)});
    CHECK(TestDevice(Backend::vulkan).adapter().name == "Blind GPU");

    DeviceDesc desc{.backend = Backend::vulkan, .display = window.display()};
    desc.window = GENERATE(true, false) ? window.handle() : NativeWindow{};
    TestDevice device(desc);
    CHECK(device.adapter().name != "Blind GPU");
    Swapchain swapchain = must(device.create_swapchain({.window = window.handle()}));
    must(show(device, swapchain, window_size));
    CHECK(window.shows(ramp(window_size, 0)));

    desc.adapter = 0;
    const auto named = Device::create(desc);
    REQUIRE(outcome(named) == "backend_unavailable");
    CHECK(named.error().message.find("Blind GPU cannot present") != std::string::npos);
}

TEST_CASE("A window that is gone gives no swapchain") {
    TestWindow window(window_size);
    const Shimmed shim;
    TestDevice device({.backend = Backend::vulkan, .display = window.display()});
    const NativeWindow handle = window.handle();
    window.close();
    CHECK(outcome(device.create_swapchain({.window = handle})) == "surface_lost");
}

} // namespace clipwise::test
