#include "conformance/fixture.hpp"

#include <algorithm>
#include <cstdlib>
#include <numbers>
#include <numeric>

namespace clipwise::conformance {
namespace {

const std::string painter_constants = "layout(push_constant) uniform Constants { mat4 camera; vec4 color; };\n";

const char* const painter_vertex = R"(
    layout(location = 0) in vec3 position;
    layout(location = 0) out vec3 world;
    void main() {
        world = position;
        gl_Position = camera * vec4(position, 1);
    })";

} // namespace

const char* const screen_vertex = R"(
    layout(location = 0) out vec2 uv;
    void main() {
        uv = cw_fullscreen_uv(gl_VertexIndex);
        gl_Position = cw_fullscreen_position(gl_VertexIndex);
    })";

const char* const tint_fragment = R"(
    layout(location = 0) in vec4 tint;
    layout(location = 0) out vec4 result;
    void main() { result = tint; })";

Rect column(std::size_t index) {
    return {static_cast<std::int32_t>(index), 0, 1, fixture_size.height};
}

std::uint32_t texel(Color color) {
    return glm::packUnorm4x8({color.r, color.g, color.b, color.a});
}

std::vector<std::uint32_t> count_up(std::size_t count, std::uint32_t first) {
    std::vector<std::uint32_t> numbers(count);
    std::iota(numbers.begin(), numbers.end(), first);
    return numbers;
}

glm::vec3 point(float x, float y, float distance) {
    return {x, y, -distance};
}

glm::vec3 at_window(float x, float y, float distance) {
    return point((x / 4 - 1) * distance, (1 - y / 4) * distance, distance);
}

std::vector<glm::vec3> quad(Rect pixels, float top_distance, float bottom_distance) {
    const auto left = static_cast<float>(pixels.x);
    const auto top = static_cast<float>(pixels.y);
    const float right = left + static_cast<float>(pixels.width);
    const float bottom = top + static_cast<float>(pixels.height);
    const glm::vec3 top_left = at_window(left, top, top_distance);
    const glm::vec3 bottom_right = at_window(right, bottom, bottom_distance);
    return {top_left,     at_window(left, bottom, bottom_distance), bottom_right, top_left,
            bottom_right, at_window(right, top, top_distance)};
}

std::vector<glm::vec3> turned_over(std::vector<glm::vec3> triangles) {
    std::ranges::reverse(triangles);
    return triangles;
}

glm::vec4 depth_at(float distance) {
    return {1.125f * (1 - 1 / distance), 0, 0, 0};
}

Lens fixture_lens() {
    return must(Lens::perspective({.fov_y = std::numbers::pi / 2, .aspect = 1, .z_near = 1, .z_far = 9}));
}

glm::mat4 fixture_camera(const Device& device) {
    return device.projection(fixture_lens()) * device.convention().mirror_from(Handedness::right);
}

Pipeline screen_pipeline(Stage& stage, std::string_view fragment, PipelineDesc desc) {
    const std::string declarations = R"(
        layout(location = 0) in vec2 uv;
        layout(location = 0) out vec4 result;
        #define pixel ivec2(gl_FragCoord.xy)
    )";
    return stage.pipeline(screen_vertex, declarations + std::string(fragment), std::move(desc));
}

void draw_screen(Stage& stage, const TextureView& target, const Pipeline& pipeline,
                 const std::function<void(RenderPass&)>& bind) {
    stage.render({.color = {{.target = target}}}, [&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        if (bind) {
            bind(pass);
        }
        pass.draw({.vertex_count = 3});
    });
}

Picture plot_indices(Stage& stage, int first_column, const std::function<void(RenderPass&)>& draw) {
    const char* const vertex = R"(
        layout(location = 0) in int vertex;
        layout(location = 1) in int instance;
        layout(location = 0) out vec4 tint;
        layout(push_constant) uniform Constants { int first_column; };
        void main() {
            tint = vertex == gl_VertexIndex && instance == gl_InstanceIndex ? vec4(0, 1, 0, 1) : vec4(1, 0, 0, 1);
            gl_Position = cw_clip_position((vec2(gl_VertexIndex - first_column, gl_InstanceIndex) + 0.5) / 8, 0.5);
        })";
    const Pipeline pipeline =
        stage.pipeline(vertex, tint_fragment,
                       {.streams = {{.attributes = {{VertexFormat::sint1}}},
                                    {.attributes = {{VertexFormat::sint1}}, .rate = VertexRate::per_instance}},
                        .topology = Topology::points});
    const Buffer numbers = stage.buffer({.data = count_up(16)});
    const Texture target = stage.target();
    stage.render({.color = {{.target = target}}}, [&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        pass.set_vertices(0, numbers);
        pass.set_vertices(1, numbers);
        pass.set_constants(first_column);
        draw(pass);
    });
    return stage.capture("indices", target);
}

void expect_lines(Stage& stage, const Picture& picture, Color color, const std::vector<int>& places, bool upright) {
    const glm::vec4 lit = 255.0f * glm::vec4(color.r, color.g, color.b, color.a);
    stage.expect_each(picture, "black or the colour of the lines",
                      [&](int, int, const glm::vec4& seen) { return seen == lit || seen == glm::vec4(0, 0, 0, 255); });
    for (int along = 1; along < 7; ++along) {
        std::vector<int> found;
        for (int across = 0; across < 8; ++across) {
            if ((upright ? picture.at(across, along) : picture.at(along, across)) == lit) {
                found.push_back(across);
            }
        }
        stage.expect(std::ranges::equal(found, places, [](int a, int b) { return std::abs(a - b) <= 1; }),
                     picture.name + " has one pixel of each line, near its place, in " +
                         (upright ? "row " : "column ") + std::to_string(along));
    }
}

Painter::Painter(Stage& stage, PipelineDesc desc, std::string_view fragment) : camera(fixture_camera(stage.device)) {
    std::string source;
    if (!fragment.empty() || !desc.color.empty()) {
        source = painter_constants + "layout(location = 0) in vec3 world;\n";
        source += fragment.empty() ? "layout(location = 0) out vec4 result; void main() { result = color; }" : fragment;
    }
    desc.streams = {{.attributes = {{VertexFormat::float3}}}};
    pipeline_ = stage.pipeline(painter_constants + painter_vertex, source, std::move(desc));
}

void Painter::prepare(RenderPass& pass, const std::vector<glm::vec3>& vertices, Color color) const {
    struct Constants {
        glm::mat4 camera;
        Color color;
    };
    pass.set_pipeline(pipeline_);
    pass.set_vertex_data(0, vertices);
    pass.set_constants(Constants{camera, color});
}

void Painter::draw(RenderPass& pass, const std::vector<glm::vec3>& vertices, Color color) const {
    prepare(pass, vertices, color);
    pass.draw({.vertex_count = static_cast<std::uint32_t>(vertices.size())});
}

void Painter::fill(RenderPass& pass, Rect pixels, Color color, float distance) const {
    draw(pass, quad(pixels, distance, distance), color);
}

} // namespace clipwise::conformance
