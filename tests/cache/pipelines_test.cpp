// DeviceDesc::cache_directory, as a program sees it.
#include "device/dots.hpp"
#include "platform/process.hpp"
#include "support/program.hpp"

#include <chrono>
#include <cstdlib>

namespace clipwise::test {
namespace {

namespace fs = std::filesystem;

// Starts a device, and checks all that the cache could get wrong: both forms of a pipeline, compute and reflection.
void run_program(const DeviceDesc& desc, std::uint32_t alpha = 255) {
    TestDevice device(desc);
    PipelineDesc dots = dot_pipeline();
    dots.specialization = {{0, alpha}};
    const Pipeline pipeline = must(device.create_pipeline(dots));
    CHECK(must(pipeline.reflection().constants.find("color")).offset == 64);
    const ComputePipeline sum = must(device.create_compute_pipeline(
        {.shader = compute_shader("layout(binding = 3) buffer Total { uint total; }; uniform uint step = 5;",
                                  "total += step;")}));

    const Texture picture = must(device.create_texture(target_texture()));
    const Buffer total = must(device.create_buffer({.usage = BufferUsage::storage, .data = 2U}));
    CommandList commands = device.record();
    {
        RenderPass pass = commands.render_pass({.color = {{.target = picture}}});
        pass.set_pipeline(pipeline);
        for (std::uint32_t index = 0; index < 64; ++index) {
            pass.set_constants(dot_at(index, picture_size));
            pass.draw({.vertex_count = 3, .instance_count = index == 0 ? 2U : 1U});
        }
    }
    {
        ComputePass pass = commands.compute_pass();
        pass.set_pipeline(sum);
        pass.bind(must(sum.slot("Total")), total);
        pass.dispatch({});
    }
    const Submission done = must(device.submit(std::move(commands)));
    CHECK(done.statistics.merged_draws == 63);
    std::vector<Pixel> expected;
    for (std::uint32_t index = 0; index < 64; ++index) {
        expected.emplace_back(pixel_for(index))[3] = static_cast<std::uint8_t>(alpha);
    }
    CHECK((pixels_of(device, picture) == expected));
    CHECK(must(device.read(total))[0] == 7);
}

// The number of files that `run` writes in a folder.
template <class Run>
std::size_t files_written(const Scratch& folder, const Run& run) {
    const auto earlier = fs::file_time_type::clock::now() - std::chrono::minutes(20);
    for (const auto& file : fs::directory_iterator(folder.root())) {
        fs::last_write_time(file, earlier);
    }
    run();
    std::size_t written = 0;
    for (const auto& file : fs::directory_iterator(folder.root())) {
        written += file.last_write_time() > earlier + std::chrono::minutes(10) ? 1U : 0U;
    }
    return written;
}

} // namespace

TEST_CASE("A second start finds all that the first made, and nothing that another pipeline made") {
    const Scratch folder;
    DeviceDesc desc{.backend = each_backend(), .cache_directory = folder / ""};
    CHECK(files_written(folder, [&] { run_program(desc); }) >= 5);
    CHECK(files_written(folder, [&] { run_program(desc); }) == 0);

    CHECK(files_written(folder, [&] { run_program(desc, 77); }) >= 3);
    for (const Convention convention : {Convention::vulkan(), Convention::opengl()}) {
        desc.convention = convention;
        run_program(desc);
    }
}

TEST_CASE("Backends share a folder") {
    const Scratch folder;
    for (const Backend backend : tested_backends()) {
        const DeviceDesc desc{.backend = backend, .convention = Convention::direct3d(), .cache_directory = folder / ""};
        CHECK(files_written(folder, [&] { run_program(desc); }) >= 3);
    }
}

TEST_CASE("Entries that are cut short, altered or exchanged are built again") {
    const Scratch folder;
    const DeviceDesc desc{.backend = each_backend(), .cache_directory = folder / ""};
    const std::size_t entries = files_written(folder, [&] { run_program(desc); });
    std::size_t turn = 0;
    std::string previous;
    for (const auto& file : fs::directory_iterator(folder.root())) {
        std::string bytes = read_text(platform::to_utf8(file));
        const std::string other = std::exchange(previous, bytes);
        bytes[bytes.size() - 9] ^= 1;
        const std::array damaged{previous.substr(0, bytes.size() / 2), bytes, other};
        folder.write(platform::to_utf8(file.path().filename()), damaged[turn++ % 3]);
    }
    CHECK(files_written(folder, [&] { run_program(desc); }) == entries);
    CHECK(files_written(folder, [&] { run_program(desc); }) == 0);
}

TEST_CASE("Pipelines are made where the cache cannot be written") {
    const Backend backend = each_backend();
    const Scratch folder;
    CHECK(files_written(folder, [&] {
              run_program({.backend = backend, .cache_directory = folder / "", .cache_limit = 0});
          }) == 0);
    folder.write("file", "mine");
    run_program({.backend = backend, .cache_directory = folder / "file/cache"});
    CHECK(read_text(folder / "file") == "mine");

    const auto device = Device::create({.backend = backend, .cache_directory = std::string("a\0b", 3)});
    REQUIRE_FALSE(device);
    CHECK(device.error().code == ErrorCode::invalid_argument);
}

TEST_CASE("A pipeline is checked even if its shaders are in the cache") {
    const Scratch folder;
    TestDevice device({.backend = each_backend(), .cache_directory = folder / ""});
    PipelineDesc desc = dot_pipeline();
    must(device.create_pipeline(desc));
    desc.color[0].format = Format::rgba8_uint;
    CHECK(device.create_pipeline(desc).error().code == ErrorCode::shader_mismatch);
    desc = dot_pipeline();
    desc.vertex_shader.entry = "other";
    CHECK_FALSE(device.create_pipeline(desc));
}

// The limit is so low that each also removes what the other is about to read.
TEST_CASE("One of two programs", "[.][one-of-two]") {
    const char* const folder = std::getenv("CLIPWISE_TEST_CACHE");
    REQUIRE(folder != nullptr);
    const Backend backend = each_backend();
    for (std::uint32_t round = 0; round < 6; ++round) {
        run_program({.backend = backend, .cache_directory = folder, .cache_limit = 200'000}, 250 + round % 4);
    }
}

TEST_CASE("Two programs use one folder at once") {
    const Scratch folder;
    const std::vector<std::string> command{"CLIPWISE_TEST_CACHE=" + folder / "",
                                           platform::to_utf8(platform::own_program()), "[one-of-two]"};
    Program first(command);
    Program second(command);
    for (Program* program : {&first, &second}) {
        const int status = program->wait();
        INFO(program->output() << program->errors());
        CHECK(status == 0);
    }
    std::uintmax_t bytes = 0;
    for (const auto& file : fs::directory_iterator(folder.root())) {
        bytes += file.file_size();
    }
    CHECK(bytes > 100'000);
    CHECK(bytes <= 200'000 + 200'000 / 8);
}

TEST_CASE("A pipeline from the cache still has its arrays") {
    const Scratch folder;
    const DeviceDesc desc{.backend = each_backend(), .cache_directory = folder / ""};
    const auto make = [&] {
        TestDevice device(desc);
        PipelineDesc chooser = flat_pipeline();
        chooser.fragment_shader = color_shader("layout(binding = 2) uniform sampler2D maps[3];",
                                               "texture(maps[int(gl_FragCoord.x)], vec2(0))");
        const ShaderResource maps = must(device.create_pipeline(chooser)).reflection().resources.at(0);
        CHECK((maps.name == "maps" && maps.slot == Slot(2) && maps.array_length == 3U));
    };
    CHECK(files_written(folder, make) > 0);
    CHECK(files_written(folder, make) == 0);
}

} // namespace clipwise::test
