#include "device/dots.hpp"
#include "device/random_stream.hpp"

namespace clipwise::test {
namespace {

// As dot_pipeline(), for a shader that declares `matrix` and `shade` in its own way.
Pipeline dots_from(Device& device, const std::string& declarations, const std::string& position,
                   const std::string& color, const std::string& vertex = "gl_VertexIndex") {
    return must(device.create_pipeline(
        {.vertex_shader = glsl(ShaderStage::vertex, "#include <clipwise/convention.glsl>\n" + declarations + R"(
             void main() {
                 int vertex = )" + vertex + R"(;
                 vec4 corner = vec4(vec2(vertex & 1, vertex >> 1) * 1.25, 0.5, 1);
                 gl_Position = )" + position + R"( * vec4(1, -cw_up_sign(), 1, 1);
             })"),
         .fragment_shader = color_shader(declarations, color),
         .color = {{Format::rgba8_unorm}}}));
}

// Draws and checks 64 dots, whose data `send` sets, and says in how many calls they reached the driver.
template <class Send>
std::uint32_t calls_for_dots(Kit& kit, const Pipeline& pipeline, const Send& send, std::uint32_t vertices = 3) {
    const Submission submitted = must(kit.pass([&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        for (std::uint32_t index = 0; index < 64; ++index) {
            send(pass, dot_at(index, picture_size), index);
            pass.draw({vertices});
        }
    }));
    CHECK(wrong_dots(pixels_of(kit.device, kit.picture)) == 0);
    return submitted.statistics.driver_draws;
}

} // namespace

TEST_CASE("Merging changes no pixel of a random stream") {
    const Backend backend = each_backend();
    RandomStreams merging({.backend = backend});
    RandomStreams plain({.backend = backend, .merge_draws = false});
    for (std::uint32_t seed = 0; seed < 40; ++seed) {
        INFO(name(backend) << ", seed " << seed);
        const StreamKind kind = seed % 2 == 0 ? StreamKind::squares : StreamKind::triangles;
        const StreamResult on = merging.run(kind, seed);
        const StreamResult off = plain.run(kind, seed);
        REQUIRE((!on.error && !off.error));
        CHECK((on.pixels == off.pixels));
        CHECK((kind != StreamKind::squares || on.pixels == on.expected));
        CHECK(on.statistics.draws == off.statistics.draws);
        CHECK(on.statistics.merged_draws > 0);
        CHECK(on.statistics.driver_draws < on.statistics.draws);
        CHECK(off.statistics.merged_draws == 0);
        CHECK(off.statistics.driver_draws == off.statistics.draws);
    }
}

TEST_CASE("Setting the same state again for each draw does not stop merging") {
    Kit kit(each_backend());
    const Pipeline pipeline = must(kit.device.create_pipeline(dot_pipeline()));
    const Submission submitted = must(kit.pass([&](RenderPass& pass) {
        for (std::uint32_t index = 0; index < 64; ++index) {
            pass.set_pipeline(pipeline);
            pass.set_vertices(0, kit.vertices);
            pass.set_indices(kit.indices, IndexFormat::uint16);
            pass.set_scissor({0, 0, 8, 8});
            pass.bind(0, kit.image, kit.sampler);
            pass.set_constants(dot_at(index, picture_size));
            pass.draw_indexed({3});
        }
    }));
    CHECK(submitted.statistics.draws == 64);
    CHECK(submitted.statistics.merged_draws == 64);
    CHECK(submitted.statistics.driver_draws == 1);
    CHECK(wrong_dots(pixels_of(kit.device, kit.picture)) == 0);
}

TEST_CASE("Whichever block changes is merged, though the blocks together would not fit") {
    Kit kit(each_backend());
    const Pipeline pipeline = dots_from(kit.device, R"(
        layout(binding = 0) uniform A { mat4 matrix; vec4 shade; vec4 zeros[7]; } a;
        layout(binding = 1) uniform B { mat4 matrix; vec4 shade; vec4 zeros[7]; } b;
        layout(binding = 2) uniform C { mat4 matrix; vec4 shade; vec4 zeros[7]; } c;
        #define ALL(x) (x.matrix * corner + x.zeros[gl_VertexIndex]))",
                                        "(ALL(a) + ALL(b) + ALL(c))", "a.shade + b.shade + c.shade");
    struct Block {
        Dot dot{};
        std::array<Vec4, 7> zeros{};
    };
    const Buffer zeros = must(kit.device.create_buffer({.usage = BufferUsage::uniform, .data = Block{}}));
    for (const std::uint32_t slot : {1U, 0U, 2U, 1U}) {
        CHECK(calls_for_dots(kit, pipeline, [&](RenderPass& pass, const Dot& dot, std::uint32_t) {
                  pass.bind_data(slot, Block{dot});
                  pass.bind_data((slot + 1) % 3, Block{}); // A new copy of the same bytes is no change.
                  pass.bind((slot + 2) % 3, zeros);
              }) == 1);
    }
}

TEST_CASE("Loose uniforms that stay the same need no attributes, and a change of one ends the run") {
    Kit kit(each_backend());
    const Pipeline pipeline =
        dots_from(kit.device, "uniform mat4 matrix; uniform vec4 shade; uniform vec4 lights[40]; uniform int light;",
                  "(matrix * corner)", "shade + lights[light]", "gl_VertexID");
    std::array<float, 160> lights{};
    lights[39 * 4 + 2] = 1;
    CHECK(calls_for_dots(kit, pipeline, [&](RenderPass& pass, Dot dot, std::uint32_t index) {
              dot.color[2] -= index < 40 ? 0.0f : 1.0f;
              pass.set_uniform("matrix", dot.matrix);
              pass.set_uniform("shade", dot.color);
              pass.set_uniform("lights", lights);
              pass.set_uniform("light", index < 40 ? 3 : 39);
          }) == 2);
}

TEST_CASE("Draws are left alone if their data needs more attributes than there are") {
    Kit kit(each_backend());
    const Pipeline pipeline = dots_from(kit.device, "layout(binding = 0) uniform B { mat4 matrix; vec4 shades[40]; };",
                                        "(matrix * corner)", "shades[int(gl_FragCoord.x)]");
    struct Block {
        std::array<float, 16> matrix;
        std::array<Vec4, 40> shades;
    };
    CHECK(calls_for_dots(kit, pipeline, [](RenderPass& pass, const Dot& dot, std::uint32_t) {
              Block block{dot.matrix, {}};
              block.shades.fill(dot.color);
              pass.bind_data(0, block);
          }) == 64);
}

TEST_CASE("Large meshes are left alone") {
    Kit kit(each_backend());
    const Pipeline pipeline = dots_from(kit.device, "layout(binding = 0) uniform B { mat4 matrix; vec4 shade; };",
                                        "(gl_VertexIndex < 3 ? matrix * corner : vec4(0, 0, 0, 1))", "shade");
    const auto send = [](RenderPass& pass, const Dot& dot, std::uint32_t) { pass.bind_data(0, dot); };
    CHECK(calls_for_dots(kit, pipeline, send, 3 * 18) == 1);
    CHECK(calls_for_dots(kit, pipeline, send, 3 * 2048) == 64);
}

TEST_CASE("Draws whose shader writes storage, or that have a per-instance stream, are left alone") {
    Kit kit(each_backend());
    PipelineDesc desc = dot_pipeline();
    const bool counting = GENERATE(true, false);
    if (counting) {
        desc.fragment_shader = color_shader("layout(location = 0) in vec4 tint;"
                                            "layout(binding = 0) buffer Count { uint count; };",
                                            "atomicAdd(count, 1) < 64 ? tint : vec4(0)");
    } else {
        desc.streams = {{.attributes = {{VertexFormat::float2}}, .rate = VertexRate::per_instance}};
    }
    const Pipeline pipeline = must(kit.device.create_pipeline(desc));
    const Submission submitted = must(kit.pass([&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        pass.bind(0, kit.block);
        for (std::uint32_t index = 0; index < 64; ++index) {
            pass.set_constants(dot_at(index, picture_size));
            pass.draw({3});
        }
    }));
    CHECK(submitted.statistics.driver_draws == 64);
    CHECK(wrong_dots(pixels_of(kit.device, kit.picture)) == 0);
    CHECK(must(kit.device.read(kit.block, 0, 1))[0] == (counting ? 64 : 0));
}

} // namespace clipwise::test
