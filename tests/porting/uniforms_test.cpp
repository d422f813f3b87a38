// Loose uniforms: their values, how long those hold, and their misuse.
#include "device/misuse.hpp"
#include "porting/strip.hpp"

#include <glm/mat2x3.hpp>
#include <glm/mat3x3.hpp>

#include <random>

namespace clipwise::test {
namespace {

const std::string lights = R"(
    struct Light { float power; vec3 color; bool on; float taps[2]; };
    uniform Light lights[3];)";

Pipeline four_floats(Strip& strip) {
    return strip.pipeline(opengl_vertex("uniform float a = 1.0, b; flat out vec2 ab;", "ab = vec2(a, b);"),
                          opengl_fragment("uniform float c = 3.0, d; flat in vec2 ab;", "vec4(ab, c, d)"));
}

} // namespace

TEST_CASE("each type of loose uniform holds what it is set to") {
    Strip strip;
    const Pipeline pipeline = strip.pipeline(opengl_vertex(), opengl_fragment(lights + R"(
        uniform int which;
        uniform float f; uniform vec3 v; uniform uint u; uniform ivec2 i; uniform bvec3 b;
        uniform mat3 m3; uniform mat2x3 m23; uniform mat4 bones[2]; uniform float taps[4];
        float sum(Light light) { return light.power + light.taps[1]; }
        vec4 result() {
            switch (which) {
            case 0: return vec4(v, f);
            case 1: return vec4(i, u, 0);
            case 2: return vec4(b, lights[2].on);
            case 3: return vec4(m3 * vec3(0, 1, 0), m3[2][0]);
            case 4: return vec4(m23[1], bones[which - 3][3][1]);
            case 5: return vec4(taps[0], taps[1], taps[2], taps[which - 2]);
            }
            return vec4(lights[which - 4].color, sum(lights[1]));
        })",
                                                                              "result()"));
    const float spelled_out[] = {1, 2, 3, 4, 5, 6};
    must(strip.device.submit(strip.list([&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        pass.set_uniform("f", 0.5f);
        pass.set_uniform("v", glm::vec3(1, 2, 3));
        pass.set_uniform("u", 7U);
        pass.set_uniform("i", glm::ivec2(-4, 5));
        pass.set_uniform("b", glm::bvec3(true, false, true));
        pass.set_uniform("lights[2].on", 256);
        pass.set_uniform("m3", glm::mat3(1, 2, 3, 4, 5, 6, 7, 8, 9));
        pass.set_uniform("m23", spelled_out);
        pass.set_uniform("bones", std::vector{glm::mat4(1), glm::mat4(0) + 9.0f});
        pass.set_uniform("taps", {spelled_out, 2});
        pass.set_uniform(must(pipeline.uniform("taps[2]")), std::array{30.0f, 40.0f});
        pass.set_uniform("lights[2].color", glm::vec3(10, 11, 12));
        pass.set_uniform("lights[1].power", 100.0f);
        pass.set_uniform("lights[1].taps[1]", 20.0f);
        for (int which = 0; which < 7; ++which) {
            pass.set_uniform("which", which);
            strip.draw(pass);
        }
    })));
    CHECK(strip.read() == Row{{1, 2, 3, 0.5f},
                              {-4, 5, 7, 0},
                              {1, 0, 1, 1},
                              {4, 5, 6, 7},
                              {4, 5, 6, 9},
                              {1, 2, 30, 40},
                              {10, 11, 12, 120}});
}

TEST_CASE("a uniform that is not set is its initialiser, or zero") {
    Strip strip;
    const Pipeline pipeline = strip.pipeline(opengl_vertex("uniform float both = 5.0; uniform mat4 unused;"),
                                             opengl_fragment(R"(
            struct Pair { bool on; mat2 m; };
            uniform float both, unset, taps[3] = float[](1, 2, 3);
            uniform Pair pairs[2] = Pair[](Pair(false, mat2(0)), Pair(true, mat2(6, 7, 8, 9)));)",
                                                             "vec4(both, unset, taps[2], "
                                                             "pairs[1].on ? pairs[1].m[1][0] : 0.0)"));
    CHECK(strip.shade(pipeline) == Vec4{5, 0, 3, 8});
    CHECK(strip.shade(pipeline, [](RenderPass& pass) {
        pass.set_uniform("unused", glm::mat4(2));
        pass.set_uniform("both", 0.0f);
    }) == Vec4{0, 0, 3, 8});
}

TEST_CASE("each pipeline keeps its uniforms across passes and lists, in the order of submission") {
    Strip strip;
    const std::array pipelines{four_floats(strip), four_floats(strip)};
    std::array<Vec4, 2> expected_now{{{1, 0, 3, 0}, {1, 0, 3, 0}}};
    std::mt19937 random(13);
    struct Step {
        std::size_t pipeline;
        std::size_t uniform; // Above 3 it draws.
        float value;
    };
    for (int round = 0; round < 6; ++round) {
        std::array<CommandList, 3> lists;
        std::array<std::vector<Step>, 3> steps;
        for (std::size_t i = 0; i < lists.size(); ++i) {
            lists[i] = strip.device.record();
            for (int passes = 0; passes < 2; ++passes) {
                strip.add_pass(lists[i], [&](RenderPass& pass) {
                    for (int count = 0; count < 6; ++count) {
                        const Step step{random() % 2, random() % 8, static_cast<float>(random() % 3)};
                        steps[i].push_back(step);
                        pass.set_pipeline(pipelines[step.pipeline]);
                        step.uniform > 3
                            ? strip.draw(pass)
                            : pass.set_uniform(std::string_view("abcd").substr(step.uniform, 1), step.value);
                    }
                });
            }
        }
        // The middle one is dropped, and the last one goes first.
        std::array<Row, 3> expected;
        for (const std::size_t i : {2U, 0U}) {
            must(strip.device.submit(std::move(lists[i])));
            for (const Step& step : steps[i]) {
                if (step.uniform > 3) {
                    expected[i].push_back(expected_now[step.pipeline]);
                } else {
                    expected_now[step.pipeline][step.uniform] = step.value;
                }
            }
        }
        const Row row = strip.read();
        CHECK(Row(row.begin(), row.begin() + std::ssize(expected[0])) == expected[0]);
        CHECK(Row(row.end() - std::ssize(expected[2]), row.end()) == expected[2]);
    }
}

TEST_CASE("a refused list sets no uniform") {
    Strip strip;
    const Pipeline pipeline = four_floats(strip);
    CHECK_FALSE(strip.device.submit(strip.list([&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        pass.set_uniform("a", 9.0f);
        pass.set_uniform("e", 9.0f);
    })));
    CHECK(strip.shade(pipeline) == Vec4{1, 0, 3, 0});
}

TEST_CASE("loose uniforms leave alone what is bound for another pipeline at their slot") {
    Strip strip;
    const Pipeline loose = four_floats(strip);
    const Pipeline bound =
        strip.pipeline(position_shader(), color_shader("layout(set = 3, binding = 15) uniform U { vec4 u; };", "u"));
    const auto buffer = [&](Vec4 data) {
        return must(strip.device.create_buffer({.usage = BufferUsage::uniform, .data = data}));
    };
    const std::array buffers{buffer(red), buffer(blue)};
    must(strip.device.submit(strip.list([&](RenderPass& pass) {
        pass.bind({3, 15}, buffers[0]);
        for (const Pipeline* pipeline : {&bound, &loose, &bound, &loose}) {
            pass.set_pipeline(*pipeline);
            strip.draw(pass);
        }
        pass.bind({3, 15}, buffers[1]);
        pass.bind({3, 15}, buffers[0]);
        strip.draw(pass);
    })));
    const Vec4 initial{1, 0, 3, 0};
    CHECK(strip.read() == Row{red, initial, red, initial, initial});
}

TEST_CASE("a compute pass sets loose uniforms") {
    TestDevice device(each_backend());
    const ComputePipeline pipeline = must(device.create_compute_pipeline({compute_shader(
        "uniform int at, scale = 10; buffer Results { int results[]; };", "results[at] = (at + 1) * scale;")}));
    const Buffer results = must(device.create_buffer({.usage = BufferUsage::storage, .size = 12}));
    CommandList commands = device.record();
    {
        ComputePass pass = commands.compute_pass();
        pass.set_pipeline(pipeline);
        pass.bind(pass.slot("Results"), results);
        pass.dispatch({});
        pass.set_uniform(must(pipeline.uniform("at")), 1);
        pass.dispatch({});
        pass.set_uniform("at", 2);
        pass.set_uniform("scale", -1);
        pass.dispatch({});
    }
    must(device.submit(std::move(commands)));
    std::array<std::int32_t, 3> read{};
    must(device.read_into(std::as_writable_bytes(std::span(read)), results));
    CHECK(read == std::array<std::int32_t, 3>{10, 20, -3});
}

TEST_CASE("misuse of loose uniforms") {
    using enum ErrorCode;
    const auto ported = [](Kit& kit) {
        const Shader fragment =
            opengl_fragment(lights + "uniform mat4 model; uniform sampler2D picture; uniform Camera { vec4 eye; };",
                            "model[0] * lights[0].power + texture(picture, vec2(0)) + eye");
        return must(kit.device.create_pipeline(strip_pipeline(opengl_vertex(), fragment, Format::rgba8_unorm)));
    };
    Misuse misuse;
    const auto setting = [&](ErrorCode code, const char* name, UniformValue value, const std::string& phrase) {
        misuse.in_pass(code, {"set_uniform", "\"ported\"", name, phrase}, [&](Kit& kit, RenderPass& pass) {
            pass.set_pipeline(ported(kit));
            pass.set_uniform(name, value);
        });
    };
    setting(shader_mismatch, "modle", 1.0f, "float lights[0..2].taps[0..1], mat4 model");
    setting(shader_mismatch, "model", glm::mat3(1), "is mat4, but the value is mat3; the pipeline has float lights");
    setting(shader_mismatch, "model", std::array<float, 9>{}, "the value is float[9]");
    setting(shader_mismatch, "lights[0].power", 1, "is float, but the value is int");
    setting(shader_mismatch, "lights[3].power", 1.0f, "lights[0..2].power");
    setting(shader_mismatch, "lights[1]", 1.0f, "a part at a time");
    setting(shader_mismatch, "picture", 0, "bind it to slot()");
    setting(shader_mismatch, "eye", glm::vec4(), "in the block \"Camera\"");
    setting(out_of_range, "lights[0].taps[1]", std::array<float, 2>{}, "room for 1 of float, but 2");
    setting(invalid_argument, "model", std::vector<glm::mat4>(), "no values");
    misuse.in_pass(shader_mismatch, {"\"flat\"", "a constant, for set_constants(); it has none"},
                   [](Kit&, RenderPass& pass) { pass.set_uniform("tint", red); });
    misuse.in_pass(invalid_resource, {"Uniform is empty"},
                   [](Kit&, RenderPass& pass) { pass.set_uniform(Uniform(), 1); });
    misuse.in_pass(shader_mismatch, {"another pipeline than pipeline \"ported\""}, [&](Kit& kit, RenderPass& pass) {
        const Uniform stale = must(ported(kit).uniform("model"));
        pass.set_pipeline(ported(kit));
        pass.set_uniform(stale, glm::mat4(1));
    });
    misuse.in_pass(shader_mismatch, {"slot: ", "no resource \"pictures\"; it has picture, Camera"},
                   [&](Kit& kit, RenderPass& pass) {
                       pass.set_pipeline(ported(kit));
                       pass.bind(pass.slot("pictures"), kit.image, kit.sampler);
                   });
    misuse.in_list(missing_pipeline, {"set_uniform", "no pipeline"},
                   [](Kit&, CommandList& list) { list.compute_pass().set_uniform("model", 1); });
    misuse.gives(limit_exceeded, {"loose uniforms", "max_uniform_range"}, [](Kit& kit) {
        const std::string count = std::to_string(kit.device.capabilities().limits.max_uniform_range / 16 + 1);
        const Shader fragment = opengl_fragment("uniform vec4 many[" + count + "];", "many[1]");
        return kit.device.create_pipeline(strip_pipeline(opengl_vertex(), fragment));
    });
}

} // namespace clipwise::test
