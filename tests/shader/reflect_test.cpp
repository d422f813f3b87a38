// What link() finds out about shaders that it accepts.
#include "linking.hpp"

#include <sstream>

namespace clipwise::test {

using shader::BindingKind;

TEST_CASE("resources are reflected by slot, and unused ones go") {
    const auto program = must(link_glsl(R"(
        layout(binding = 3) uniform Camera { mat4 matrix; vec3 eye; } camera;
        layout(set = 1, binding = 2) buffer Points { uint count; vec4 at[]; };
        layout(set = 9, binding = 40) uniform sampler1D unused[3];
        void never_called() { at[0] = texture(unused[0], 0.0); }
        void main() { gl_Position = camera.matrix * at[gl_VertexIndex]; })",
                                        R"(
        layout(binding = 3) uniform Camera { mat4 matrix; vec3 eye; float fog[2]; } camera;
        layout(binding = 0) uniform usampler2DArray ids;
        layout(binding = 1) uniform samplerCubeShadow shadow;
        layout(binding = 2) uniform sampler2DMS samples;
        layout(set = 3, binding = 15, r32i) uniform iimage3D counts;
        layout(location = 0) out vec4 color;
        void main() {
            color = texelFetch(ids, ivec3(0), 0) * texture(shadow, vec4(camera.fog[1])) + texelFetch(samples, ivec2(0), 0);
            imageAtomicAdd(counts, ivec3(0), 1);
        })"));
    const auto& b = program.bindings;
    REQUIRE(b.size() == 6);
    CHECK((b[0].kind == BindingKind::sampled_texture && b[0].texture_kind == TextureKind::array));
    CHECK((b[0].scalar == ScalarType::unsigned_int && !b[0].comparison && b[0].stages == 2));
    CHECK((b[1].texture_kind == TextureKind::cube && b[1].comparison));
    CHECK(b[2].multisampled);
    CHECK((b[3].kind == BindingKind::uniform_buffer && b[3].name == "camera" && b[3].stages == 3));
    CHECK(b[3].min_size == 112);
    CHECK((b[4].slot == 18 && b[4].kind == BindingKind::storage_buffer && b[4].name == "Points"));
    CHECK((b[4].min_size == 32 && !b[4].written));
    CHECK((b[5].slot == 63 && b[5].kind == BindingKind::storage_texture && b[5].written));
    CHECK((b[5].storage_format == Format::r32_sint && b[5].texture_kind == TextureKind::volume));
    CHECK(mentions(program.stages[0], "Binding 18"));
    CHECK(mentions(program.stages[0], "NonWritable"));
    CHECK_FALSE(mentions(program.stages[0], "DescriptorSet 1"));
    CHECK_FALSE(mentions(program.stages[0], "1D"));
}

TEST_CASE("textures and samplers are followed through calls") {
    const auto program = must(link_glsl(plain_vertex, R"(
        layout(binding = 0) uniform texture2D a;
        layout(binding = 1) uniform texture2D b;
        layout(binding = 2) uniform sampler s;
        layout(binding = 3) uniform sampler t;
        layout(binding = 4) uniform samplerShadow compare;
        layout(location = 0) out vec4 color;
        vec4 inner(sampler how, texture2D what) { return texture(sampler2D(what, how), vec2(0)); }
        vec4 outer(texture2D what, sampler how) { return inner(how, what); }
        float lit(texture2D map) { return texture(sampler2DShadow(map, compare), vec3(0)); }
        void main() { color = outer(a, s) + outer(b, t) * lit(b); })"));
    std::vector<std::uint32_t> pairs;
    pairs.reserve(program.sampler_pairs.size());
    for (const auto& pair : program.sampler_pairs) {
        pairs.push_back(pair.texture_slot * 10 + pair.sampler_slot);
    }
    CHECK_THAT(pairs, Catch::Matchers::UnorderedEquals(std::vector<std::uint32_t>{2, 13, 14}));
    REQUIRE(program.bindings.size() == 5);
    for (const auto& binding : program.bindings) {
        CHECK(binding.kind == (binding.slot < 2 ? BindingKind::texture : BindingKind::sampler));
        CHECK(binding.comparison == (binding.slot == 1 || binding.slot == 4));
    }
}

TEST_CASE("inputs and outputs are reflected by location") {
    const auto program = must(link_glsl(R"(
        layout(location = 0) in uvec2 id;
        layout(location = 1) in float unused;
        layout(location = 2) in mat2x3 pair;
        struct Inner { vec2 uv[2]; };
        layout(location = 0) out Block { Inner inner; int tag; layout(location = 5) mat2 m; } o;
        layout(location = 9) out vec4 unread;
        void main() {
            o.inner.uv[id.x] = vec2(1); o.tag = 1; o.m = mat2(1); unread.x = 1;
            gl_Position = vec4(pair[id.y], 1);
            gl_ClipDistance[2] = 1;
        })",
                                        R"(
        layout(location = 1) noperspective in vec2 uv;
        layout(location = 2) flat in int tag;
        layout(location = 5) in Other { vec2 column; } i;
        layout(location = 12) in vec4 not_there;
        layout(location = 0) out ivec2 numbers[2];
        layout(location = 3) out vec4 not_written;
        void main() { numbers[tag] = ivec2(uv + i.column); })"));
    REQUIRE(program.vertex_inputs.size() == 3);
    CHECK((program.vertex_inputs[0].scalar == ScalarType::unsigned_int && program.vertex_inputs[0].components == 2));
    CHECK((program.vertex_inputs[2].location == 3 && program.vertex_inputs[2].components == 3));
    CHECK(program.vertex_inputs[2].name == "pair[1]");
    REQUIRE(program.color_outputs.size() == 2);
    CHECK((program.color_outputs[1].location == 1 && program.color_outputs[1].scalar == ScalarType::signed_int));
    CHECK(program.varying_locations == 6);
    CHECK((program.flat_varyings && !program.sample_shading));
    CHECK((program.clip_distances == 3 && program.cull_distances == 0));
    CHECK(mentions(program.stages[0], "cw_varying_2 Flat"));
    CHECK(mentions(program.stages[0], "cw_varying_1 NoPerspective"));
    CHECK_FALSE(mentions(program.stages[0], "Location 9"));
}

TEST_CASE("sample shading is noticed") {
    const auto vertex = "layout(location = 0) out float v; void main() { v = 1; gl_Position = vec4(1); }";
    const std::string head = "layout(location = 0) sample in float v; layout(location = 0) out float c;";
    CHECK(must(link_glsl(vertex, head + "void main() { c = v; }")).sample_shading);
    CHECK(must(link_glsl(vertex, head + "void main() { c = gl_SampleID; }")).sample_shading);
    CHECK_FALSE(must(link_glsl(vertex, head + "void main() { c = 1; }")).sample_shading);
}

TEST_CASE("specialisation sets workgroup and array sizes") {
    const auto source = R"(
        layout(local_size_x_id = 0, local_size_y = 2) in;
        layout(constant_id = 1) const int n = 1;
        layout(constant_id = 2) const bool twice = false;
        const ivec2 sizes = ivec2(n, n * 3 - 7 / n).yx;
        shared vec3 tile[twice ? sizes.x * 2 : 1];
        shared float row[gl_WorkGroupSize.x];
        layout(binding = 0) buffer Out { float values[n + 1]; };
        void main() { values[0] = tile[0].x + row[0]; })";
    const auto program = must(link_compute(source, {{0, 16U}, {1, 5}, {2, true}}));
    CHECK(program.workgroup_size == std::array<std::uint32_t, 3>{16, 2, 1});
    CHECK(program.workgroup_memory == 28 * 16 + 16 * 4);
    CHECK(program.bindings.at(0).min_size == 24);
    CHECK(must(link_compute(source)).workgroup_size == std::array<std::uint32_t, 3>{1, 2, 1});
}

TEST_CASE("only shaders that merging cannot change are mergeable") {
    const std::string block = "layout(push_constant) uniform C { mat4 m; vec3 tint; };";
    const std::string vertex = block + "void main() { gl_Position = m[gl_InstanceIndex]; }";
    const auto with_fragment = [&](const std::string& body) {
        return must(link_glsl(vertex, block + R"(
            layout(binding = 0) buffer B { uint n; float f; };
            layout(binding = 1, r32f) uniform image2D picture;
            layout(location = 0) out float c;
            void bump() { atomicAdd(n, 1); }
            void main() { )" + body + "}"));
    };
    const auto plain = with_fragment("c = n + imageLoad(picture, ivec2(0)).x;");
    CHECK((plain.mergeable && !plain.fragment_reads_constants && plain.constants_size == 76));
    CHECK((with_fragment("c = tint.x;").mergeable && with_fragment("c = tint.x;").fragment_reads_constants));
    for (const char* body : {"c = gl_PrimitiveID;", "n = 1;", "bump();", "c = modf(1.5 + n, f);",
                             "imageStore(picture, ivec2(0), vec4(1));"}) {
        CAPTURE(body);
        const auto program = with_fragment(body);
        CHECK_FALSE(program.mergeable);
        check_error(shader::merged_program(program, data_rows(program), 16, 16), ErrorCode::unsupported,
                    "cannot be merged");
    }
    CHECK(must(link_glsl("#version 460\n" + block + "void main() { gl_Position = m[gl_BaseInstance]; }")).mergeable);
    CHECK(must(link_glsl(block + std::string(plain_vertex))).constants_size == 0);
}

TEST_CASE("merging takes attributes and varyings only for the rows that are read") {
    const std::string block = "layout(push_constant) uniform C { mat4 m; vec4 tint; };";
    const auto program = must(link_glsl(block + "void main() { gl_Position = m[0]; }",
                                        block + "layout(location = 0) out vec4 c; void main() { c = tint; }"));
    check_error(shader::merged_program(program, data_rows(program), 1, 1), ErrorCode::limit_exceeded, "attributes");
    check_error(shader::merged_program(program, data_rows(program), 2, 0), ErrorCode::limit_exceeded, "varyings");
    const auto merged = must(shader::merged_program(program, data_rows(program), 2, 1));
    constexpr std::uint32_t unread = shader::unread_row;
    CHECK(merged.locations == std::vector<std::uint32_t>{0, unread, unread, unread, 1});
    const std::vector<shader::Stage>& stages = merged.program.stages;
    CHECK(mentions(stages[1], "Location 0"));
    CHECK_FALSE(mentions(stages[1], "Location 1"));
    CHECK_FALSE((mentions(stages[0], "PushConstant") || mentions(stages[1], "PushConstant")));
}

TEST_CASE("a shader may opt out of pinned arithmetic") {
    const Words words = glsl(ShaderStage::vertex, R"(#version 310 es
        layout(location = 0) in mediump mat4 m;
        void main() { gl_Position = normalize(inverse(m) * m[0]) * dot(m[1], m[2]); })");
    for (const Arithmetic arithmetic : {Arithmetic::pinned, Arithmetic::native}) {
        const auto stage = must(link_checked({{ShaderStage::vertex, {words, arithmetic}}})).stages[0];
        for (const char* operation :
             {"OpDot", "OpMatrixTimesVector", "Normalize", "MatrixInverse", "RelaxedPrecision"}) {
            CHECK(mentions(stage, operation) == (arithmetic == Arithmetic::native));
        }
        CHECK(mentions(stage, "NoContraction") == (arithmetic == Arithmetic::pinned));
        CHECK(mentions(stage, "Invariant"));
    }
}

TEST_CASE("a draw's own data never indexes the push constants, which Vulkan wants indexed uniformly", "[reflect]") {
    const shader::Program program = must(link_glsl(R"(
        layout(push_constant) uniform Constants { vec4 places[4]; };
        layout(binding = 0) uniform Own { int chosen; };
        void main() { gl_Position = places[chosen]; })"));
    const std::array carried{shader::DataRow{0, 0}};
    std::istringstream lines(
        disassemble(must(shader::merged_program(program, carried, 16, 16)).program.stages[0].spirv));
    int reads = 0;
    for (std::string line; std::getline(lines, line);) {
        if (line.find("AccessChain %_ptr_PushConstant") != std::string::npos) {
            CHECK(line.substr(line.rfind('%')).find("int_") != std::string::npos);
            ++reads;
        }
    }
    CHECK(reads >= 4);
}

TEST_CASE("the format that glslang guesses for HLSL's Buffer is dropped", "[reflect]") {
    const Words words = must(compile_hlsl(ShaderStage::compute, R"(
        Buffer<float4> colors : register(t0); Buffer<float2> pairs : register(t1);
        RWStructuredBuffer<float> sum : register(u2);
        [numthreads(1, 1, 1)] void main() { sum[0] = colors[0].x + pairs[0].y; })"));
    REQUIRE(disassemble(words).find("Rgba32f") != std::string::npos);
    const shader::Program program = must(link_checked({{ShaderStage::compute, words}}));
    CHECK_FALSE(mentions(program.stages.at(0), "32f"));
}

} // namespace clipwise::test
