#include "conformance/yard.hpp"

#include <glm/gtc/color_space.hpp>

#include <cmath>
#include <limits>

namespace clipwise::conformance {
namespace {

constexpr float yard_fov_y = 0.8f;
const glm::vec3 yard_focus(0, 0.5f, 0);
constexpr int traced_columns = 48;
constexpr int traced_rows = 36;

const std::string box_uniforms =
    "layout(binding = 0) uniform Frame { mat4 camera; mat4 extra; vec3 eye; vec3 sun; };\n";

const char* const box_vertex = R"(
    layout(location = 0) in vec3 corner;
    layout(location = 1) in vec3 axis;
    layout(location = 2) in vec2 corner_uv;
    layout(location = 0) out vec3 world;
    layout(location = 1) out vec3 normal;
    layout(location = 2) out vec2 uv;
    layout(location = 3) out vec3 color;
    layout(push_constant) uniform Constants { mat4 model; vec4 paint; };
    void main() {
        world = (model * vec4(corner, 1)).xyz;
        normal = normalize(mat3(model) * axis);
        uv = corner_uv;
        color = paint.rgb;
        gl_Position = camera * vec4(world, 1);
    })";

const char* const box_inputs = R"(
    layout(location = 0) in vec3 world;
    layout(location = 1) in vec3 normal;
    layout(location = 2) in vec2 uv;
    layout(location = 3) in vec3 color;
    vec3 sunlit(float visible) { return color * (0.25 + 0.75 * visible * max(dot(normalize(normal), sun), 0)); }
)";

struct CubeVertex {
    glm::vec3 corner;
    glm::vec3 axis;
    glm::vec2 uv;
};

std::vector<CubeVertex> cube_vertices() {
    const std::array<glm::vec2, 6> corners{{{-1, -1}, {1, -1}, {1, 1}, {-1, -1}, {1, 1}, {-1, 1}}};
    std::vector<CubeVertex> vertices;
    for (int face = 0; face < 6; ++face) {
        const glm::mat3 axes(1);
        const glm::vec3 normal = axes[face % 3] * (face < 3 ? 1.0f : -1.0f);
        const glm::vec3 right = axes[(face + 1) % 3];
        const glm::vec3 up = glm::cross(normal, right);
        for (const glm::vec2 corner : corners) {
            vertices.push_back({normal + corner.x * right + corner.y * up, normal, corner * 0.5f + 0.5f});
        }
    }
    return vertices;
}

glm::vec3 direction_through(Size size, glm::vec2 window) {
    const glm::vec3 forward = glm::normalize(yard_focus - yard_eye);
    const glm::vec3 right = glm::normalize(glm::cross(forward, {0, 1, 0}));
    const glm::vec2 from_middle = window - glm::vec2(size.width, size.height) / 2.0f;
    const float pixel = 2 * std::tan(yard_fov_y / 2) / static_cast<float>(size.height);
    return glm::normalize(forward + pixel * (from_middle.x * right - from_middle.y * glm::cross(right, forward)));
}

} // namespace

glm::mat3 turned(float yaw, float pitch) {
    const glm::mat3 about_y(std::cos(yaw), 0, -std::sin(yaw), 0, 1, 0, std::sin(yaw), 0, std::cos(yaw));
    const glm::mat3 about_x(1, 0, 0, 0, std::cos(pitch), std::sin(pitch), 0, -std::sin(pitch), std::cos(pitch));
    return about_y * about_x;
}

std::vector<Box> yard_boxes() {
    return {{{0, -0.1f, 0}, {4.5f, 0.1f, 4}, {0.7f, 0.68f, 0.6f}},
            {{0, 1.1f, 0}, {1, 1, 1}, {0.9f, 0.35f, 0.05f}, turned(-0.3f)},
            {{-2.8f, 1.6f, -0.6f}, {0.4f, 1.5f, 0.6f}, {0.05f, 0.25f, 0.9f}, turned(0.3f)},
            {{2.9f, 0.7f, -0.9f}, {0.5f, 0.6f, 1.2f}, {0.1f, 0.7f, 0.15f}, turned(0.2f)},
            {{-1.7f, 0.9f, 2.6f}, {0.5f, 0.5f, 0.5f}, {0.85f, 0.05f, 0.1f}, turned(0.9f, 0.5f)}};
}

Lens yard_lens() {
    return must(Lens::perspective({.fov_y = yard_fov_y, .aspect = yard_size.aspect(), .z_near = 2, .z_far = 30}));
}

glm::mat4 yard_view(const Device& device) {
    return device.convention().look_at(Handedness::right, yard_eye, yard_focus, {0, 1, 0});
}

BoxPainter::BoxPainter(Stage& stage, PipelineDesc desc, std::string_view fragment)
    : camera(stage.device.projection(yard_lens()) * yard_view(stage.device)),
      cube_(stage.buffer({.data = cube_vertices()})) {
    std::string source;
    if (!desc.color.empty()) {
        source = box_uniforms + box_inputs;
        source += fragment.empty()
                      ? "layout(location = 0) out vec4 result; void main() { result = vec4(sunlit(1), 1); }"
                      : fragment;
    }
    desc.streams = {{.attributes = {{VertexFormat::float3}, {VertexFormat::float3}, {VertexFormat::float2}}}};
    desc.cull = Cull::back;
    desc.depth.format = Format::depth32_float;
    pipeline_ = stage.pipeline(box_uniforms + box_vertex, source, std::move(desc));
}

void BoxPainter::draw(RenderPass& pass, std::span<const Box> boxes) const {
    struct Uniforms {
        glm::mat4 camera, extra;
        glm::vec4 eye, sun;
    };
    struct Constants {
        glm::mat4 model;
        glm::vec4 paint;
    };
    pass.set_pipeline(pipeline_);
    pass.set_vertices(0, cube_);
    pass.bind_data(0, Uniforms{camera, extra, {yard_eye, 1}, {sun, 0}});
    for (const Box& box : boxes) {
        glm::mat4 model(
            glm::mat3(box.turn[0] * box.half_size.x, box.turn[1] * box.half_size.y, box.turn[2] * box.half_size.z));
        model[3] = {box.center, 1};
        pass.set_constants(Constants{model, {box.color, 1}});
        pass.draw({.vertex_count = 36});
    }
}

std::optional<Hit> trace(std::span<const Box> boxes, glm::vec3 origin, glm::vec3 direction) {
    std::optional<Hit> first;
    float nearest = std::numeric_limits<float>::infinity();
    for (std::size_t index = 0; index < boxes.size(); ++index) {
        const Box& box = boxes[index];
        const glm::vec3 start = (origin - box.center) * box.turn;
        const glm::vec3 step = direction * box.turn;
        float enter = 0;
        float leave = nearest;
        int axis = -1;
        for (int i = 0; i < 3; ++i) {
            const float reach = std::copysign(box.half_size[i], step[i]);
            if (const float at = (-reach - start[i]) / step[i]; at > enter) {
                enter = at;
                axis = i;
            }
            leave = std::fmin(leave, (reach - start[i]) / step[i]);
        }
        if (axis >= 0 && enter < leave) {
            nearest = enter;
            first =
                Hit{index, origin + enter * direction, box.turn[axis] * -std::copysign(1.0f, step[axis]), box.color};
        }
    }
    return first;
}

glm::vec3 sunlit(const std::optional<Hit>& hit, float visible) {
    return hit ? hit->color * (0.25f + 0.75f * visible * std::fmax(glm::dot(hit->normal, sun), 0.0f))
               : glm::vec3(sky.r, sky.g, sky.b);
}

std::vector<TracedPixel> trace_picture(Size size, const std::function<glm::vec3(glm::vec3)>& shade) {
    const auto color_at = [&](glm::vec2 window) {
        return 255.0f * glm::convertLinearToSRGB(shade(direction_through(size, window)), 2.4f);
    };
    std::vector<TracedPixel> traced;
    for (int cell = 0; cell < traced_columns * traced_rows; ++cell) {
        const glm::ivec2 grid(traced_columns, traced_rows);
        const glm::ivec2 place =
            (2 * glm::ivec2(cell % grid.x, cell / grid.x) + 1) * glm::ivec2(size.width, size.height) / (2 * grid);
        const glm::vec2 middle = glm::vec2(place) + 0.5f;
        const glm::vec3 color = color_at(middle);
        bool smooth = true;
        for (int i = 0; i < 9 && smooth; ++i) {
            smooth = glm::distance(color_at(middle + 1.5f * glm::vec2(i % 3 - 1, i / 3 - 1)), color) < 12;
        }
        if (smooth) {
            traced.push_back({place, {color, 255}});
        }
    }
    return traced;
}

void expect_traced(Stage& stage, const Picture& picture, const std::vector<TracedPixel>& traced, int channels) {
    stage.expect(traced.size() > traced_columns * traced_rows / 2, "most of the grid is known in advance");
    const std::size_t faults_before = stage.faults.size();
    for (auto pixel = traced.begin(); pixel != traced.end() && stage.faults.size() == faults_before; ++pixel) {
        glm::vec4 right = picture.at(pixel->place.x, pixel->place.y);
        for (int channel = 0; channel < channels; ++channel) {
            right[channel] = pixel->color[channel];
        }
        stage.expect_pixel(picture, pixel->place.x, pixel->place.y, right, 3);
    }
}

} // namespace clipwise::conformance
