#include "fixture.hpp"
#include "workload.hpp"

namespace clipwise::test {

TEST_CASE("Draws of different ranges are one driver call where there is multi-draw") {
    const Shimmed shim;
    TestDevice device(Backend::vulkan);
    REQUIRE(device.capabilities().multi_draw);
    const Statistics statistics = must(run_workload(device));
    CHECK(statistics.merged_draws == 8);
    CHECK(statistics.driver_draws == 1);
}

TEST_CASE("An adapter with nothing but Vulkan 1.1 draws the same picture") {
    const Shimmed shim({.bare = true});
    const Convention convention = GENERATE(Convention::direct3d(), Convention::opengl());
    TestDevice device({.backend = Backend::vulkan, .convention = convention});
    CHECK(device.capabilities().native_clip == (convention.depth_range == DepthRange::zero_to_one));
    CHECK_FALSE(device.capabilities().multi_draw);
    CHECK(device.capabilities().limits.max_anisotropy == 1);
    CHECK_FALSE(device.format_support(Format::bc1_unorm).sampled);
    CHECK(must(run_workload(device)).driver_draws == 2);
}

TEST_CASE("The portability subset is enabled, and what it lacks is refused") {
    const Shimmed shim({.subset = true});
    TestDevice device(Backend::vulkan);
    must(run_workload(device));
    TextureDesc volume{.size = {2, 2}, .kind = TextureKind::volume, .layers = 2};
    CHECK(outcome(device.create_texture(volume)) == "success");
    volume.usage = TextureUsage::target;
    CHECK(outcome(device.create_texture(volume)) == "unsupported");
    CHECK_FALSE(device.capabilities().swizzles);
    CHECK(outcome(device.create_sampler({.compare = DepthTest::nearer})) == "unsupported");
}

TEST_CASE("An adapter with only Vulkan 1.0 is not used") {
    const Shimmed shim({.api_version = VK_API_VERSION_1_0});
    CHECK(outcome(adapters(Backend::vulkan)) == "backend_unavailable");
    const auto device = Device::create({.backend = Backend::vulkan});
    REQUIRE(outcome(device) == "backend_unavailable");
    CHECK(device.error().message.find("Vulkan 1.1") != std::string::npos);
}

TEST_CASE("Adapters are counted as they are listed") {
    const Shimmed shim;
    const auto listed = must(adapters(Backend::vulkan));
    const auto last = static_cast<std::uint32_t>(listed.size() - 1);
    CHECK(TestDevice({.backend = Backend::vulkan, .adapter = last}).adapter().name == listed.back().name);
    CHECK(outcome(Device::create({.backend = Backend::vulkan, .adapter = last + 1})) == "invalid_argument");
}

} // namespace clipwise::test
