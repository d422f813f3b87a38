#include "conformance/fixture.hpp"

namespace clipwise::conformance::scenes::occlusion_queries {

constexpr Format format = Format::depth32_float;
constexpr std::uint32_t probes = 64;
constexpr std::uint32_t merged = probes, empty = probes + 1, views = probes + 2, samples = probes + 3;
constexpr std::uint32_t count = probes + 5; // The last never runs.

// Probes each pixel behind a wall that covers the columns left of `edge`.
void probe_pixels(Stage& stage, const Painter& painter, const OcclusionQueries& queries, std::uint32_t edge) {
    const Texture depth = stage.target(format);
    const Statistics statistics = stage.render({.depth = {.target = depth}}, [&](RenderPass& pass) {
        painter.fill(pass, {0, 0, edge, 8}, white, 2);
        for (std::uint32_t index = 0; index < probes; ++index) {
            pass.begin_query(queries, index);
            painter.fill(pass, {static_cast<std::int32_t>(index % 8), static_cast<std::int32_t>(index / 8), 1, 1},
                         white, 5);
            pass.end_query();
        }
        pass.begin_query(queries, empty);
        pass.end_query();

        // One run of draws but for the query, which holds the middle five of its seven rows.
        std::vector<glm::vec3> rows;
        for (std::int32_t row = 0; row < 7; ++row) {
            const std::vector<glm::vec3> one = quad({0, row, 8, 1}, 3, 3);
            rows.insert(rows.end(), one.begin(), one.end());
        }
        painter.prepare(pass, rows, white);
        pass.draw({.vertex_count = 6});
        pass.begin_query(queries, merged);
        for (std::uint32_t row = 1; row < 6; ++row) {
            pass.draw({.vertex_count = 6, .first_vertex = 6 * row});
        }
        pass.end_query();
        pass.draw({.vertex_count = 6, .first_vertex = 36});
    });
    stage.expect(statistics.merged_draws == 5 || !stage.device.capabilities().multi_draw,
                 "the draws within the query are merged, and no others");
    stage.capture("depth with the edge at " + std::to_string(edge), depth);
}

void count_views_and_samples(Stage& stage, const OcclusionQueries& queries) {
    const Painter layered(stage, {.color = {}, .depth = {.format = format}, .layers = 3});
    const Painter multisampled(stage, {.color = {}, .depth = {.format = format}, .samples = 4});
    const Texture layers = stage.texture({fixture_size, format, TextureUsage::target, TextureKind::array, 3});
    const Texture fine = stage.target(format, fixture_size, 4);
    stage.render({.depth = {.target = layers}});
    stage.render({.depth = {.target = layers.layer(0), .clear = 0}});
    stage.submit([&](CommandList& commands) {
        {
            RenderPass pass = commands.render_pass({.depth = {.target = layers, .load = Load::keep}});
            pass.begin_query(queries, views); // It ends with the pass.
            layered.fill(pass, {1, 1, 5, 1}, white);
        }
        RenderPass pass = commands.render_pass({.depth = {.target = fine}});
        pass.begin_query(queries, samples);
        multisampled.fill(pass, {1, 1, 3, 1}, white);
    });
}

void check(Stage& stage, const OcclusionQueries& queries, bool exact) {
    const auto expect_results = [&](const std::string& when, const std::vector<std::uint64_t>& seen,
                                    std::uint32_t edge) {
        std::vector<std::uint64_t> right(count);
        for (std::uint32_t index = 0; index < probes; ++index) {
            right[index] = index % 8 >= edge ? 1 : 0;
        }
        right[merged] = exact ? 5 * (8 - edge) : 1;
        right[views] = exact ? 10 : 1;
        right[samples] = exact ? 12 : 1;
        stage.expect(seen.size() == count, "there is a result for each query");
        for (std::size_t index = 0; index < std::min(seen.size(), right.size()); ++index) {
            stage.expect(seen[index] == right[index],
                         std::string(exact ? "exact" : "any-sample") + " query " + std::to_string(index) + " gives " +
                             std::to_string(right[index]) + when + ", not " + std::to_string(seen[index]));
        }
    };
    const Painter painter(stage, {.color = {}, .depth = {.format = format}});
    count_views_and_samples(stage, queries);
    probe_pixels(stage, painter, queries, 3);
    const Readback earlier = must(stage.device.read_async(queries));
    probe_pixels(stage, painter, queries, 6);
    expect_results(" in the second frame", must(stage.device.read(queries)), 6);
    must(stage.device.wait());
    stage.expect(earlier.ready(), "the readback is ready once the GPU is idle");
    expect_results(" in the first frame", values_of<std::uint64_t>(must(earlier.get())), 3);
}

void run(Stage& stage) {
    check(stage, must(stage.device.create_occlusion_queries({.count = count})), false);
    const std::size_t shared_pictures = stage.pictures.size();
    const Result<OcclusionQueries> exact = stage.device.create_occlusion_queries({.count = count, .exact = true});
    stage.expect_offered("exact_occlusion", stage.device.capabilities().exact_occlusion, exact);
    if (exact) {
        check(stage, *exact, true);
        stage.pictures.resize(shared_pictures);
    }
}

const Scene scene{.summary = "Queries tell whether any sample passed, or how many, across merging, views and frames",
                  .run = run};

} // namespace clipwise::conformance::scenes::occlusion_queries
