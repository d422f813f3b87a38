// The kinds of draw that some profile emulates. Each has a result that is known in advance.
#include "kit.hpp"

namespace clipwise::test {
namespace {

// Vertices 2n and 2n + 1 stand at the top and bottom of column n's left edge. A pixel gets the flat outputs of the
// triangle that covers it: row 0 shows the upper triangle of each column, and row 1 the lower.
class Columns {
public:
    Columns(Backend backend, Topology topology)
        : device(backend), target_(make_target(device, Format::rgba32_uint, {4, 2})),
          pipeline_(must(device.create_pipeline({
              .vertex_shader = glsl(ShaderStage::vertex, R"(
                  layout(location = 0) in uint of_vertex;
                  layout(location = 1) in uint of_instance;
                  layout(push_constant) uniform Constants { uint mark; };
                  layout(location = 0) flat out uvec4 seen;
                  void main() {
                      seen = uvec4(gl_VertexIndex, of_vertex, gl_InstanceIndex + mark, of_instance);
                      gl_Position = cw_clip_position(vec2(gl_VertexIndex / 2, gl_VertexIndex % 2) / vec2(4, 1), 0.5);
                      gl_PointSize = 1;
                  })"),
              .fragment_shader = glsl(ShaderStage::fragment, R"(
                  layout(location = 0) flat in uvec4 seen;
                  layout(location = 0) out uvec4 color;
                  void main() { color = seen; })"),
              .streams = {{.attributes = {{VertexFormat::uint1}}},
                          {.attributes = {{VertexFormat::uint1}}, .rate = VertexRate::per_instance}},
              .topology = topology,
              .cull = Cull::back,
              .color = {{Format::rgba32_uint}},
          }))) {}

    template <class Draws>
    Statistics draw(Draws draws) {
        const auto all = [&](RenderPass& pass) {
            pass.set_pipeline(pipeline_);
            pass.set_vertex_data(0, Words{100, 101, 102, 103, 104, 105, 106, 107, 108, 109});
            pass.set_vertex_data(1, Words{200, 201, 202, 203});
            pass.set_constants(0U);
            draws(pass);
        };
        return must(render(device, target_, all)).statistics;
    }

    Words seen(std::uint32_t column, std::uint32_t row = 0) {
        return as_values<std::uint32_t>(must(device.read(target_, {column, row, 1, 1})));
    }

    TestDevice device;

private:
    Texture target_;
    Pipeline pipeline_;
};

const Words nothing(4, 0);

} // namespace

TEST_CASE("Bases reach the built-in indices and the streams, and the first vertex provokes", "[any-profile]") {
    Columns columns(each_gl_backend(), Topology::triangles);
    const std::vector<std::uint16_t> indices{7, 7, 2, 3, 4, 4, 2, 3};
    const std::array records{DrawIndexed{3, 1, 0, -2, 1}, DrawIndexed{3, 0, 0, 0, 0}, DrawIndexed{3, 2, 3, 2, 2}};
    const Buffer arguments = must(columns.device.create_buffer({.usage = BufferUsage::indirect, .data = records}));
    const Buffer index_buffer = must(columns.device.create_buffer({.usage = BufferUsage::index, .data = indices}));
    const bool indirect = GENERATE(false, true);
    columns.draw([&](RenderPass& pass) {
        pass.set_indices(index_buffer, IndexFormat::uint16, 4);
        if (indirect) {
            pass.draw_indexed_indirect(arguments, 0, 3);
        } else {
            pass.draw_indexed(records[0]);
            pass.draw_indexed(records[2]);
        }
        pass.draw({.vertex_count = 3, .first_vertex = 6});
    });
    CHECK(columns.seen(0) == Words{0, 100, 1, 201});
    CHECK(columns.seen(1) == nothing);
    CHECK(columns.seen(2) == Words{6, 106, 3, 203});
    CHECK(columns.seen(3) == Words{6, 106, 0, 200});
}

TEST_CASE("Bases work for draws whose indices are not rewritten for flat outputs", "[any-profile]") {
    TestDevice device(each_gl_backend());
    const Texture target = make_target(device, Format::rgba32_uint, {4, 1});
    const Pipeline pipeline = must(device.create_pipeline({
        .vertex_shader = glsl(ShaderStage::vertex, R"(
            layout(location = 0) in uint number;
            layout(location = 0) flat out uvec4 seen;
            void main() {
                seen = uvec4(gl_VertexIndex, number, gl_InstanceIndex, 1);
                gl_Position = cw_clip_position(vec2((gl_VertexIndex + 0.5) / 4, 0.5), 0.5);
            })"),
        .fragment_shader = glsl(ShaderStage::fragment, R"(
            layout(location = 0) flat in uvec4 seen;
            layout(location = 0) out uvec4 color;
            void main() { color = seen; })"),
        .streams = {{.attributes = {{VertexFormat::uint1}}}},
        .topology = Topology::points,
        .color = {{Format::rgba32_uint}},
    }));
    const Buffer record =
        must(device.create_buffer({.usage = BufferUsage::indirect, .data = DrawIndexed{1, 1, 0, 1, 7}}));
    must(render(device, target, [&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        pass.set_vertex_data(0, Words{10, 11, 12, 13});
        pass.set_index_data(Words{1}, IndexFormat::uint32);
        pass.draw_indexed({.index_count = 1, .base_vertex = 2, .first_instance = 5});
        pass.draw_indexed({.index_count = 1, .base_vertex = -1});
        pass.draw_indexed_indirect(record);
        pass.draw_indexed({.index_count = 1});
    }));
    CHECK(as_values<std::uint32_t>(must(device.read(target))) ==
          Words{0, 10, 0, 1, 1, 11, 0, 1, 2, 12, 7, 1, 3, 13, 5, 1});
}

TEST_CASE("A strip keeps its winding and first vertices across a restart", "[any-profile][any-tier]") {
    Columns columns(each_gl_backend(), Topology::triangle_strip);
    columns.draw([](RenderPass& pass) {
        pass.set_index_data(std::vector<std::uint16_t>{0, 1, 2, 0xFFFF, 4, 5, 6, 7, 8}, IndexFormat::uint16);
        pass.draw_indexed({.index_count = 9});
    });
    CHECK(columns.seen(0)[1] == 100);
    CHECK(columns.seen(0, 1) == nothing);
    CHECK(columns.seen(1) == nothing);
    CHECK(columns.seen(2)[1] == 104);
    CHECK(columns.seen(2, 1)[1] == 105);
    CHECK(columns.seen(3)[1] == 106);
}

TEST_CASE("Draws with flat outputs merge", "[any-profile][any-tier]") {
    TestDevice device(each_gl_backend());
    const Texture target = make_target(device, Format::r32_uint, {4, 1});
    const Pipeline pipeline = must(device.create_pipeline({
        .vertex_shader = glsl(ShaderStage::vertex, R"(
            layout(push_constant) uniform Constants { uint column; };
            layout(location = 0) flat out uint seen;
            void main() {
                seen = column * 10 + gl_VertexIndex;
                gl_Position = cw_clip_position((cw_fullscreen_uv(gl_VertexIndex - 3) + vec2(column, 0)) / vec2(4, 1), 0.5);
            })"),
        .fragment_shader = glsl(ShaderStage::fragment, R"(
            layout(location = 0) flat in uint seen;
            layout(location = 0) out uint color;
            void main() { color = seen; })"),
        .color = {{Format::r32_uint}},
    }));
    const Submission done = must(render(device, target, [&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        for (std::uint32_t column = 0; column < 4; ++column) {
            pass.set_constants(column);
            pass.draw({.vertex_count = 3, .first_vertex = 3});
        }
    }));
    CHECK(done.statistics.merged_draws == 4);
    CHECK(as_values<std::uint32_t>(must(device.read(target))) == Words{3, 13, 23, 33});
}

TEST_CASE("ES refuses what it cannot draw alike, and says why") {
    fresh_shim();
    TestDevice device(Backend::gles);
    check_error(device.create_pipeline({.vertex_shader = fullscreen_shader(),
                                        .fragment_shader = glsl(ShaderStage::fragment, R"(
        layout(location = 0) flat in vec2 uv;
        layout(location = 0) out vec4 color;
        void main() { color = uv.xyxy; })"),
                                        .topology = Topology::lines}),
                ErrorCode::unsupported, "first_vertex_provokes");
    check_error(device.create_compute_pipeline({.shader = glsl(ShaderStage::compute, R"(
        layout(binding = 0, rgba8) uniform image2D picture;
        void main() { imageStore(picture, ivec2(0), imageLoad(picture, ivec2(1))); })")}),
                ErrorCode::unsupported, "readonly");
}

} // namespace clipwise::test
