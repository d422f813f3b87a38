// clipwise_add_shaders gives what the run-time compiler gives.
#include "support/catch.hpp"

#include "deep/sky/embedded.vert.hpp"
#include "embedded.vert.hpp"

#include <clipwise/compiler.hpp>

#include <algorithm>

TEST_CASE("embedded shaders are the words that compile_glsl gives") {
    // The host's compiler of a cross-build may be another version of glslang, which orders decorations in its own way.
    const auto same = [](const auto& a, const auto& b) {
        return EMBEDDED_BY_HOST ? std::ranges::is_permutation(a, b) : std::ranges::equal(a, b);
    };
    constexpr auto source = "#include <embedded.vert>";
    clipwise::CompileOptions options{.include_directories = {SHADER_FOLDER}};
    CHECK(same(shaders::embedded_vert, compile_glsl(clipwise::ShaderStage::vertex, source, options).value()));
    options.defines = {{"DEPTH", "cw_far_depth()"}};
    CHECK(same(deep::sky::embedded_vert, compile_glsl(clipwise::ShaderStage::vertex, source, options).value()));
    CHECK_FALSE(same(shaders::embedded_vert, deep::sky::embedded_vert));
}
