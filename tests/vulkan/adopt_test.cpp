// Devices on the application's own VkDevice, and images of the application's.
#include "own_commands.hpp"
#include "support/scenes.hpp"
#include "support/window.hpp"
#include "workload.hpp"

namespace clipwise::test {
namespace {

using Words = std::vector<std::uint32_t>;

// A VkDevice of the application's own. Its instance is lent by a device that listens to the validation layer.
class OwnDevice {
public:
    OwnDevice(const native::VulkanDevice& lender, const native::VulkanEnabled& enabled) : vk(lender) {
        constexpr float priority = 1;
        const VkDeviceQueueCreateInfo queue{
            VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, nullptr, 0, vk.queue_family, 1, &priority};
        const VkDeviceCreateInfo create{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                        .pNext = &enabled.features,
                                        .queueCreateInfoCount = 1,
                                        .pQueueCreateInfos = &queue,
                                        .enabledExtensionCount =
                                            static_cast<std::uint32_t>(enabled.device_extensions.size()),
                                        .ppEnabledExtensionNames = enabled.device_extensions.data()};
        REQUIRE(CALL(vkCreateDevice)(vk.physical_device, &create, nullptr, &vk.device) == VK_SUCCESS);
        CALL(vkGetDeviceQueue)(vk.device, vk.queue_family, 0, &vk.queue);
    }
    OwnDevice(const OwnDevice&) = delete;
    OwnDevice& operator=(const OwnDevice&) = delete;
    ~OwnDevice() {
        for (const auto& [image, memory] : images_) {
            CALL(vkDestroyImage)(vk.device, image, nullptr);
            CALL(vkFreeMemory)(vk.device, memory, nullptr);
        }
        CALL(vkDestroyDevice)(vk.device, nullptr);
    }

    // A column of two sRGB texels.
    native::VulkanImage image(VkImageUsageFlags usage) {
        const VkImageCreateInfo create{.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                       .imageType = VK_IMAGE_TYPE_2D,
                                       .format = VK_FORMAT_R8G8B8A8_SRGB,
                                       .extent = {1, 2, 1},
                                       .mipLevels = 1,
                                       .arrayLayers = 1,
                                       .samples = VK_SAMPLE_COUNT_1_BIT,
                                       .usage = usage};
        auto& [made, memory] = images_.emplace_back();
        REQUIRE(CALL(vkCreateImage)(vk.device, &create, nullptr, &made) == VK_SUCCESS);
        VkMemoryRequirements needs{};
        CALL(vkGetImageMemoryRequirements)(vk.device, made, &needs);
        const VkMemoryAllocateInfo allocate{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size, 0};
        REQUIRE(CALL(vkAllocateMemory)(vk.device, &allocate, nullptr, &memory) == VK_SUCCESS);
        REQUIRE(CALL(vkBindImageMemory)(vk.device, made, memory, 0) == VK_SUCCESS);
        return {made, create.format, usage};
    }

    native::VulkanDevice vk;

private:
    std::vector<std::pair<VkImage, VkDeviceMemory>> images_;
};

constexpr VkImageSubresourceRange one_color{VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};

Result<Submission> clear(Device& device, const Texture& target, Color color) {
    CommandList commands = device.record();
    commands.render_pass({.color = {{.target = target, .clear = color}}}).end();
    return device.submit(std::move(commands));
}

} // namespace

TEST_CASE("On a device with no feature enabled, every scene passes or is refused by name", "[.][adopted-scenes]") {
    const Shimmed shim;
    TestDevice lender(Backend::vulkan);
    const native::VulkanDevice lent = must(native::vulkan_device(lender));
    // The extensions give nothing without their features, but for leaving read-only depth untouched. Validation needs
    // that.
    const native::VulkanEnabled enabled{.device_extensions =
                                            must(native::recommended_vulkan_features(lent)).device_extensions};
    const OwnDevice own(lent, enabled);
    Device device =
        must(native::adopt_vulkan_device(own.vk, enabled, {.convention = Convention::opengl(), .merge_at_once = true}));
    CHECK_FALSE(device.capabilities().native_clip);
    const std::set<std::string> lacking = check_scenes(device);
    CHECK(lacking.contains("wireframe"));
    CHECK_FALSE(lacking.contains("lit_cubes"));
}

TEST_CASE("A device with all that the library recommends can do what one of its own can") {
    const Shimmed shim;
    const DeviceDesc desc{.backend = Backend::vulkan, .convention = Convention::opengl(), .merge_at_once = true};
    TestDevice lender(desc);
    const native::VulkanDevice lent = must(native::vulkan_device(lender));
    native::VulkanEnabled recommended =
        must(native::recommended_vulkan_features({lent.instance, lent.physical_device}));
    recommended.instance_extensions = {VK_EXT_DEBUG_UTILS_EXTENSION_NAME};
    const OwnDevice own(lent, recommended);
    Device device = must(native::adopt_vulkan_device(own.vk, recommended, desc));
    const Capabilities& can = device.capabilities();
    CHECK(can.native_clip == lender.capabilities().native_clip);
    CHECK(can.multi_draw == lender.capabilities().multi_draw);
    CHECK(can.wireframe == lender.capabilities().wireframe);
    CHECK(can.native_layer == lender.capabilities().native_layer);
    CHECK(can.float16 == lender.capabilities().float16);
    CHECK(can.limits.max_views == lender.capabilities().limits.max_views);
    CHECK(must(run_workload(device)).merged_draws != 0);
    CHECK(must(native::vulkan_device(device)).queue == own.vk.queue);
}

TEST_CASE("Features count in the structures of core versions too") {
    const Shimmed shim;
    TestDevice lender(Backend::vulkan);
    native::VulkanDevice vk = must(native::vulkan_device(lender));
    const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .apiVersion = VK_API_VERSION_1_2};
    const VkInstanceCreateInfo create{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                      .pApplicationInfo = &application};
    vk.instance = VK_NULL_HANDLE;
    REQUIRE(CALL(vkCreateInstance)(&create, nullptr, &vk.instance) == VK_SUCCESS);
    std::uint32_t count = 1;
    REQUIRE(CALL(vkEnumeratePhysicalDevices)(vk.instance, &count, &vk.physical_device) >= 0);
    {
        VkPhysicalDeviceVulkan11Features core{.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_FEATURES,
                                              .multiview = VK_TRUE};
        native::VulkanEnabled enabled{.api_version = VK_API_VERSION_1_2};
        enabled.features.pNext = &core;
        enabled.features.features.depthClamp = VK_TRUE;
        const OwnDevice own(vk, enabled);
        const Device device = must(native::adopt_vulkan_device(own.vk, enabled));
        CHECK(device.capabilities().native_multiview);
        CHECK(device.capabilities().depth_clamp);
        CHECK_FALSE(device.capabilities().independent_blend);
    }
    CALL(vkDestroyInstance)(vk.instance, nullptr);
}

TEST_CASE("An adopted device presents if the application enabled that") {
    const Shimmed shim;
    const TestWindow window({8, 8});
    TestDevice lender(DeviceDesc{.backend = Backend::vulkan, .display = window.display()});
    native::VulkanEnabled enabled{.device_extensions = {VK_KHR_SWAPCHAIN_EXTENSION_NAME}};
    const OwnDevice own(must(native::vulkan_device(lender)), enabled);
    const DeviceDesc desc{.display = window.display()};
    check_error(native::adopt_vulkan_device(own.vk, enabled, desc), ErrorCode::invalid_argument, "VK_KHR_surface");
    enabled.instance_extensions = {VK_KHR_SURFACE_EXTENSION_NAME, window.display().system == WindowSystem::x11
                                                                      ? "VK_KHR_xlib_surface"
                                                                      : "VK_KHR_win32_surface"};
    Device device = must(native::adopt_vulkan_device(own.vk, enabled, desc));
    must(run_workload(device, window.handle()));
    CHECK(shim->calls["vkQueuePresentKHR"] != 0);
    enabled.device_extensions.clear();
    check_error(native::adopt_vulkan_device(own.vk, enabled, desc), ErrorCode::invalid_argument, "VK_KHR_swapchain");
}

TEST_CASE("The application's images go back and forth, in the layouts that it names") {
    const Shimmed shim;
    TestDevice lender(Backend::vulkan);
    OwnDevice own(must(native::vulkan_device(lender)), {});
    Device device = must(native::adopt_vulkan_device(own.vk, {}));
    const native::VulkanImage theirs = own.image(VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
    native::VulkanImage copy = own.image(VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT);
    const Texture target =
        must(native::wrap_vulkan_image(device, theirs, {.size = {1, 2}, .usage = TextureUsage::target}));
    must(clear(device, target, {0.2f, 0, 1, 1}));
    constexpr VkImageLayout from = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    CHECK(must(native::vulkan_texture_in(device, target, from)).image == theirs.image);

    copy.layout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
    const auto transition = [](const native::VulkanDevice& vk, VkCommandBuffer commands, VkImage image,
                               VkImageLayout before, VkImageLayout after) {
        const VkImageMemoryBarrier barrier{.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                           .dstAccessMask = VK_ACCESS_TRANSFER_WRITE_BIT,
                                           .oldLayout = before,
                                           .newLayout = after,
                                           .image = image,
                                           .subresourceRange = one_color};
        constexpr VkPipelineStageFlags stage = VK_PIPELINE_STAGE_TRANSFER_BIT;
        CALL(vkCmdPipelineBarrier)(commands, stage, stage, 0, 0, nullptr, 0, nullptr, 1, &barrier);
    };
    const auto record = [&](const native::VulkanDevice& vk, VkCommandBuffer commands) {
        transition(vk, commands, copy.image, VK_IMAGE_LAYOUT_UNDEFINED, copy.layout);
        constexpr VkImageSubresourceLayers layer{VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};
        const VkImageCopy region{layer, {}, layer, {}, {1, 2, 1}};
        CALL(vkCmdCopyImage)(commands, theirs.image, from, copy.image, copy.layout, 1, &region);
        transition(vk, commands, theirs.image, from, VK_IMAGE_LAYOUT_GENERAL);
    };
    submit_own(device, record, [&] {
        must(native::set_vulkan_layout(device, target, VK_IMAGE_LAYOUT_GENERAL));
        const Texture sampled = must(native::wrap_vulkan_image(device, copy, {.size = {1, 2}}));
        must(device.write(sampled, Words{0xFF00FF00}, {.y = 1}));
        conformance::ShaderCache shaders;
        conformance::Stage stage(device, shaders);
        const Pipeline turn =
            stage.pipeline("void main() { gl_Position = cw_fullscreen_position(gl_VertexIndex); }", R"(
            layout(binding = 0) uniform sampler2D picture;
            layout(location = 0) out vec4 color;
            void main() { color = texelFetch(picture, ivec2(gl_FragCoord), 0).gbra; })");
        stage.render({.color = {{.target = target}}}, [&](RenderPass& pass) {
            pass.set_pipeline(turn);
            pass.bind(0, sampled, stage.sampler());
            pass.draw({3});
        });
        CHECK(conformance::values_of<std::uint32_t>(must(device.read(target))) == Words{0xFF7CFF00, 0xFF0000FF});
    });
}

TEST_CASE("What cannot be adopted, wrapped or done to a wrapped image is refused") {
    const Shimmed shim;
    TestDevice lender(Backend::vulkan);
    OwnDevice own(must(native::vulkan_device(lender)), {});
    constexpr auto invalid = ErrorCode::invalid_argument;
    native::VulkanDevice wrong = own.vk;
    wrong.queue_family = 99;
    check_error(native::adopt_vulkan_device(wrong, {}), invalid, "queue family 99");
    wrong.queue = VK_NULL_HANDLE;
    check_error(native::adopt_vulkan_device(wrong, {}), invalid, "is null");
    check_error(native::recommended_vulkan_features({}), invalid, "is null");
    check_error(native::adopt_vulkan_device(own.vk, {VK_API_VERSION_1_0}), ErrorCode::backend_unavailable, "1.1");
    check_error(native::adopt_vulkan_device(own.vk, {.device_extensions = {nullptr}}), invalid, "is null");
    check_error(native::adopt_vulkan_device(own.vk, {}, {.adapter = 0}), invalid, "adapter");

    Device device = must(native::adopt_vulkan_device(own.vk, {}));
    const native::VulkanImage image = own.image(VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
    TextureDesc desc{.size = {1, 2}, .name = "theirs"};
    check_error(native::wrap_vulkan_image(device, {}, desc), invalid, "\"theirs\": its image is null");
    check_error(native::wrap_vulkan_image(device, image, desc), invalid, "VkImageUsageFlags");
    desc.usage = TextureUsage::target | TextureUsage::format_views;
    check_error(native::wrap_vulkan_image(device, image, desc), invalid, "VkImageCreateFlags");
    desc.usage = TextureUsage::target;
    const Texture target = must(native::wrap_vulkan_image(device, image, desc));
    desc.format = Format::rgba8_unorm;
    check_error(native::wrap_vulkan_image(device, image, desc), invalid, "VkFormat");

    check_error(device.read(target), ErrorCode::wrong_usage, "TRANSFER_SRC");
    check_error(device.write(target, Words{1, 2}), ErrorCode::wrong_usage, "TRANSFER_DST");
    CommandList commands = device.record();
    commands.copy(must(device.create_texture({.size = {1, 2}})), target);
    const Result<Submission> copied = device.submit(std::move(commands));
    check_error(copied, ErrorCode::wrong_usage, "TRANSFER_DST");
    check_error(native::vulkan_texture_in(device, target, VK_IMAGE_LAYOUT_UNDEFINED), invalid, "VkImageLayout");
    check_error(native::vulkan_texture_in(device, target, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL), invalid, "theirs");
    must(clear(device, target, {}));
    check_error(native::set_vulkan_layout(device, target, VK_IMAGE_LAYOUT_GENERAL), ErrorCode::invalid_state,
                "handed over");
}

} // namespace clipwise::test
