// Tables, beyond what the conformance scenes show.
#include "device/misuse.hpp"

namespace clipwise::test {
namespace {

using enum ErrorCode;

constexpr const char* two_maps = "layout(binding = 1) uniform sampler2D maps[2];";
constexpr const char* unsized_maps = R"(
    #extension GL_EXT_nonuniform_qualifier : require
    layout(binding = 1) uniform sampler2D maps[];)";
constexpr const char* second_map = "texture(maps[gl_FrontFacing ? 1 : 1 + int(gl_FragCoord.z)], vec2(0.5))";

Texture texel_of(Kit& kit, Pixel pixel) {
    return kit.texture({.size = {1, 1}, .format = Format::rgba8_unorm, .data = pixel});
}

TextureTable table_of(Kit& kit, std::vector<TextureView> textures) {
    return must(kit.device.create_texture_table({std::move(textures), {&kit.sampler}, "some"}));
}

Result<Submission> draw_with(Kit& kit, const Pipeline& pipeline, const TextureTable& table) {
    return kit.pass([&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        pass.bind(1, table);
        pass.draw({3});
    });
}

void check_array_misuse(Misuse& misuse, const char* maps) {
    const auto refuses = [&](ErrorCode code, const std::vector<std::string>& phrases, const auto& make_table) {
        misuse.gives(code, phrases,
                     [&](Kit& kit) { return draw_with(kit, kit.shaded(maps, second_map), make_table(kit)); });
    };
    refuses(invalid_resource, {"the table is empty"}, [](Kit&) { return TextureTable(); });
    refuses(shader_mismatch, {"maps", "binding 1", "takes samplers"},
            [](Kit& kit) { return must(kit.device.create_texture_table({{kit.image}})); });
    refuses(shader_mismatch, {"takes textures"},
            [](Kit& kit) { return must(kit.device.create_texture_table({.samplers = {&kit.sampler}})); });
    refuses(shader_mismatch, {"table \"some\"", "texture \"ids\" is r32_uint"}, [](Kit& kit) {
        return table_of(kit, {kit.image, kit.texture({.size = {1, 1}, .format = Format::r32_uint, .name = "ids"})});
    });
    refuses(usage_conflict, {"texture \"picture\" is a target"},
            [](Kit& kit) { return table_of(kit, {kit.image, kit.picture}); });
    misuse.in_pass(unsupported, {"cannot filter texture \"ids\""}, [&](Kit& kit, RenderPass& pass) {
        std::string apart = maps;
        apart.replace(apart.find("sampler2D"), 9, "utexture2D");
        pass.set_pipeline(kit.shaded(apart + "layout(binding = 2) uniform sampler how;",
                                     "vec4(texture(usampler2D(maps[1], how), vec2(0)))"));
        pass.bind(1, table_of(kit, {kit.texture({.size = {1, 1}, .format = Format::r32_uint, .name = "ids"})}));
        pass.bind(2, kit.sampler);
        pass.draw({3});
    });
    misuse.in_pass(missing_binding, {"binding 1", "nothing is bound"}, [&](Kit& kit, RenderPass& pass) {
        pass.set_pipeline(kit.shaded(maps, second_map));
        pass.draw({3});
    });
    misuse.in_pass(shader_mismatch, {"takes a TextureTable"}, [&](Kit& kit, RenderPass& pass) {
        pass.set_pipeline(kit.shaded(maps, second_map));
        pass.bind(1, table_of(kit, {kit.image}));
        pass.draw({3});
        pass.bind(1, kit.image, kit.sampler);
        pass.draw({3});
    });
}

// The other pipeline uses the slots that the elements borrow.
void check_changes_in_a_pass(Kit& kit, const char* maps) {
    const Pipeline array = kit.shaded(maps, second_map);
    const Pipeline plain = kit.shaded(
        "layout(set = 3, binding = 15) uniform sampler2D a; layout(set = 3, binding = 14) uniform sampler2D b;",
        "texture(a, vec2(0.5)) * texture(b, vec2(0.5))");
    constexpr Pixel green_pixel{0, 255, 0, 255};
    const Texture green = texel_of(kit, green_pixel);
    const TextureTable reds = table_of(kit, {kit.image, texel_of(kit, red_pixel)});
    const TextureTable blues = table_of(kit, {kit.image, texel_of(kit, blue_pixel)});
    must(kit.pass([&](RenderPass& pass) {
        int row = 0;
        const auto draw = [&](const Pipeline& pipeline) {
            pass.set_pipeline(pipeline);
            pass.set_scissor({0, row++, 8, 8});
            pass.draw({3});
        };
        pass.bind({3, 15}, green, kit.sampler);
        pass.bind({3, 14}, green, kit.sampler);
        pass.bind(1, reds);
        draw(plain);
        draw(array);
        draw(plain);
        draw(array);
        pass.bind(1, blues);
        draw(array);
    }));
    const std::vector<Pixel> seen = pixels_of(kit.device, kit.picture);
    CHECK(std::array{seen[0], seen[8], seen[16], seen[24], seen[32]} ==
          std::array{green_pixel, red_pixel, green_pixel, red_pixel, blue_pixel});
}

// `length` may be empty.
void check_kinds_of_element(Kit& kit, const std::string& length) {
    const std::string head = "#extension GL_EXT_nonuniform_qualifier : require\n";
    const std::string chosen = "maps[nonuniformEXT(int(gl_FragCoord.x) % 2)]";
    const auto check_stripes = [&](const std::string& type, const std::string& color, const TextureTable& table) {
        INFO(type);
        must(draw_with(kit, kit.shaded(head + "layout(binding = 1) uniform " + type + " maps[" + length + "];", color),
                       table));
        const std::vector<Pixel> seen = pixels_of(kit.device, kit.picture);
        CHECK(std::array{seen[0], seen[1], seen[10], seen[11]} ==
              std::array{red_pixel, blue_pixel, red_pixel, blue_pixel});
    };
    const TextureTable colors = table_of(kit, {texel_of(kit, red_pixel), texel_of(kit, blue_pixel)});
    check_stripes("sampler1D", "texture(" + chosen + ", 0.5)", colors);

    const auto depth_of = [&](float distance) {
        Texture depth = kit.texture({{1, 1}, Format::depth32_float, TextureUsage::target | TextureUsage::sampled});
        must(kit.list(
            [&](CommandList& list) { list.render_pass({.depth = {.target = depth, .clear = distance}}).end(); }));
        return depth;
    };
    const Sampler comparing = must(kit.device.create_sampler({.compare = DepthTest::farther}));
    check_stripes("sampler2DShadow", "mix(vec4(1, 0, 0, 1), vec4(0, 0, 1, 1), texture(" + chosen + ", vec3(0.5)))",
                  must(kit.device.create_texture_table({{depth_of(0.75f), depth_of(0.25f)}, {&comparing}})));

    // Images without a format, stored to through a function.
    const auto image = [&] {
        return kit.texture({{1, 1}, Format::rgba8_unorm, TextureUsage::storage | TextureUsage::sampled});
    };
    const TextureTable images = table_of(kit, {image(), image()});
    const ComputePipeline fill = must(kit.device.create_compute_pipeline(
        {glsl(ShaderStage::compute, head + "layout(binding = 0) writeonly uniform image2D images[" + length + R"(];
        void put(writeonly image2D to, float x) { imageStore(to, ivec2(0), vec4(1 - x, 0, x, 1)); }
        void main() { put(images[gl_WorkGroupID.x], gl_WorkGroupID.x); })")}));
    must(kit.list([&](CommandList& list) {
        ComputePass pass = list.compute_pass();
        pass.set_pipeline(fill);
        pass.bind(0, images);
        pass.dispatch({2});
    }));
    check_stripes("sampler2D", "texture(" + chosen + ", vec2(0.5))", images);
}

} // namespace

TEST_CASE("A table that cannot be made says which element is at fault") {
    Misuse misuse;
    const auto refuses = [&](ErrorCode code, const std::vector<std::string>& phrases, const auto& describe) {
        misuse.gives(code, phrases, [&](Kit& kit) { return kit.device.create_texture_table(describe(kit)); });
    };
    refuses(invalid_argument, {"table \"none\"", "one element must be filled"},
            [](Kit&) { return TextureTableDesc{.textures = std::vector<TextureView>(3), .name = "none"}; });
    refuses(invalid_argument, {"2 samplers for 1 textures"},
            [](Kit& kit) { return TextureTableDesc{{kit.image}, {&kit.sampler, &kit.sampler}}; });
    refuses(invalid_resource, {"element 1", "the sampler is empty"},
            [](Kit& kit) { return TextureTableDesc{{kit.image, kit.image}, {&kit.sampler, nullptr}}; });
    refuses(invalid_resource, {"element 1", "has been dropped"},
            [](Kit& kit) { return TextureTableDesc{{kit.image, texel_of(kit, red_pixel)}}; });
    refuses(out_of_range, {"element 0", "texture \"image\""},
            [](Kit& kit) { return TextureTableDesc{{kit.image.level(5)}}; });

    Kit kit(each_backend());
    const Capabilities& can = kit.device.capabilities();
    const auto table =
        kit.device.create_texture_table({std::vector<TextureView>(can.limits.max_table_size + 1, kit.image)});
    REQUIRE(!table);
    CHECK(table.error().message.find(can.large_tables ? "max_table_size" : "large_tables") != std::string::npos);
}

TEST_CASE("A table that does not suit its array is refused") {
    Misuse misuse;
    check_array_misuse(misuse, two_maps);
    misuse.gives(shader_mismatch, {"but a table is bound"}, [](Kit& kit) {
        return draw_with(kit, kit.shaded("layout(binding = 1) uniform sampler2D map;", "texture(map, vec2(0))"),
                         table_of(kit, {kit.image}));
    });
}

TEST_CASE("Tables and pipelines change within a pass") {
    Kit kit(each_backend());
    check_changes_in_a_pass(kit, two_maps);
}

TEST_CASE("Arrays hold 1D textures, shadow maps and images without a format") {
    Kit kit(each_backend());
    check_kinds_of_element(kit, "2");
}

TEST_CASE("An array is one resource of the reflection") {
    Kit kit(each_backend());
    const Pipeline pipeline =
        kit.shaded("layout(binding = 1) uniform texture2D maps[3]; layout(binding = 1) uniform sampler how;",
                   "texture(sampler2D(maps[int(gl_FragCoord.z) + 1], how), vec2(0.5))");
    REQUIRE(pipeline.reflection().resources.size() == 1);
    const ShaderResource& maps = pipeline.reflection().resources[0];
    CHECK((maps.name == "maps" && maps.sampler_name == "how" && maps.kind == ResourceKind::sampled_texture));
    CHECK((maps.array_length == 3U && maps.slot == Slot(1) && must(pipeline.slot("maps")) == Slot(1)));
    must(draw_with(kit, pipeline, table_of(kit, {kit.image, texel_of(kit, blue_pixel)})));
    CHECK(pixels_of(kit.device, kit.picture) == filled_with(blue_pixel));
}

TEST_CASE("A table may outlive its device") {
    TextureTable table;
    {
        Kit kit(each_backend());
        table = table_of(kit, {kit.image, {}, texel_of(kit, red_pixel)});
    }
    CHECK(table.size() == 3);
}

TEST_CASE("Large arrays are checked, and follow changes of table, pipeline and texels", "[.][large]") {
    Kit kit(Backend::vulkan);
    check_changes_in_a_pass(kit, unsized_maps);
    check_kinds_of_element(kit, "");
    check_kinds_of_element(kit, "100");
    Misuse misuse({Backend::vulkan});
    check_array_misuse(misuse, unsized_maps);

    misuse.gives(limit_exceeded, {"max_large_arrays"}, [](Kit& own) {
        std::string declarations;
        std::string sum = "vec4(0)";
        for (std::uint32_t i = 0; i <= own.device.capabilities().limits.max_large_arrays; ++i) {
            const std::string number = std::to_string(i);
            declarations.append("layout(binding = ")
                .append(number)
                .append(") uniform sampler2D a")
                .append(number)
                .append("[99];");
            sum.append(" + texture(a").append(number).append("[1], vec2(0))");
        }
        PipelineDesc desc = flat_pipeline();
        desc.fragment_shader = color_shader(declarations, sum);
        return own.device.create_pipeline(desc);
    });

    // The copy leaves a texture in another layout between two passes of one list.
    const Pipeline pipeline = kit.shaded(unsized_maps, second_map);
    const Texture changing = texel_of(kit, red_pixel);
    const TextureTable table = table_of(kit, {kit.image, changing});
    must(kit.list([&](CommandList& list) {
        const auto draw = [&] {
            RenderPass pass = list.render_pass({.color = {{.target = kit.picture}}});
            pass.set_pipeline(pipeline);
            pass.set_vertices(0, kit.vertices);
            pass.bind(1, table);
            pass.draw({3});
        };
        draw();
        list.copy(texel_of(kit, blue_pixel), changing);
        draw();
    }));
    CHECK(pixels_of(kit.device, kit.picture) == filled_with(blue_pixel));
}

} // namespace clipwise::test
