// GLSL as it is written for OpenGL: no locations, no bindings, and OpenGL's built-ins.
#include "porting/strip.hpp"
#include "tinted.fs.hpp"
#include "tinted.vs.hpp"

namespace clipwise::test {

TEST_CASE("a .vs and a .fs from the build share a uniform") {
    Strip strip;
    CHECK(strip.shade(strip.pipeline(shaders::tinted_vs, shaders::tinted_fs),
                      [](RenderPass& pass) { pass.set_uniform("tint", glm::vec4(2, 4, 6, 8)); }) == Vec4{3, 6, 9, 12});
}

TEST_CASE("varyings are matched by name") {
    Strip strip;
    const Shader vertex = opengl_vertex(
        "flat out float unread, a; flat out mat2 m; out Shared { flat int n[2]; } mine; flat out float b, unwritten;",
        "unread = 9.0; a = 1.0; m = mat2(0, 0, 0, 2); mine.n[0] = 0; mine.n[1] = 3; b = 4.0;");
    const Shader fragment = opengl_fragment(
        "flat in float b, absent, unwritten; in Shared { flat int n[2]; } theirs; flat in mat2 m; flat in float a;",
        "vec4(a, m[1][1], theirs.n[1], b + unwritten)");
    CHECK(strip.shade(strip.pipeline(vertex, fragment)) == Vec4{1, 2, 3, 4});

    // Either stage may have been written for Vulkan.
    const Shader located_fragment = color_shader("layout(location = 0) flat in float b;", "vec4(b)");
    CHECK(strip.shade(strip.pipeline(vertex, located_fragment)) == Vec4{4, 4, 4, 4});
    const Shader located_vertex = glsl(ShaderStage::vertex, R"(
        layout(location = 0) in vec2 position; layout(location = 2) out float b; layout(location = 0) out float a;
        void main() { gl_Position = vec4(position, 0.5, 1); a = 5; b = 6; })");
    CHECK(strip.shade(strip.pipeline(located_vertex, opengl_fragment("flat in float b, a;", "vec4(a, b, 0, 0)"))) ==
          Vec4{5, 6, 0, 0});
}

TEST_CASE("inputs and outputs take free locations in the order of their declarations") {
    TestDevice device(each_backend());
    const Pipeline pipeline = must(device.create_pipeline({
        .vertex_shader = glsl(ShaderStage::vertex, version_330 + R"(
            // last, pair
            float same(float last) { return last; }
            in float first; in float unused; in mat2 pair; layout(location = 3) in float given; in float last;
            void main() { gl_Position = vec4(same(last) + given, pair[0] + pair[1], first); })"),
        .fragment_shader = glsl(ShaderStage::fragment, version_330 + R"(
            out vec4 albedo; out vec4 normal; void main() { normal = vec4(1); albedo = vec4(2); })"),
        .streams = {{.attributes = std::vector<VertexAttribute>(6)}},
        .color = std::vector<ColorState>(2),
    }));
    const auto spelled = [](const std::vector<ShaderLocation>& all) {
        std::string text;
        for (const ShaderLocation& each : all) {
            text += std::to_string(each.location) + each.name + " ";
        }
        return text;
    };
    CHECK(spelled(pipeline.reflection().vertex_inputs) == "0first 2last 3given 4pair[0] 5pair[1] ");
    CHECK(spelled(pipeline.reflection().color_outputs) == "0albedo 1normal ");
}

TEST_CASE("textures and blocks without bindings take slots in order, and are shared by name") {
    Strip strip;
    const std::string shared = "layout(std140) uniform Camera { vec4 eye; }";
    const Pipeline pipeline =
        strip.pipeline(opengl_vertex("uniform sampler2D height;" + shared + " camera; flat out float lifted;",
                                     "lifted = texture(height, vec2(0)).r + camera.eye.x;"),
                       opengl_fragment(shared + R"(;
            struct Material { sampler2D diffuse; float shine; sampler2D maps[2]; };
            uniform sampler2D unused; uniform Material material; uniform sampler2D height; flat in float lifted;
            float red(sampler2D map) { return texture(map, vec2(0)).r; }
            float shaded(Material m) { if (m.shine < 0.0) { discard; } return red(m.maps[1]) * m.shine; })",
                                       "vec4(lifted, red(height) + eye.y, red(material.diffuse), shaded(material))"));
    std::uint32_t binding = 0;
    for (const char* name :
         {"height", "Camera", "unused", "material.diffuse", "material.maps[0]", "material.maps[1]"}) {
        CHECK(must(pipeline.slot(name)).binding() == binding++);
    }
    CHECK(must(pipeline.slot("camera")) == Slot(1));
    CHECK(pipeline.reflection().resources.size() == 4);
    CHECK(strip.shade(pipeline, [&](RenderPass& pass) {
        pass.bind(0, strip.texel(1), strip.nearest);
        pass.bind_data(pass.slot("Camera"), Vec4{10, 20, 0, 0});
        pass.bind(pass.slot("unused"), strip.texel(2), strip.nearest);
        pass.bind(pass.slot("material.diffuse"), strip.texel(3), strip.nearest);
        pass.bind(pass.slot("material.maps[1]"), strip.texel(4), strip.nearest);
        pass.set_uniform("material.shine", 8.0f);
    }) == Vec4{11, 21, 3, 32});
}

TEST_CASE("structs that hold textures pass through functions") {
    Strip strip;
    const Pipeline pipeline = strip.pipeline(
        opengl_vertex(),
        opengl_fragment(R"(
        struct Layer { sampler2D map; float weight; };
        uniform Layer layers[2]; uniform int chosen = 1;
        float weight(float scale, Layer layer) { return scale * layer.weight; }
        float weighted(Layer layer) { return weight(texture(layer.map, vec2(0)).r, layer); }
        float total(Layer all[2]) { return weighted(all[0]) + weighted(all[1]); })",
                        "vec4(weighted(layers[0]), weighted(layers[1]), total(layers), weight(2.0, layers[chosen]))"));
    CHECK(strip.shade(pipeline, [&](RenderPass& pass) {
        pass.bind(0, strip.texel(3), strip.nearest);
        pass.bind(1, strip.texel(4), strip.nearest);
        pass.set_uniform("layers[0].weight", 10.0f);
        pass.set_uniform("layers[1].weight", 100.0f);
    }) == Vec4{30, 400, 430, 200});
}

TEST_CASE("bindings that OpenGL keeps apart do not collide") {
    Strip strip;
    const Pipeline pipeline = strip.pipeline(
        opengl_vertex(),
        opengl_fragment(R"(
            uniform sampler2D loose; layout(binding = 0) uniform sampler2D maps[2];
            layout(binding = 0) uniform Block { float x; };)",
                        "vec4(x, texture(maps[0], vec2(0)).r, texture(maps[1], vec2(0)).r, 0)", "#version 420 core\n"));
    CHECK(must(pipeline.slot("loose")) == Slot(2));
    CHECK(strip.shade(pipeline, [&](RenderPass& pass) {
        pass.bind_data(0, 7.0f);
        pass.bind({1, 0}, strip.texel(8), strip.nearest);
        pass.bind(1, strip.texel(9), strip.nearest);
    }) == Vec4{7, 8, 9, 0});
}

TEST_CASE("bindings stay apart in sources for OpenGL that also suit Vulkan") {
    Strip strip;
    const std::string vertex = R"(
        layout(location = 0) in vec2 position; layout(location = 0) flat out float passed;
        layout(binding = 0) uniform sampler2D map;
        void main() { gl_Position = vec4(position, 0.5, 1); passed = textureLod(map, vec2(0), 0).r; })";
    const auto desc = [&](const std::string& version, const std::string& more = "") {
        return strip_pipeline(glsl(ShaderStage::vertex, version + more + vertex),
                              glsl(ShaderStage::fragment, version + R"(
            layout(location = 0) flat in float passed; layout(location = 0) out vec4 color;
            layout(binding = 0) uniform Block { float x; }; void main() { color = vec4(x, passed, 0, 0); })"));
    };
    for (const PipelineDesc& each :
         {desc("#version 450 core\n"), desc("#version 430\n"), desc("#version 430\n", "uniform float loose;")}) {
        CHECK(strip.shade(must(strip.device.create_pipeline(each)), [&](RenderPass& pass) {
            pass.bind_data(0, 7.0f);
            pass.bind({1, 0}, strip.texel(8), strip.nearest);
        }) == Vec4{7, 8, 0, 0});
    }
    check_error(strip.device.create_pipeline(desc("#version 450\n")), ErrorCode::shader_mismatch, "differs in type");
}

TEST_CASE("gl_VertexID includes the first vertex, and gl_InstanceID starts from zero") {
    Strip strip;
    const Pipeline pipeline = must(strip.device.create_pipeline({
        .vertex_shader = glsl(ShaderStage::vertex, version_330 + R"(
            flat out ivec2 ids;
            void main() {
                gl_Position = vec4(gl_VertexID % 3 == 1 ? 3 : -1, gl_VertexID % 3 == 2 ? 3 : -1, 0.5, 1);
                ids = ivec2(gl_VertexID / 3, gl_InstanceID);
            })"),
        .fragment_shader = opengl_fragment("flat in ivec2 ids;", "vec4(ids, gl_FragCoord.xy)"),
        .color = {{Format::rgba32_float}},
    }));
    must(strip.device.submit(strip.list([&](RenderPass& pass) {
        pass.set_pipeline(pipeline);
        strip.draw(pass, {.vertex_count = 3, .instance_count = 2, .first_vertex = 6, .first_instance = 5});
    })));
    CHECK(strip.read() == Row{{2, 1, 0.5f, 0.5f}});
}

TEST_CASE("gl_FragCoord counts from the top under the opengl convention too") {
    TestDevice device({.backend = each_backend(), .convention = Convention::opengl()});
    const Pipeline pipeline = must(device.create_pipeline(
        strip_pipeline(opengl_vertex("out float up;", "up = position.y;"),
                       opengl_fragment("in float up;", "vec4(gl_FragCoord.y, sign(up), sign(dFdy(up)), 0)"))));
    const Texture target =
        must(device.create_texture({.size = {1, 2}, .format = Format::rgba32_float, .usage = TextureUsage::target}));
    CommandList commands = device.record();
    {
        RenderPass pass = commands.render_pass({.color = {{.target = target}}});
        pass.set_pipeline(pipeline);
        pass.set_vertex_data(0, covering_triangle);
        pass.draw({3});
    }
    must(device.submit(std::move(commands)));
    Row rows(2);
    must(device.read_into(std::as_writable_bytes(std::span(rows)), target));
    CHECK(rows == Row{{0.5f, 1, -1, 0}, {1.5f, -1, -1, 0}});
}

TEST_CASE("each version of GLSL for OpenGL is taken, with words that Vulkan reserves") {
    Strip strip;
    for (const std::string version :
         {"#version 130\n", "/* a\n*/ // b\n # version 140\n", "#version 460 core\n",
          "#version 300 es\nprecision mediump float;\n", "#version 320 es\nprecision highp float;\n", ""}) {
        INFO(version);
        const Shader fragment = opengl_fragment("uniform float sampler;", "vec4(sampler)", version);
        CHECK(strip.shade(strip.pipeline(opengl_vertex(), fragment), [](RenderPass& pass) {
            pass.set_uniform("sampler", 2049.0f);
        }) == Vec4{2049, 2049, 2049, 2049});
    }
}

TEST_CASE("attribute, varying and gl_FragColor are taken") {
    Strip strip;
    const Shader vertex = glsl(ShaderStage::vertex, R"(#version 120
        attribute vec2 position; varying float x; void main() { gl_Position = vec4(position, 0.5, 1); x = 2.0; })");
    const Shader fragment = glsl(ShaderStage::fragment,
                                 "#version 120\nvarying float x; void main() { gl_FragColor = floor(vec4(x + 0.5)); }");
    CHECK(strip.shade(strip.pipeline(vertex, fragment)) == Vec4{2, 2, 2, 2});
}

TEST_CASE("a source that suits Vulkan is read by Vulkan's rules") {
    Strip strip;
    const Shader fragment =
        color_shader("#ifdef VULKAN\nconst float x = 1;\n#else\nconst float x = 2;\n#endif", "vec4(x)");
    CHECK(strip.shade(strip.pipeline(position_shader(), fragment)) == Vec4{1, 1, 1, 1});
}

TEST_CASE("an error in GLSL is given by the rules that the source was written for") {
    const auto message = [](const std::string& source) {
        const auto compiled = compile_glsl(ShaderStage::fragment, source + "\nvoid main() { typo; }", {.name = "a.fs"});
        REQUIRE_FALSE(compiled);
        return compiled.error().message;
    };
    CHECK(message(version_330 + "uniform float x; out vec4 c;") == "a.fs:3: error: 'typo' : undeclared identifier");
    CHECK(message(version_330 + "uniform float sampler;") == "a.fs:3: error: 'typo' : undeclared identifier");
    CHECK(message("layout(binding = 0) uniform texture2D t;") == "a.fs:2: error: 'typo' : undeclared identifier");
    const std::string mixed = message("layout(push_constant) uniform C { float c; };\nuniform float x;");
    CHECK(mixed.starts_with("a.fs:1: error: 'push_constant'"));
    CHECK(mixed.find("a.fs:2: note: read as GLSL for OpenGL, because of 'non-opaque") != std::string::npos);
    check_error(compile_glsl(ShaderStage::compute, "void run() {}", {.entry = "run"}), ErrorCode::invalid_argument,
                "'run' is not main");
}

TEST_CASE("stages for OpenGL that do not fit are refused by name") {
    using enum ErrorCode;
    TestDevice device(each_backend());
    const Shader vertex = opengl_vertex("uniform vec3 eye; uniform float t = 1.0; out vec3 normal; out float w[2];",
                                        "normal = eye; w = float[](t, t);");
    const auto linked = [&](const std::string& declarations, const std::string& color) {
        return device.create_pipeline(strip_pipeline(vertex, opengl_fragment(declarations, color, "#version 420\n")));
    };
    check_error(linked("in vec3 Normal;", "Normal.xyzz"), shader_mismatch,
                "'Normal' is not an output of the vertex shader, which has normal, w");
    check_error(linked("in float w[3];", "vec4(w[2])"), shader_mismatch,
                "'w' is float[3], but in the vertex shader it is float[2]");
    check_error(linked("uniform vec4 eye;", "eye"), shader_mismatch,
                "is vec4 eye, but in the vertex shader it is vec3");
    check_error(linked("uniform float t = 2.0;", "vec4(t)"), shader_mismatch, "'t' has another initialiser");
    check_error(linked("uniform sampler2D maps[70];", "vec4(1)"), limit_exceeded, "'maps[64]'");
    check_error(linked("uniform double d;", "vec4(d)"), unsupported, "'d' has 64-bit numbers");
    check_error(linked("uniform mat4 huge[30000];", "huge[0][0]"), limit_exceeded, "'huge'");
    check_error(linked("layout(binding = 0) uniform atomic_uint n;", "vec4(atomicCounter(n))"), unsupported,
                "'n' is an atomic_uint");
    check_error(linked("layout(pixel_center_integer) in vec4 gl_FragCoord;", "gl_FragCoord"), unsupported,
                "subtract 0.5");

    const std::span<const std::uint32_t> whole = shaders::tinted_fs;
    for (const std::size_t size : {whole.size() / 3, whole.size() - 1}) {
        check_error(device.create_pipeline(strip_pipeline(shaders::tinted_vs, whole.first(size))), invalid_shader,
                    "truncated");
    }
}

} // namespace clipwise::test
