// Misuse of read-only depth, depth resolves, layered targets and occlusion queries.
#include "device/misuse.hpp"

namespace clipwise::test {
namespace {

constexpr TextureUsage sampled_target = TextureUsage::target | TextureUsage::sampled;

TextureDesc depth_texture(std::string_view name, std::uint32_t samples = 1, TextureUsage usage = sampled_target) {
    return {.size = picture_size, .format = Format::depth32_float, .usage = usage, .samples = samples, .name = name};
}

TextureDesc layered_texture(std::uint32_t layers, TextureKind kind = TextureKind::array) {
    return {picture_size, Format::rgba8_unorm, TextureUsage::target, kind, layers, 1, 1, {}, "layers"};
}

PipelineDesc layered_pipeline(std::uint32_t layers, bool by_layer) {
    PipelineDesc desc = flat_pipeline(by_layer ? "chooser" : "views");
    desc.layers = layers;
    if (by_layer) {
        desc.vertex_shader = glsl(ShaderStage::vertex, R"(
            #extension GL_ARB_shader_viewport_layer_array : require
            void main() { gl_Position = vec4(0); gl_Layer = 1; })");
    }
    return desc;
}

} // namespace

TEST_CASE("Misuse of a depth target is refused") {
    using enum ErrorCode;
    Misuse misuse;
    const auto sample_depth = [](Kit& kit, CommandList& list, bool read_only, bool write) {
        PipelineDesc desc = flat_pipeline("soft");
        desc.fragment_shader = color_shader("layout(binding = 0) uniform sampler2D t;", "texelFetch(t, ivec2(0), 0)");
        desc.depth = {.format = Format::depth32_float, .write = write};
        const Texture depth = kit.texture(depth_texture("depth"));
        RenderPass pass =
            list.render_pass({.color = {{.target = kit.picture}}, .depth = {.target = depth, .read_only = read_only}});
        pass.set_pipeline(must(kit.device.create_pipeline(desc)));
        pass.set_vertices(0, kit.vertices);
        pass.bind(0, depth, kit.sampler);
        pass.draw({3});
    };
    misuse.in_list(target_mismatch, {"\"soft\" writes depth", "\"depth\" is read_only"},
                   [&](Kit& kit, CommandList& list) { sample_depth(kit, list, true, true); });
    misuse.in_list(usage_conflict, {"\"depth\" is a target", "read_only"},
                   [&](Kit& kit, CommandList& list) { sample_depth(kit, list, false, false); });

    const auto resolve = [&](ErrorCode code, const std::string& phrase, const TextureDesc& from, const TextureDesc& to,
                             DepthAttachment depth = {}) {
        misuse.in_list(code, {"depth target", phrase}, [&](Kit& kit, CommandList& list) {
            const Texture source = kit.texture(from);
            const Texture target = kit.texture(to);
            depth.target = source;
            depth.resolve = target;
            list.render_pass({.depth = depth}).end();
        });
    };
    const TextureDesc fine = depth_texture("fine", 4);
    const TextureDesc coarse = depth_texture("coarse");
    misuse.in_list(invalid_argument, {"no depth target"}, [&](Kit& kit, CommandList& list) {
        const Texture target = kit.texture(coarse);
        list.render_pass({.color = {{.target = kit.picture}}, .depth = {.resolve = target}}).end();
    });
    resolve(target_mismatch, "needs several samples", coarse, coarse);
    resolve(wrong_usage, "TextureUsage::sampled", depth_texture("fine", 4, TextureUsage::target), coarse);
    resolve(target_mismatch, "with 4 samples", fine, fine);
    resolve(target_mismatch, "not a depth format", fine, target_texture());
    resolve(target_mismatch, "depth16_unorm", fine, {picture_size, Format::depth16_unorm, TextureUsage::target});
    resolve(invalid_argument, "resolve_mode", fine, coarse, {.resolve_mode = static_cast<DepthResolve>(3)});
    resolve(invalid_argument, "enumeration", fine, coarse, {.stencil_load = static_cast<Load>(3)});
}

TEST_CASE("Misuse of layered targets is refused") {
    using enum ErrorCode;
    Misuse misuse;
    misuse.gives(invalid_argument, {"no layers"},
                 [](Kit& kit) { return kit.device.create_pipeline(layered_pipeline(0, false)); });
    misuse.gives(limit_exceeded, {"max_views"}, [](Kit& kit) {
        return kit.device.create_pipeline(layered_pipeline(kit.device.capabilities().limits.max_views + 1, false));
    });
    misuse.gives(limit_exceeded, {"max_target_layers"}, [](Kit& kit) {
        return kit.device.create_pipeline(
            layered_pipeline(kit.device.capabilities().limits.max_target_layers + 1, true));
    });
    misuse.gives(shader_mismatch, {"gl_ViewIndex", "one or the other"}, [](Kit& kit) {
        PipelineDesc desc = layered_pipeline(2, true);
        desc.fragment_shader = color_shader("#extension GL_EXT_multiview : require", "vec4(gl_ViewIndex)");
        return kit.device.create_pipeline(desc);
    });
    misuse.in_list(target_mismatch, {"\"flat\"", "in 2 layers"}, [](Kit& kit, CommandList& list) {
        list.render_pass({.color = {{.target = kit.texture(layered_texture(2))}}}).set_pipeline(kit.flat);
    });
    misuse.in_list(target_mismatch, {"\"picture\" has 1 layers, but must have 2"}, [](Kit& kit, CommandList& list) {
        list.render_pass({.color = {{.target = kit.texture(layered_texture(2))}, {.target = kit.picture}}}).end();
    });
    misuse.in_list(invalid_argument, {"one slice of a volume"}, [](Kit& kit, CommandList& list) {
        list.render_pass({.color = {{.target = kit.texture(layered_texture(2, TextureKind::volume))}}}).end();
    });
    misuse.in_list(target_mismatch, {"\"views\"", "\"chooser\"", "either"}, [](Kit& kit, CommandList& list) {
        RenderPass pass = list.render_pass({.color = {{.target = kit.texture(layered_texture(2))}}});
        pass.set_pipeline(must(kit.device.create_pipeline(layered_pipeline(2, false))));
        pass.set_pipeline(must(kit.device.create_pipeline(layered_pipeline(2, true))));
    });
}

TEST_CASE("Misuse of occlusion queries is refused") {
    using enum ErrorCode;
    Misuse misuse;
    misuse.gives(invalid_argument, {"count, 0"}, [](Kit& kit) { return kit.device.create_occlusion_queries({0}); });
    misuse.gives(limit_exceeded, {"65536"}, [](Kit& kit) { return kit.device.create_occlusion_queries({65537}); });
    misuse.gives(invalid_resource, {"query set"}, [](Kit& kit) { return kit.device.read(OcclusionQueries{}); });
    misuse.gives(invalid_resource, {"query set"}, [](Kit& kit) { return kit.device.read_async(OcclusionQueries{}); });
    misuse.in_pass(invalid_resource, {"query set"}, [](Kit&, RenderPass& pass) { pass.begin_query({}, 0); });
    misuse.in_pass(invalid_state, {"no query is open"}, [](Kit&, RenderPass& pass) { pass.end_query(); });
    const auto after_first = [&](ErrorCode code, const std::string& phrase, bool end, std::uint32_t index) {
        misuse.in_pass(code, {"\"probes\"", phrase}, [&](Kit& kit, RenderPass& pass) {
            const OcclusionQueries queries = must(kit.device.create_occlusion_queries({.count = 2, .name = "probes"}));
            pass.begin_query(queries, 0);
            if (end) {
                pass.end_query();
            }
            pass.begin_query(queries, index);
        });
    };
    after_first(invalid_state, "do not nest", false, 1);
    after_first(invalid_state, "already run", true, 0);
    after_first(out_of_range, "query 2 is past", true, 2);
}

TEST_CASE("Query results and a depth resolve outlast what was dropped while they were recorded") {
    for (const Backend backend : tested_backends()) {
        Kit kit(backend);
        OcclusionQueries queries = must(kit.device.create_occlusion_queries({.count = 2}));
        must(kit.pass([&](RenderPass& pass) {
            pass.begin_query(queries, 1);
            pass.draw({3});
        }));
        const Readback later = must(kit.device.read_async(queries));
        must(kit.pass([&](RenderPass& pass) {
            pass.begin_query(queries, 1);
            queries = {};
        }));
        std::array<std::uint64_t, 2> results{};
        must(later.get_into(std::as_writable_bytes(std::span(results))));
        CHECK(results == std::array<std::uint64_t, 2>{0, 1});

        const Texture resolved = kit.texture(depth_texture("resolved"));
        must(kit.list([&](CommandList& list) {
            RenderPass pass = list.render_pass(
                {.depth = {.target = kit.texture(depth_texture("dropped", 4)), .clear = 0.5f, .resolve = resolved}});
        }));
        float depth = 0;
        must(kit.device.read_into(std::as_writable_bytes(std::span(&depth, 1)), resolved, {7, 7}));
        CHECK(depth == 0.5f);
    }
}

} // namespace clipwise::test
