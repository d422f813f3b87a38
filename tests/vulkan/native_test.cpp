#include "own_commands.hpp"

#include <thread>

namespace clipwise::test {

TEST_CASE("The application's own commands see the library's writes, and the library sees theirs") {
    const Shimmed shim;
    TestDevice device(Backend::vulkan);
    const std::vector<std::uint8_t> texel{1, 2, 3, 4};
    const Buffer buffer = must(device.create_buffer({.data = texel}));
    const Texture texture = must(device.create_texture({.size = {1, 1}}));
    VkBuffer own_buffer = must(native::vulkan_buffer(device, buffer));
    const native::VulkanTexture own_texture = must(native::vulkan_texture(device, texture));
    CHECK(own_texture.format == VK_FORMAT_R8G8B8A8_SRGB);

    const auto copy = [&](const native::VulkanDevice& vk, VkCommandBuffer commands) {
        const VkBufferImageCopy region{.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                                       .imageExtent = {1, 1, 1}};
        CALL(vkCmdCopyBufferToImage)(commands, own_buffer, own_texture.image, own_texture.layout, 1, &region);
    };
    submit_own(device, copy, [&] { CHECK(must(device.read(texture)) == texel); });
}

TEST_CASE("Validation reports a missing barrier to on_message", "[validation]") {
    if (!can_validate(Backend::vulkan)) {
        WARN("Left out: there is no validation layer here.");
        return;
    }
    const Shimmed shim;
    std::string messages;
    Device device = must(Device::create({.backend = Backend::vulkan,
                                         .validation = true,
                                         .on_message = [&](std::string_view message) { messages += message; }}));
    const Buffer buffer = must(device.create_buffer({.size = 16, .name = "twice written"}));
    VkBuffer handle = must(native::vulkan_buffer(device, buffer));
    const auto race = [&](const native::VulkanDevice& vk, VkCommandBuffer commands) {
        CALL(vkCmdFillBuffer)(commands, handle, 0, 16, 1);
        CALL(vkCmdFillBuffer)(commands, handle, 0, 16, 2);
    };
    submit_own(device, race, [] {});
    CHECK(messages.find("SYNC-HAZARD-WRITE") != std::string::npos);
    CHECK(messages.find("twice written") != std::string::npos);
    CHECK(messages.find("VUID") == std::string::npos);
}

TEST_CASE("Native handles are refused for the wrong object") {
    const Shimmed shim;
    TestDevice device(Backend::vulkan);
    CHECK(outcome(native::vulkan_buffer(device, {})) == "invalid_resource");
    TestDevice other(each_backend());
    CHECK(outcome(native::vulkan_texture(device, must(other.create_texture({.size = {1, 1}})))) == "wrong_device");
    CHECK(outcome(native::vulkan_device(other)) == (other.backend() == Backend::vulkan ? "success" : "unsupported"));
}

TEST_CASE("Another thread gets its own errors, and keeps off a queue that the application has") {
    const Shimmed shim;
    TestDevice device(Backend::vulkan);
    const auto make = [&] {
        Result<Buffer> made;
        std::thread([&] { made = device.create_buffer({.size = std::uint64_t{33} << 20}); }).join();
        return outcome(made);
    };
    CHECK(make() == "success");
    CHECK(shim->calls["vkQueueSubmit"] == 1);

    must(native::vulkan_device(device));
    shim->calls.clear();
    CHECK(make() == "success");
    shim->always["vkCreateBuffer"] = VK_ERROR_OUT_OF_DEVICE_MEMORY;
    CHECK(make() == "out_of_memory");
    CHECK(shim->calls["vkQueueSubmit"] == 0);
    CHECK(device.wait());
}

} // namespace clipwise::test
