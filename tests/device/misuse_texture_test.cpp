// Blits, fills, row pitches, views that read a texture in another way, cube arrays and 1D textures.
#include "device/misuse.hpp"

#include <bit>

namespace clipwise::test {

using enum ErrorCode;

TEST_CASE("A blit that has no meaning is refused") {
    Misuse misuse;
    const auto from = [&](ErrorCode code, const char* phrase, TextureDesc desc) {
        desc.name = "source";
        misuse.in_list(code, {"blit", "texture \"source\"", phrase},
                       [&](Kit& kit, CommandList& list) { list.blit(kit.texture(desc), kit.image); });
    };
    from(wrong_usage, "holds depth", {.size = {2, 2}, .format = Format::depth32_float});
    from(wrong_usage, "multisampled", {.size = {2, 2}, .usage = TextureUsage::target, .samples = 4});
    from(target_mismatch, "scalar type", {.size = {2, 2}, .format = Format::r8_uint});
    from(target_mismatch, "a volume", {.size = {2, 2}, .kind = TextureKind::volume});
    misuse.in_list(unsupported, {"cannot filter", "Filter::nearest"}, [](Kit& kit, CommandList& list) {
        const Texture integers = kit.texture({.size = {2, 2}, .format = Format::r8_uint, .levels = 2});
        list.blit(integers, integers, {}, {.level = 1});
    });
    const auto onto_image = [&](ErrorCode code, const char* phrase, const TextureRegion& region, Filter filter) {
        misuse.in_list(code, {phrase},
                       [&](Kit& k, CommandList& list) { list.blit(k.image, k.image, {}, region, filter); });
    };
    onto_image(usage_conflict, "within one level", {}, Filter::linear);
    onto_image(out_of_range, "2x2 texels", {.width = 3, .level = 1}, Filter::linear);
    onto_image(target_mismatch, "2 layers", {.level = 1, .layer_count = 2}, Filter::linear);
    onto_image(invalid_argument, "filter", {.level = 1}, std::bit_cast<Filter>(2));
}

TEST_CASE("A fill, a row pitch or a chain of levels that does not fit is refused") {
    Misuse misuse;
    misuse.in_list(invalid_argument, {"offset 2"}, [](Kit& kit, CommandList& list) { list.fill(kit.block, 0, 2); });
    misuse.in_list(invalid_argument, {"size, 6"}, [](Kit& kit, CommandList& list) { list.fill(kit.block, 0, 0, 6); });
    misuse.in_list(out_of_range, {"block"}, [](Kit& kit, CommandList& list) { list.fill(kit.block, 0, 4, 512); });

    const std::array<std::byte, 75> bytes{};
    const auto writing = [&](const char* phrase, std::uint32_t pitch) {
        misuse.gives(invalid_argument, {"texture \"image\"", phrase},
                     [&](Kit& kit) { return kit.device.write(kit.image, bytes, {.row_pitch = pitch}); });
    };
    writing("16 bytes of a row", 15);
    writing("takes 76 bytes", 20);
    writing("more than", 0x80000000);
    misuse.gives(invalid_argument, {"only for uploads"},
                 [](Kit& k) { return k.device.read(k.image, {.row_pitch = 20}); });
    const auto copying = [&](ErrorCode code, const char* phrase, std::uint32_t pitch) {
        misuse.in_list(code, {phrase},
                       [&](Kit& k, CommandList& list) { list.copy(k.block, k.image, 0, {.row_pitch = pitch}); });
    };
    copying(invalid_argument, "multiple of 4", 18);
    copying(out_of_range, "520 bytes", 168);
    misuse.gives(invalid_argument, {"all levels take 84"},
                 [&](Kit& kit) { return kit.device.create_texture({.size = {4, 4}, .levels = 3, .data = bytes}); });
}

TEST_CASE("A view that cannot read its texture in that way is refused") {
    Misuse misuse;
    const auto viewing = [&](ErrorCode code, const char* phrase, const ViewDesc& desc) {
        misuse.in_pass(code, {"texture \"image\"", phrase},
                       [&](Kit& kit, RenderPass& pass) { pass.bind(0, kit.image.view(desc), kit.sampler); });
    };
    viewing(wrong_usage, "TextureUsage::format_views", {.format = Format::rgba8_srgb});
    viewing(invalid_argument, "viewed as bgra8_srgb", {.format = Format::bgra8_srgb});
    viewing(invalid_argument, "no stencil", {.stencil = true});
    viewing(invalid_argument, "not in Swizzle", {.swizzle = {std::bit_cast<Swizzle>(6)}});
    viewing(invalid_argument, "as a cube array", {.kind = TextureKind::cube_array});
    misuse.gives(invalid_argument, {"rgba8_sint has no sRGB"}, [](Kit& kit) {
        return kit.device.create_texture({{4, 4}, Format::rgba8_sint, TextureUsage::format_views});
    });
    misuse.in_list(invalid_argument, {"texture \"picture\"", "only for sampling"}, [](Kit& kit, CommandList& list) {
        list.render_pass({.color = {{.target = kit.picture.view({.swizzle = {Swizzle::one}})}}}).end();
    });

    const auto binding = [&](ErrorCode code, const char* phrase, const std::string& type, const std::string& color,
                             const TextureDesc& texture, const ViewDesc& view) {
        misuse.in_pass(code, {phrase}, [&](Kit& kit, RenderPass& pass) {
            const Texture bound = kit.texture(texture);
            pass.set_pipeline(kit.shaded("layout(binding = 0) uniform " + type + " t;", color));
            pass.bind(0, bound.view(view), kit.sampler);
            pass.draw({3});
        });
    };
    const TextureDesc depth{.size = {4, 4}, .format = Format::depth32_float_stencil8};
    binding(shader_mismatch, "r8_uint", "sampler2D", "texelFetch(t, ivec2(0), 0)", depth, {.stencil = true});
    binding(unsupported, "cannot filter", "usampler2D", "texture(t, vec2(0))", depth, {.stencil = true});
    binding(invalid_argument, "swizzle", "sampler2DShadow", "vec4(texture(t, vec3(0)))", depth, {.swizzle = {}});
    binding(invalid_argument, "swizzle", "layout(r32f) readonly image2D", "imageLoad(t, ivec2(0))",
            {{4, 4}, Format::r32_float, TextureUsage::storage}, {.swizzle = {}});
    misuse.in_pass(invalid_argument, {"swizzled view", "border"}, [](Kit& kit, RenderPass& pass) {
        const Texture bound = kit.texture({.size = {4, 4}});
        SamplerDesc bordered = SamplerDesc::with(Filter::nearest, Wrap::border);
        bordered.border = Border::far_depth;
        pass.set_pipeline(kit.shaded("layout(binding = 0) uniform sampler2D t;", "texture(t, vec2(0))"));
        pass.bind(0, bound.view({.swizzle = {}}), must(kit.device.create_sampler(bordered)));
        pass.draw({3});
    });
    binding(shader_mismatch, "height of 1", "sampler1D", "texture(t, 0.5)", {.size = {4, 2}}, {});
}

TEST_CASE("The stencil of a read-only depth target cannot be sampled") {
    Misuse().in_list(usage_conflict, {"may write its stencil"}, [](Kit& kit, CommandList& list) {
        const Texture depth =
            kit.texture({picture_size, Format::depth32_float_stencil8, TextureUsage::sampled | TextureUsage::target});
        PipelineDesc desc = flat_pipeline();
        desc.fragment_shader = color_shader("layout(binding = 0) uniform usampler2D t;", "texelFetch(t, ivec2(0), 0)");
        desc.depth = {.format = depth.format(), .write = false};
        RenderPass pass =
            list.render_pass({.color = {{.target = kit.picture}}, .depth = {.target = depth, .read_only = true}});
        pass.set_pipeline(must(kit.device.create_pipeline(desc)));
        pass.set_vertices(0, kit.vertices);
        pass.bind(0, depth.view({.stencil = true}), kit.sampler);
        pass.draw({3});
    });
}

TEST_CASE("A cube array is whole square cubes") {
    Misuse misuse;
    for (const auto& shape : {std::pair{Size{4, 2}, 6U}, std::pair{Size{4, 4}, 8U}}) {
        misuse.gives(invalid_argument, {"six square layers"}, [&](Kit& kit) {
            return kit.device.create_texture(
                {.size = shape.first, .kind = TextureKind::cube_array, .layers = shape.second});
        });
    }
}

} // namespace clipwise::test
