#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::limits {

void run(Stage& stage) {
    const Limits& limits = stage.device.capabilities().limits;
    // The least that Vulkan 1.1, OpenGL 4.3 and OpenGL ES 3.0 all promise, and that any GPU with OpenGL 3.3 has.
    stage.expect(limits.max_texture_size >= 2048 && limits.max_volume_size >= 256 && limits.max_texture_layers >= 256,
                 "textures can have 2048 columns and 256 layers");
    stage.expect(limits.max_color_targets >= 4 && limits.max_vertex_attributes >= 16,
                 "there are 4 targets and 16 attributes");
    stage.expect(limits.max_uniform_range >= 16384, "uniform blocks can have 16 KiB");
    stage.expect(limits.max_workgroup_invocations >= 128 || !stage.device.capabilities().compute,
                 "workgroups can have 128 invocations");
    stage.expect(stage.device.capabilities().subpixel_bits >= 4, "there are 4 sub-pixel bits");
    stage.expect(!stage.device.adapter().name.empty(), "the adapter has a name");

    const std::uint32_t widest = limits.max_texture_size;
    const Texture target = stage.target(Format::rgba8_srgb, {widest, 2});
    stage.render({.color = {{.target = target, .clear = green}}});
    stage.expect_patches(stage.capture("the far end", target, {.x = widest - 8}), {{everywhere, green}});
    const auto wider = stage.device.create_texture({.size = {widest + 1, 2}});
    stage.expect(!wider && wider.error().code == ErrorCode::limit_exceeded, "a wider texture is refused");
}

const Scene scene{
    .summary = "A texture as wide as the limits allow works, and the adapter and limits are those of a usable device",
    .run = run};

} // namespace clipwise::conformance::scenes::limits
