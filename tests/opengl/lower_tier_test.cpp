// OpenGL 3.3 and OpenGL ES 3.0, in the environments of profiles.cmake.
#include "kit.hpp"
#include "support/scenes.hpp"

#include <fstream>
#include <future>
#include <iterator>

namespace clipwise::test {

TEST_CASE("The lower tier starts, and is listed, only for a program that allows it", "[.][lower]") {
    fresh_shim();
    const Backend backend = each_gl_backend();
    check_error(Device::create({.backend = backend}), ErrorCode::backend_unavailable, "allow_lower_tier");
    check_error(Device::create({.backend = backend, .adapter = 0}), ErrorCode::backend_unavailable, "allow_lower_tier");
    check_error(adapters(backend), ErrorCode::backend_unavailable, "allow_lower_tier");

    const TestDevice device(DeviceDesc{.backend = backend, .adapter = 0});
    CHECK(device.adapter().api_version == (backend == Backend::gles ? "3.0" : "3.3"));
    CHECK(must(adapters_of_any_tier(backend)).front().name == device.adapter().name);
}

TEST_CASE("The lower tier refuses compute, storage and indirect draws by name", "[.][lower]") {
    fresh_shim();
    TestDevice device(each_gl_backend());
    const Capabilities& can = device.capabilities();
    CHECK_FALSE((can.compute || can.storage || can.indirect_draws || can.vertex_storage || can.fragment_storage));
    check_error(device.create_compute_pipeline({.shader = glsl(ShaderStage::compute, "void main() {}")}),
                ErrorCode::unsupported, "the capability compute");
    check_error(device.create_texture({{1, 1}, Format::r32_uint, TextureUsage::storage}), ErrorCode::unsupported,
                "the capability storage");
    check_error(
        device.create_pipeline({.vertex_shader = fullscreen_shader(), .fragment_shader = glsl(ShaderStage::fragment, R"(
        layout(binding = 0) readonly buffer Colors { vec4 colors[]; };
        layout(location = 0) out vec4 color;
        void main() { color = colors[0]; })")}),
        ErrorCode::unsupported, "the capability storage");
    const Buffer arguments = must(device.create_buffer({.usage = BufferUsage::indirect, .data = Draw{3}}));
    check_error(render(device, make_target(device), [&](RenderPass& pass) { pass.draw_indirect(arguments); }),
                ErrorCode::unsupported, "the capability indirect_draws");
}

// Mesa and ANGLE take the two together, which the grammar of these versions does not.
TEST_CASE("A pinned colour is declared invariant apart from its layout", "[.][lower]") {
    ShimControls& shim = fresh_shim();
    TestDevice device(each_gl_backend());
    const auto sources = std::make_shared<std::string>();
    shim.on_source = [sources](const char* source) { sources->append(source); };
    must(device.create_pipeline(
        {.vertex_shader = fullscreen_shader(),
         .fragment_shader =
             glsl(ShaderStage::fragment, "layout(location = 0) out vec4 c; void main() { c = vec4(1); }")}));
    const std::string& text = *sources;
    CAPTURE(text);
    const std::string declaration = "layout(location = 0) out vec4 ";
    const std::size_t found = text.find(declaration);
    REQUIRE(found != std::string::npos);
    const std::size_t name = found + declaration.size();
    CHECK(text.find("\ninvariant " + text.substr(name, text.find('\n', name) - name)) != std::string::npos);
}

TEST_CASE("With no extension, the scenes pass and no function of a later version is even looked up", "[.][lower]") {
    const Backend backend = each_gl_backend();
    ShimControls& shim = fresh_shim();
    shim.hides_extensions = true;
    TestDevice device(backend);
    const std::set<std::string> refused = check_scenes(device);
    for (const char* scene :
         {"base_indices", "blits", "merged_draws", "mip_generation", "msaa_resolve", "texture_copies"}) {
        CHECK_FALSE(refused.contains(scene));
    }

    std::ifstream file(REGISTRY_HEADERS + std::string(backend == Backend::gles ? "/gles2.h" : "/gl.h"));
    const std::string header(std::istreambuf_iterator<char>(file), {});
    const auto in_version = [&](const std::string& name) {
        return header.find(" glad_" + name + ";") != std::string::npos;
    };
    REQUIRE_FALSE(in_version("glBindVertexBuffer"));
    REQUIRE(shim.looked_up.contains("glDrawArrays"));
    for (const std::string& name : shim.looked_up) {
        CAPTURE(name);
        // The loader asks for both spellings of KHR_debug.
        CHECK((in_version(name) || in_version(name + "KHR") ||
               (name.ends_with("KHR") && in_version(name.substr(0, name.size() - 3)))));
    }
}

TEST_CASE("Each multisampled target that another thread makes starts as zero", "[any-tier]") {
    fresh_shim();
    TestDevice device(each_gl_backend());
    const Texture resolved = make_target(device);
    for (int round = 0; round < 3; ++round) {
        const Texture samples =
            must(std::async(std::launch::async, [&] {
                     return device.create_texture({{4, 4}, Format::rgba8_unorm, TextureUsage::target, {}, 1, 1, 4});
                 }).get());
        CommandList commands = device.record();
        commands.render_pass({.color = {{.target = samples, .load = Load::keep, .resolve = resolved}}}).end();
        commands.render_pass({.color = {{.target = samples, .clear = {1, 1, 1}}}}).end();
        must(device.submit(std::move(commands)));
        CHECK(as_values<std::uint32_t>(must(device.read(resolved))) == Words(16, 0));
    }
}

} // namespace clipwise::test
