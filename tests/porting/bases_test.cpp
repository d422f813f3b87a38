// Runs on SwiftShader, which cannot tell a shader a draw's bases.
#include "porting/strip.hpp"

namespace clipwise::test {

TEST_CASE("a device without draw parameters draws from bases of 0, and refuses others", "[.zero-bases]") {
    Strip strip(Backend::vulkan);
    const Shader fragment = opengl_fragment("flat in int id;", "vec4(id)");
    const Pipeline by_instance = strip.pipeline(opengl_vertex("flat out int id;", "id = gl_InstanceID;"), fragment);
    const Pipeline by_vertex = strip.pipeline(glsl(ShaderStage::vertex, R"(#version 460
        in vec2 position; flat out int id;
        void main() { gl_Position = vec4(position, 0.5, 1); id = 7 + gl_VertexID - gl_BaseVertex; })"),
                                              fragment);
    const auto submitted = [&](const Pipeline& pipeline, const Strip::Record& record) {
        return strip.device.submit(strip.list([&](RenderPass& pass) {
            pass.set_pipeline(pipeline);
            record(pass);
        }));
    };
    must(submitted(by_instance, [&](RenderPass& pass) { strip.draw(pass, {3, 4}); }));
    must(submitted(by_vertex, [&](RenderPass& pass) { strip.draw(pass); }));
    CHECK(strip.read() == Row{{3, 3, 3, 3}, {7, 7, 7, 7}});

    using enum ErrorCode;
    check_error(submitted(by_instance, [](RenderPass& pass) { pass.draw({3, 1, 0, 1}); }), unsupported,
                "first_instance must be 0");
    for (const std::uint32_t count_before : {0U, 3U}) {
        const auto draw_twice = [&](RenderPass& pass) {
            pass.draw({count_before});
            pass.draw({2, 1, 1});
        };
        check_error(submitted(by_vertex, draw_twice), unsupported, "first_vertex must be 0");
    }
    const Buffer arguments = must(strip.device.create_buffer({.usage = BufferUsage::indirect, .data = Draw{3}}));
    check_error(submitted(by_instance, [&](RenderPass& pass) { pass.draw_indirect(arguments); }), unsupported,
                "an indirect draw");
}

} // namespace clipwise::test
