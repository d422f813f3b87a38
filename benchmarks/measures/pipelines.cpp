// Making pipelines: the materials of the glTF renderer, each with another set of maps and features.
#include "measures/measures.hpp"

#include "model.frag.hpp"
#include "model.vert.hpp"
#include "platform/files.hpp"
#include "platform/paths.hpp"

#include <clipwise/device.hpp>

#include <atomic>
#include <future>
#include <stdexcept>

namespace bench {
namespace {

namespace cw = clipwise;

constexpr std::uint32_t pipeline_count = 200;

template <class Value>
Value or_throw(cw::Result<Value> result) {
    if (!result) {
        throw std::runtime_error(result.error().message);
    }
    return std::move(*result);
}

// Every material is lit. The bits of its number choose the other eight features of the shaders.
cw::PipelineDesc material(std::uint32_t number) {
    constexpr std::uint32_t lit = 1U << 6;
    const std::uint32_t features = number % lit | lit | number / lit * 2 * lit;
    cw::VertexStream vertices{.attributes = {{cw::VertexFormat::float3},
                                             {cw::VertexFormat::float3},
                                             {cw::VertexFormat::float4},
                                             {cw::VertexFormat::float4}}};
    vertices.attributes.resize(9, {cw::VertexFormat::float2});
    return {.vertex_shader = shaders::model_vert,
            .fragment_shader = shaders::model_frag,
            .streams = {vertices},
            .cull = cw::Cull::back,
            .depth = {.format = cw::Format::depth32_float},
            .specialization = {{0, features}}};
}

// A folder that is removed with this object.
struct CacheFolder {
    std::filesystem::path path = cw::platform::draft_beside(std::filesystem::temp_directory_path() / "cache");

    ~CacheFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path, ignored);
    }
};

} // namespace

Row make_pipelines(cw::Backend backend, std::uint32_t threads, const std::string& cache_directory) {
    cw::Device device = or_throw(cw::Device::create({.backend = backend, .cache_directory = cache_directory}));
    std::vector<cw::Pipeline> pipelines(pipeline_count);
    std::atomic<std::uint32_t> next = 0;
    const auto work = [&] {
        for (std::uint32_t number = next++; number < pipeline_count; number = next++) {
            pipelines[number] = or_throw(device.create_pipeline(material(number)));
        }
    };
    const Clock::time_point start = Clock::now();
    // One thread is the device's own, which is the quickest. Several are all others.
    std::vector<std::future<void>> workers(threads);
    for (std::future<void>& worker : workers) {
        worker = std::async(threads == 1 ? std::launch::deferred : std::launch::async, work);
    }
    for (std::future<void>& worker : workers) {
        worker.get();
    }
    const Seconds time = Clock::now() - start;
    return {{"backend", std::string(name(backend))},
            {"pipeline_ms", time.count() * 1000 / pipeline_count},
            {"adapter", device.adapter().name}};
}

Row measure_pipelines(cw::Backend backend, Seconds budget) {
    const CacheFolder folder;
    const std::string cache = "--cache=" + cw::platform::to_utf8(folder.path);
    const auto sample = [&](const std::string& option) {
        return figure_of_child("pipeline_ms", {"make-pipelines", "--backend=" + std::string(name(backend)), option});
    };
    const Clock::time_point deadline = after(budget);
    // Fills the library's cache and the driver's own, which may tell the two ways apart.
    sample(cache);
    sample("--threads=1");
    Pairs cached;
    Pairs threaded;
    do {
        cached.first.push_back(sample(cache));
        cached.second.push_back(sample("--threads=1"));
        threaded.first.push_back(sample("--threads=2"));
        threaded.second.push_back(cached.second.back());
    } while (Clock::now() < deadline);
    return {{"backend", std::string(name(backend))},
            {"cached_ratio", median(cached.ratios())},
            {"two_threads_ratio", median(threaded.ratios())},
            {"plain_ms", median(cached.second)},
            {"cached_ms", median(cached.first)},
            {"two_threads_ms", median(threaded.first)},
            {"pipelines", std::size_t{pipeline_count}},
            {"rounds", cached.first.size()}};
}

} // namespace bench
