// What a pipeline tells of its shaders.
#include "porting/strip.hpp"

namespace clipwise::test {

TEST_CASE("a block can be filled from reflection alone") {
    Strip strip;
    const Pipeline pipeline =
        strip.pipeline(position_shader(),
                       color_shader(R"(
        struct Light { float power; vec3 color; };
        layout(set = 1, binding = 2) uniform Scene {
            int count; Light lights[3]; layout(row_major) mat2x3 turn; float grid[2][3];
        } scene;)",
                                    "vec4(scene.count, scene.lights[2].color.y, scene.turn[1][2], scene.grid[1][2])"));
    REQUIRE(pipeline.reflection().resources.size() == 1);
    const ShaderResource& scene = pipeline.reflection().resources[0];
    CHECK((scene.name == "scene" && scene.kind == ResourceKind::uniform_buffer));
    CHECK((scene.slot.set() == 1 && scene.slot.binding() == 2));
    CHECK((must(pipeline.slot("Scene")) == scene.slot && must(pipeline.slot("scene")) == scene.slot));
    CHECK(scene.block.size == 256);

    const BlockMember color = must(scene.block.find("lights[2].color"));
    const BlockMember turn = must(scene.block.find("turn"));
    CHECK((color.offset == 96 && name(color.type) == "vec3"));
    CHECK((turn.row_major && name(turn.type) == "mat2x3"));
    CHECK(must(scene.block.find("lights[1]")).members.at(1).offset == 64);
    CHECK(must(scene.block.find("grid")).array == std::vector<ArrayDimension>{{2, 48}, {3, 16}});
    CHECK(must(scene.block.find("grid[1]")).array == std::vector<ArrayDimension>{{3, 16}});
    for (const char* path : {"", "light", "lights[3]", "lights.color", "lights[1", "lights[-1]", "lights[]", "count[0]",
                             "count.", "lights[0]color", "grid[1][2][0]"}) {
        check_error(scene.block.find(path), ErrorCode::shader_mismatch, "int count, float lights[0..2].power, vec3");
    }

    std::vector<float> data(scene.block.size / 4);
    data[must(scene.block.find("count")).offset / 4] = std::bit_cast<float>(1);
    data[color.offset / 4 + 1] = 2;
    data[(turn.offset + 2 * turn.matrix_stride) / 4 + 1] = 3;
    data[must(scene.block.find("grid[1][2]")).offset / 4] = 4;
    CHECK(strip.shade(pipeline, [&](RenderPass& pass) { pass.bind_data(scene.slot, data); }) == Vec4{1, 2, 3, 4});
}

TEST_CASE("reflection joins what both stages declare") {
    Strip strip;
    const Shader vertex = glsl(ShaderStage::vertex, R"(
        layout(push_constant) uniform C { mat4 model; }; layout(location = 0) in vec2 position;
        layout(binding = 3) uniform sampler2DArray heights;
        void main() { gl_Position = model * texture(heights, position.xyy); })");
    const Pipeline pipeline = strip.pipeline(vertex, color_shader(R"(
        layout(push_constant) uniform C { layout(offset = 64) vec3 tint; };
        layout(binding = 3) uniform sampler2DArray layers; layout(binding = 1) uniform sampler2DShadow shadow;
        layout(binding = 7) uniform sampler2D unused; layout(binding = 1) uniform sampler2D hidden;)",
                                                                  "texture(layers, tint) * texture(shadow, tint)"));
    const Reflection& reflection = pipeline.reflection();
    CHECK((reflection.constants.size == 76 && reflection.constants.members.size() == 2));
    CHECK(must(reflection.constants.find("tint")).offset == 64);
    CHECK(must(reflection.constants.find("model")).matrix_stride == 16);
    REQUIRE(reflection.resources.size() == 2);
    CHECK((reflection.resources[0].comparison && reflection.resources[0].stages == std::vector{ShaderStage::fragment}));
    CHECK((reflection.resources[1].texture_kind == TextureKind::array && reflection.resources[1].stages.size() == 2));
    CHECK((must(pipeline.slot("heights")) == Slot(3) && must(pipeline.slot("layers")) == Slot(3)));
    CHECK(must(pipeline.slot("unused")) == Slot(7));
    check_error(pipeline.slot("hidden"), ErrorCode::shader_mismatch, "\"ported\" has no resource \"hidden\"; it has");
    CHECK((reflection.vertex_inputs.at(0).name == "position" && name(reflection.vertex_inputs[0].type) == "vec2"));
    CHECK((reflection.color_outputs.at(0).name == "color" && reflection.uniforms.empty()));
}

TEST_CASE("reflection of a compute pipeline follows its specialisation") {
    TestDevice device(each_backend());
    const Shader shader = glsl(ShaderStage::compute, R"(
        #include <clipwise/convention.glsl>
        layout(local_size_x_id = 4, local_size_y = 2) in; layout(constant_id = 2) const float radius = 1.5;
        layout(binding = 0) buffer Points { uint count; vec2 points[]; };
        layout(binding = 1, r32ui) readonly uniform uimage2D ids;
        void main() { points[imageLoad(ids, ivec2(0)).r] = vec2(radius, cw_far_depth()); })");
    ComputePipeline pipeline = must(device.create_compute_pipeline({shader, {{4, 8U}}}));
    const Reflection& reflection = pipeline.reflection();
    CHECK(reflection.workgroup_size == std::array<std::uint32_t, 3>{8, 2, 1});
    REQUIRE(reflection.specialization.size() == 2);
    const auto& [name, value] = reflection.specialization[0];
    CHECK((name == "radius" && value.id == 2 && value.type == Specialization::Type::floating));
    CHECK(std::bit_cast<float>(value.bits) == 1.5f);
    const ShaderResource& points = reflection.resources.at(0);
    CHECK((points.name == "Points" && points.kind == ResourceKind::storage_buffer && points.written));
    CHECK(must(points.block.find("points[1000]")).offset == 8008);
    CHECK_FALSE(points.block.find("points[4000000000]"));
    const ShaderResource& ids = reflection.resources.at(1);
    CHECK((ids.storage_format == Format::r32_uint && ids.scalar == ScalarType::unsigned_int && !ids.written));

    pipeline = {};
    CHECK(pipeline.reflection().resources.empty());
    check_error(pipeline.slot("Points"), ErrorCode::invalid_resource, "empty");
    check_error(pipeline.uniform("radius"), ErrorCode::invalid_resource, "empty");
}

} // namespace clipwise::test
