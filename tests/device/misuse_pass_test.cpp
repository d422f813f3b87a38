#include "device/misuse.hpp"

namespace clipwise::test {
namespace {

using enum ErrorCode;

Pipeline textured_pipeline(Kit& kit) {
    return kit.shaded("layout(binding = 1) uniform sampler2D map;", "texture(map, vec2(0.5))");
}

Pipeline uniform_pipeline(Kit& kit) {
    return kit.shaded("layout(set = 1, binding = 2) uniform Light { vec4 a, b; } light;", "light.a + light.b");
}

} // namespace

TEST_CASE("A draw that lacks something says what") {
    Misuse misuse;
    const auto bare = [&](ErrorCode code, const std::vector<std::string>& phrases, const auto& record) {
        misuse.in_list(code, phrases, [&](Kit& kit, CommandList& list) {
            RenderPass pass = list.render_pass({.color = {{.target = kit.picture}}, .name = "bare"});
            record(kit, pass);
            pass.draw({3});
        });
    };
    bare(missing_pipeline, {"render pass \"bare\"", "no pipeline"}, [](Kit&, RenderPass&) {});
    bare(missing_binding, {"pipeline \"flat\"", "16 bytes of constants"},
         [](Kit& kit, RenderPass& pass) { pass.set_pipeline(kit.flat); });
    bare(missing_binding, {"pipeline \"flat\"", "vertex stream 0"}, [](Kit& kit, RenderPass& pass) {
        pass.set_pipeline(kit.flat);
        pass.set_constants(red);
    });
    misuse.in_pass(missing_binding, {"pipeline \"flat\"", "indices"},
                   [](Kit&, RenderPass& pass) { pass.draw_indexed({3}); });
    misuse.in_pass(missing_binding, {"pipeline \"shaded\"", "set 1, binding 2"}, [](Kit& kit, RenderPass& pass) {
        pass.set_pipeline(uniform_pipeline(kit));
        pass.bind(2, kit.block);
        pass.draw({3});
    });
    misuse.in_list(missing_pipeline, {"compute pass \"sum\"", "no pipeline"},
                   [](Kit&, CommandList& list) { list.compute_pass("sum").dispatch({}); });
}

TEST_CASE("A draw past the end of its buffers is refused, after a good one too") {
    Misuse misuse;
    const auto draws = [&](ErrorCode code, const std::vector<std::string>& phrases, const auto& record) {
        misuse.in_pass(code, phrases, [&](Kit& kit, RenderPass& pass) {
            pass.set_indices(kit.indices, IndexFormat::uint16);
            pass.draw_indexed({3});
            record(kit, pass);
        });
    };
    draws(out_of_range, {"buffer \"vertices\"", "4 vertices"}, [](Kit&, RenderPass& p) { p.draw({4}); });
    draws(out_of_range, {"buffer \"vertices\""}, [](Kit&, RenderPass& p) { p.draw({2, 1, 0xFFFFFFFF}); });
    draws(out_of_range, {"buffer \"indices\"", "3 indices from 1"},
          [](Kit&, RenderPass& p) { p.draw_indexed({3, 1, 1}); });
    draws(limit_exceeded, {"instances"}, [](Kit&, RenderPass& p) { p.draw({3, 2, 0, 0xFFFFFFFF}); });
    draws(out_of_range, {"buffer \"vertices\"", "the 2 that"}, [](Kit& kit, RenderPass& p) {
        p.set_vertices(0, kit.vertices, 8);
        p.draw({3});
    });
    draws(out_of_range, {"offset 24"}, [](Kit& kit, RenderPass& p) { p.set_vertices(0, kit.vertices, 24); });
    draws(invalid_argument, {"multiple of 4"}, [](Kit& kit, RenderPass& p) { p.set_vertices(0, kit.vertices, 2); });
    draws(limit_exceeded, {"stream 8"}, [](Kit& kit, RenderPass& p) { p.set_vertices(8, kit.vertices); });
    draws(invalid_argument, {"zero"}, [](Kit&, RenderPass& p) { p.set_vertex_data(0, {}); });
    draws(wrong_usage, {"buffer \"indices\"", "BufferUsage::vertex"},
          [](Kit& kit, RenderPass& p) { p.set_vertices(0, kit.indices); });
    draws(wrong_usage, {"BufferUsage::indirect"}, [](Kit& kit, RenderPass& p) { p.draw_indirect(kit.vertices); });
    draws(out_of_range, {"buffer \"block\""}, [](Kit& kit, RenderPass& p) { p.draw_indirect(kit.block, 0, 33); });
    draws(out_of_range, {"draw_indirect_count", "buffer \"block\""},
          [](Kit& kit, RenderPass& p) { p.draw_indirect_count(kit.block, 0, kit.block, 0, 33); });
    draws(out_of_range, {"the count", "buffer \"block\""},
          [](Kit& kit, RenderPass& p) { p.draw_indirect_count(kit.block, 0, kit.block, 512, 1); });
    draws(invalid_argument, {"the count", "multiple of 4"},
          [](Kit& kit, RenderPass& p) { p.draw_indirect_count(kit.block, 0, kit.block, 2, 1); });
    draws(wrong_usage, {"the count", "BufferUsage::indirect"},
          [](Kit& kit, RenderPass& p) { p.draw_indirect_count(kit.block, 0, kit.vertices, 0, 1); });
    draws(invalid_resource, {"the count", "empty"},
          [](Kit& kit, RenderPass& p) { p.draw_indirect_count(kit.block, 0, Buffer(), 0, 0); });
    draws(out_of_range, {"draw_indexed_indirect_count", "520"},
          [](Kit& kit, RenderPass& p) { p.draw_indexed_indirect_count(kit.block, 0, kit.block, 0, 26); });
    draws(shader_mismatch, {"pipeline \"flat\"", "but 4 are set"}, [](Kit&, RenderPass& p) {
        p.set_constants(1.0f);
        p.draw_indexed({3});
    });
    draws(shader_mismatch, {"takes 4 bytes", "but 8 are set"}, [](Kit& kit, RenderPass& p) {
        p.set_pipeline(kit.shaded("layout(push_constant) uniform C { float time; };", "vec4(time)"));
        p.set_constants(0.5);
        p.draw({3});
    });
    draws(limit_exceeded, {"max_constants_size"}, [](Kit&, RenderPass& p) { p.set_constants(std::array<Vec4, 9>{}); });
    draws(invalid_argument, {"viewport", "zero"}, [](Kit&, RenderPass& p) { p.set_viewport({}); });
    draws(limit_exceeded, {"viewport"}, [](Kit&, RenderPass& p) { p.set_viewport({0, 0, 0xFFFFFFFF, 1}); });
    draws(invalid_argument, {"from 0 to 1"}, [](Kit&, RenderPass& p) { p.set_viewport({0, 0, 1, 1, 0, 2}); });
}

TEST_CASE("A binding that does not fit the shader is refused, after a good one too") {
    Misuse misuse;
    const auto textured = [&](ErrorCode code, const std::vector<std::string>& phrases, const auto& bind) {
        misuse.in_pass(code, phrases, [&](Kit& kit, RenderPass& pass) {
            pass.set_pipeline(textured_pipeline(kit));
            pass.bind(1, kit.image, kit.sampler);
            pass.draw({3});
            bind(kit, pass);
            pass.draw({3});
        });
    };
    const auto sampling = [&](ErrorCode code, const char* phrase, TextureDesc desc) {
        desc.name = "bad";
        textured(code, {"texture \"bad\"", phrase},
                 [&](Kit& kit, RenderPass& pass) { pass.bind(1, kit.texture(desc), kit.sampler); });
    };
    textured(usage_conflict, {"texture \"picture\"", "target of this pass"},
             [](Kit& kit, RenderPass& pass) { pass.bind(1, kit.picture, kit.sampler); });
    textured(shader_mismatch, {"\"map\"", "a buffer is bound"}, [](Kit& kit, RenderPass& p) { p.bind(1, kit.block); });
    textured(shader_mismatch, {"\"map\"", "only a texture"}, [](Kit& kit, RenderPass& p) { p.bind(1, kit.image); });
    textured(invalid_resource, {"texture \"gone\"", "dropped"}, [](Kit& kit, RenderPass& pass) {
        Texture gone = kit.texture(target_texture("gone"));
        const TextureView view = gone;
        pass.bind(1, view, kit.sampler);
        pass.draw({3});
        gone = {};
        pass.bind(1, view, kit.sampler);
    });
    sampling(unsupported, "Filter::nearest", {.size = {4, 4}, .format = Format::depth32_float});
    textured(limit_exceeded, {"slot"}, [](Kit& kit, RenderPass& p) { p.bind(16, kit.image, kit.sampler); });
    textured(out_of_range, {"texture \"image\"", "levels from 3"},
             [](Kit& kit, RenderPass& pass) { pass.bind(1, kit.image.level(3), kit.sampler); });
    textured(invalid_argument, {"texture \"image\"", "viewed as a cube"}, [](Kit& kit, RenderPass& pass) {
        pass.bind(1, kit.image.view({.kind = TextureKind::cube}), kit.sampler);
    });
    textured(shader_mismatch, {"sampler \"shadow\"", "comparison"}, [](Kit& kit, RenderPass& pass) {
        pass.bind(1, kit.image, must(kit.device.create_sampler({.compare = DepthTest::nearer, .name = "shadow"})));
    });
    sampling(shader_mismatch, "is a cube", {.size = {4, 4}, .kind = TextureKind::cube});
    sampling(shader_mismatch, "r8_uint", {.size = {4, 4}, .format = Format::r8_uint});
    sampling(wrong_usage, "TextureUsage::sampled", {.size = {4, 4}, .usage = TextureUsage::target});
    sampling(shader_mismatch, "4 samples",
             {.size = {4, 4}, .usage = TextureUsage::target | TextureUsage::sampled, .samples = 4});
    misuse.in_pass(unsupported, {"cannot filter", "sampler \"smooth\""}, [](Kit& kit, RenderPass& pass) {
        // What a pipeline that only fetches has let through is checked again.
        pass.set_pipeline(
            kit.shaded("layout(binding = 0) uniform usampler2D ids;", "vec4(texelFetch(ids, ivec2(0), 0))"));
        pass.bind(0, kit.texture({.size = {4, 4}, .format = Format::r8_uint}), kit.sampler);
        pass.draw({3});
        pass.set_pipeline(kit.shaded("layout(binding = 0) uniform usampler2D ids;", "vec4(texture(ids, vec2(0)))"));
        pass.draw({3});
    });

    const auto uniform = [&](ErrorCode code, const std::vector<std::string>& phrases, const auto& bind) {
        misuse.in_pass(code, phrases, [&](Kit& kit, RenderPass& pass) {
            pass.set_pipeline(uniform_pipeline(kit));
            pass.bind({1, 2}, kit.block);
            pass.draw({3});
            bind(kit, pass, Slot{1, 2});
            pass.draw({3});
        });
    };
    uniform(invalid_argument, {"multiple of 256"}, [](Kit& k, RenderPass& p, Slot s) { p.bind(s, k.block, 16); });
    uniform(out_of_range, {"buffer \"block\""}, [](Kit& k, RenderPass& p, Slot s) { p.bind(s, k.block, 512); });
    uniform(out_of_range, {"buffer \"block\""}, [](Kit& k, RenderPass& p, Slot s) { p.bind(s, k.block, 256, 257); });
    uniform(shader_mismatch, {"takes 32 bytes"}, [](Kit& k, RenderPass& p, Slot s) { p.bind(s, k.block, 256, 16); });
    uniform(shader_mismatch, {"takes 32 bytes"}, [](Kit&, RenderPass& p, Slot s) { p.bind_data(s, red); });
    uniform(wrong_usage, {"BufferUsage::uniform"}, [](Kit& k, RenderPass& p, Slot s) { p.bind(s, k.vertices); });
    uniform(shader_mismatch, {"takes a buffer"}, [](Kit& k, RenderPass& p, Slot s) { p.bind(s, k.image, k.sampler); });
}

TEST_CASE("Targets that do not go together are refused") {
    Misuse misuse;
    const auto beside = [&](ErrorCode code, const char* phrase, TextureDesc desc) {
        desc.name = "bad";
        misuse.in_list(code, {"colour target 1", "texture \"bad\"", phrase}, [&](Kit& kit, CommandList& list) {
            list.render_pass({.color = {{.target = kit.picture}, {.target = kit.texture(desc)}}}).end();
        });
    };
    constexpr TextureUsage target = TextureUsage::target;
    beside(target_mismatch, "4x8", {.size = {4, 8}, .usage = target});
    beside(target_mismatch, "4 samples", {.size = picture_size, .usage = target, .samples = 4});
    beside(target_mismatch, "not a colour", {.size = picture_size, .format = Format::depth16_unorm, .usage = target});
    beside(wrong_usage, "TextureUsage::target", {.size = picture_size});
    beside(invalid_argument, "Texture::layer()", {.size = picture_size, .usage = target, .levels = 2});

    misuse.in_list(invalid_argument, {"no target"}, [](Kit&, CommandList& list) { list.render_pass({}).end(); });
    misuse.in_list(usage_conflict, {"texture \"picture\"", "twice"}, [](Kit& kit, CommandList& list) {
        list.render_pass({.color = {{.target = kit.picture}, {.target = kit.picture}}}).end();
    });
    misuse.in_list(limit_exceeded, {"max_color_targets"}, [](Kit&, CommandList& list) {
        list.render_pass({.color = {{}, {}, {}, {}, {}, {}, {}, {}, {}}}).end();
    });
    misuse.in_list(target_mismatch, {"resolves into texture \"picture\""}, [](Kit& kit, CommandList& list) {
        const Texture srgb = kit.texture({.size = picture_size, .usage = target, .samples = 4});
        list.render_pass({.color = {{.target = srgb, .resolve = kit.picture}}}).end();
    });
    misuse.in_list(target_mismatch, {"cannot be resolved"}, [](Kit& kit, CommandList& list) {
        list.render_pass({.color = {{.target = kit.picture, .resolve = kit.texture(target_texture())}}}).end();
    });
    misuse.in_list(invalid_argument, {"depth target", "not from 0 to 1"}, [](Kit& kit, CommandList& list) {
        const Texture depth = kit.texture({.size = picture_size, .format = Format::depth16_unorm, .usage = target});
        list.render_pass({.depth = {.target = depth, .clear = 2}}).end();
    });
    const auto pipeline = [&](const char* phrase, const auto& change) {
        misuse.in_pass(target_mismatch, {"pipeline \"other\"", phrase}, [&](Kit& kit, RenderPass& pass) {
            PipelineDesc desc = flat_pipeline("other");
            change(desc);
            pass.set_pipeline(must(kit.device.create_pipeline(desc)));
        });
    };
    pipeline("rgba8_srgb", [](PipelineDesc& desc) { desc.color = {{}}; });
    pipeline("4 samples", [](PipelineDesc& desc) { desc.samples = 4; });
    pipeline("depth16_unorm", [](PipelineDesc& desc) { desc.depth.format = Format::depth16_unorm; });
}

TEST_CASE("A dispatch that writes what it reads another way is refused") {
    Misuse misuse;
    const auto computing = [&](ErrorCode code, const std::vector<std::string>& phrases, const auto& record) {
        misuse.in_list(code, phrases, [&](Kit& kit, CommandList& list) {
            const Shader add = compute_shader("layout(binding = 0) buffer Sum { vec4 sum; };"
                                              "layout(binding = 1) uniform Step { vec4 step; };",
                                              "sum += step;");
            ComputePass pass = list.compute_pass();
            pass.set_pipeline(must(kit.device.create_compute_pipeline({.shader = add, .name = "add"})));
            pass.bind(0, kit.block);
            pass.bind_data(1, red);
            pass.dispatch({});
            record(kit, pass);
            pass.dispatch({});
        });
    };
    computing(usage_conflict, {"buffer \"block\""}, [](Kit& kit, ComputePass& p) { p.bind(1, kit.block, 256); });
    computing(usage_conflict, {"buffer \"block\""}, [](Kit& kit, ComputePass& p) { p.dispatch_indirect(kit.block); });
    computing(wrong_usage, {"readonly"}, [](Kit&, ComputePass& p) { p.bind_data(0, red); });
    computing(limit_exceeded, {"\"add\"", "max_workgroup_count"}, [](Kit&, ComputePass& p) { p.dispatch({1, ~0U}); });
    computing(out_of_range, {"12 bytes"}, [](Kit& kit, ComputePass& p) { p.dispatch_indirect(kit.block, 504); });

    misuse.in_list(usage_conflict, {"texture \"both\"", "sampled"}, [](Kit& kit, CommandList& list) {
        const Shader blur = compute_shader("layout(binding = 0, rgba8) writeonly uniform image2D to;"
                                           "layout(binding = 1) uniform sampler2D from;",
                                           "imageStore(to, ivec2(0), textureLod(from, vec2(0), 0));");
        const Texture both = kit.texture({.size = {4, 4},
                                          .format = Format::rgba8_unorm,
                                          .usage = TextureUsage::sampled | TextureUsage::storage,
                                          .name = "both"});
        ComputePass pass = list.compute_pass();
        pass.set_pipeline(must(kit.device.create_compute_pipeline({.shader = blur})));
        pass.bind(0, both);
        pass.bind(1, both, kit.sampler);
        pass.dispatch({});
    });
}

TEST_CASE("Calls in the wrong order are refused") {
    Misuse misuse;
    misuse.in_pass(invalid_state, {"has ended"}, [](Kit&, RenderPass& pass) {
        pass.draw({3});
        pass.end();
        pass.draw({3});
    });
    misuse.in_pass(invalid_state, {"render pass \"main\"", "no group"}, [](Kit&, RenderPass& p) { p.pop_group(); });
    misuse.in_list(invalid_state, {"no group"}, [](Kit&, CommandList& list) { list.pop_group(); });
    misuse.in_list(limit_exceeded, {"nested"}, [](Kit&, CommandList& list) {
        for (int depth = 0; depth < 100; ++depth) {
            list.push_group("deeper");
        }
    });
    misuse.in_list(invalid_state, {"compute pass \"open\"", "write", "still open"}, [](Kit& kit, CommandList& list) {
        const ComputePass pass = list.compute_pass("open");
        list.write(kit.block, red);
    });
    misuse.gives(invalid_state, {"render pass \"open\"", "still open"}, [](Kit& kit) {
        CommandList list = kit.device.record();
        RenderPass pass = list.render_pass({.color = {{.target = kit.picture}}, .name = "open"});
        pass.set_pipeline(textured_pipeline(kit));
        auto result = kit.device.submit(std::move(list));
        pass.draw({3});
        return result;
    });
    // The first error is the one that is kept.
    misuse.in_pass(limit_exceeded, {"set_vertices"}, [](Kit& kit, RenderPass& pass) {
        pass.set_vertices(9, kit.vertices);
        pass.set_viewport({});
    });
}

TEST_CASE("A timer must be started, stopped and submitted before it is read") {
    Kit kit(each_backend());
    const Result<Timer> timer = kit.device.create_timer("frame");
    if (!kit.device.capabilities().timers) {
        CHECK(timer.error().code == unsupported);
        return;
    }
    const auto refused = [](const Outcome& outcome, const char* phrase) {
        REQUIRE(outcome.error);
        CHECK(outcome.error->code == invalid_state);
        CHECK(outcome.error->message.find(phrase, outcome.error->message.find("timer \"frame\"")) != std::string::npos);
    };
    refused(kit.list([&](CommandList& list) { list.start_timer(*timer); }), "not stopped");
    refused(kit.list([&](CommandList& list) { list.stop_timer(*timer); }), "not running");
    refused(kit.device.read(*timer), "has not run");
    refused(kit.list([&](CommandList& list) {
        list.start_timer(*timer);
        list.start_timer(*timer);
    }),
            "already");
}

} // namespace clipwise::test
