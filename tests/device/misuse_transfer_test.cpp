#include "device/misuse.hpp"

#include <thread>

namespace clipwise::test {

using enum ErrorCode;

template <class Writer, class Data>
concept WritesAtOffset = requires(Writer& writer, const Buffer& buffer, Data data) { writer.write(buffer, data, 8U); };

// An offset in the place of the data does not compile, and nor does an optional in the place of its value.
static_assert(WritesAtOffset<Device, Bytes> && WritesAtOffset<CommandList, float>);
static_assert(!WritesAtOffset<Device, int> && !WritesAtOffset<CommandList, std::size_t>);
static_assert(!WritesAtOffset<Device, std::optional<float>>);

TEST_CASE("A range past the end of a buffer is refused") {
    Misuse misuse;
    const std::string block = "buffer \"block\"";
    misuse.gives(out_of_range, {block, "offset 500"}, [](Kit& k) { return k.device.write(k.block, red, 500); });
    misuse.gives(out_of_range, {block}, [](Kit& k) { return k.device.write(k.block, red, whole_buffer - 4); });
    misuse.gives(invalid_argument, {block, "zero"}, [](Kit& k) { return k.device.write(k.block, {}); });
    misuse.gives(out_of_range, {block}, [](Kit& k) { return k.device.read(k.block, 8, whole_buffer - 1); });
    misuse.gives(out_of_range, {block}, [](Kit& k) { return k.device.read_async(k.block, 512); });
    misuse.gives(invalid_argument, {block, "gives 512 bytes"}, [](Kit& kit) {
        std::array<std::byte, 4> small{};
        return must(kit.device.read_async(kit.block)).get_into(small);
    });
    misuse.in_list(out_of_range, {block}, [](Kit& k, CommandList& list) { list.write(k.block, red, 497); });
    misuse.in_list(out_of_range, {"buffer \"vertices\""}, [](Kit& k, CommandList& l) { l.copy(k.block, k.vertices); });
    misuse.in_list(usage_conflict, {block, "overlap"},
                   [](Kit& kit, CommandList& list) { list.copy(kit.block, kit.block, 0, 15, 16); });
    misuse.in_list(out_of_range, {block}, [](Kit& k, CommandList& list) { list.copy(k.block, k.image, 452); });
    misuse.in_list(invalid_argument, {block, "multiple of 4"},
                   [](Kit& kit, CommandList& list) { list.copy(kit.image, kit.block, {}, 2); });
}

TEST_CASE("A region past the end of a texture is refused") {
    Misuse misuse;
    const std::string image = "texture \"image\"";
    const auto reading = [&](ErrorCode code, const char* phrase, const TextureRegion& region) {
        misuse.gives(code, {image, phrase}, [&](Kit& kit) { return kit.device.read(kit.image, region); });
    };
    reading(out_of_range, "4x4 texels", {.x = 1, .width = 4});
    reading(out_of_range, "2x2 texels of level 1", {.y = 2, .level = 1});
    reading(out_of_range, "4x4 texels", {.x = 2, .width = 0xFFFFFFFE});
    reading(out_of_range, "level 3", {.level = 3});
    reading(out_of_range, "layers", {.layer = 1});
    reading(invalid_argument, "zero", {.height = 0});
    reading(invalid_argument, "no stencil", {.stencil = true});
    misuse.gives(invalid_argument, {image, "takes 64 bytes"}, [](Kit& k) { return k.device.write(k.image, red); });
    misuse.gives(invalid_argument, {image, "gives 64 bytes"}, [](Kit& kit) {
        std::array<std::byte, 65> large{};
        return kit.device.read_into(large, kit.image);
    });
    misuse.gives(wrong_usage, {"texture \"many\"", "resolve"}, [](Kit& kit) {
        return kit.device.read(
            kit.texture({.size = {4, 4}, .usage = TextureUsage::target, .samples = 4, .name = "many"}));
    });
    misuse.in_list(invalid_argument, {"whole blocks"}, [](Kit& kit, CommandList& list) {
        list.copy(kit.texture({.size = {6, 4}, .format = Format::bc1_unorm}),
                  kit.texture({.size = {8, 4}, .format = Format::bc1_unorm}));
    });
    misuse.in_list(out_of_range, {image}, [](Kit& kit, CommandList& list) { list.copy(kit.picture, kit.image); });
    misuse.in_list(target_mismatch, {"texture \"picture\"", "4x4"},
                   [](Kit& kit, CommandList& list) { list.copy(kit.image, kit.picture, {}, {.width = 8}); });
    misuse.in_list(target_mismatch, {image, "rgba8_srgb"},
                   [](Kit& kit, CommandList& list) { list.copy(kit.image, kit.texture({.size = {4, 4}})); });
    misuse.in_list(usage_conflict, {image},
                   [](Kit& kit, CommandList& list) { list.copy(kit.image, kit.image, {.width = 1}, {.x = 3}); });
    misuse.in_list(wrong_usage, {"texture \"z\"", "depth"}, [](Kit& kit, CommandList& list) {
        list.write(kit.texture({.size = {2, 2}, .format = Format::depth32_float, .name = "z"}), red);
    });
    misuse.in_list(unsupported, {"texture \"ids\"", "r8_uint"}, [](Kit& kit, CommandList& list) {
        list.generate_mips(kit.texture({.size = {2, 2}, .format = Format::r8_uint, .levels = 2, .name = "ids"}));
    });
}

TEST_CASE("An empty, dropped or foreign object is refused") {
    Misuse misuse;
    misuse.gives(invalid_resource, {"buffer is empty"}, [](Kit& kit) { return kit.device.read(Buffer{}); });
    misuse.gives(invalid_resource, {"timer is empty"}, [](Kit& kit) { return kit.device.read(Timer{}); });
    misuse.gives(invalid_resource, {"command list is empty"}, [](Kit& kit) { return kit.device.submit({}); });
    misuse.gives(invalid_resource, {"Readback::get"}, [](Kit&) { return Readback{}.get(); });
    misuse.gives(invalid_resource, {"Swapchain::present"}, [](Kit&) { return Swapchain{}.present(); });
    misuse.in_pass(invalid_resource, {"pipeline is empty"}, [](Kit&, RenderPass& pass) { pass.set_pipeline({}); });
    misuse.in_pass(invalid_resource, {"sampler is empty"}, [](Kit& k, RenderPass& p) { p.bind(0, k.image, {}); });
    misuse.in_list(invalid_resource, {"depth target", "moved from"}, [](Kit& kit, CommandList& list) {
        list.render_pass({.color = {{.target = kit.picture}}, .depth = {.target = Texture{}}}).end();
    });
    misuse.in_pass(invalid_resource, {"texture \"gone\"", "dropped"}, [](Kit& kit, RenderPass& pass) {
        const TextureView view = kit.texture(target_texture("gone")).level(0);
        pass.bind(0, view, kit.sampler);
    });

    Kit other(tested_backends().front());
    misuse.gives(wrong_device, {"buffer \"block\""}, [&](Kit& kit) { return kit.device.write(other.block, red); });
    misuse.gives(wrong_device, {"command list"}, [&](Kit& kit) { return kit.device.submit(other.device.record()); });
    misuse.in_pass(wrong_device, {"pipeline \"flat\""}, [&](Kit&, RenderPass& p) { p.set_pipeline(other.flat); });
    misuse.in_list(wrong_device, {"texture \"image\""}, [&](Kit& k, CommandList& l) { l.copy(other.image, k.image); });
}

TEST_CASE("A foreign resource is refused even when both devices have done just the same with theirs") {
    const Backend backend = each_backend();
    const int foreign = GENERATE(0, 1, 2);
    Kit first(backend);
    Kit second(backend);
    const auto draw_twice = [&](Kit& kit) {
        const Pipeline pipeline = kit.shaded("layout(binding = 0) uniform sampler2D map;"
                                             "layout(binding = 1) uniform B { vec4 v; };",
                                             "v + texture(map, v.xy)");
        return kit.pass([&](RenderPass& pass) {
            pass.set_pipeline(pipeline);
            pass.bind(0, kit.image, kit.sampler);
            pass.bind(1, kit.block);
            pass.draw({3});
            pass.bind(0, (foreign == 0 ? first : kit).image, (foreign == 1 ? first : kit).sampler);
            pass.bind(1, (foreign == 2 ? first : kit).block);
            pass.draw({3});
        });
    };
    must(draw_twice(first));
    const Outcome outcome = draw_twice(second);
    REQUIRE(outcome.error);
    CHECK(outcome.error->code == wrong_device);
}

TEST_CASE("The device's calls are refused on another thread") {
    Misuse misuse;
    const auto elsewhere = [&](const char* call, const std::function<Outcome(Kit&)>& use) {
        misuse.gives(wrong_thread, {call, "thread that created the device"}, [&](Kit& kit) {
            Outcome outcome = Result<void>{};
            std::thread([&] { outcome = use(kit); }).join();
            return outcome;
        });
    };
    elsewhere("Device::create_timer", [](Kit& kit) { return kit.device.create_timer(); });
    elsewhere("Device::submit", [](Kit& kit) { return kit.device.submit(kit.device.record()); });
    elsewhere("Device::read", [](Kit& kit) { return kit.device.read(kit.picture); });
    elsewhere("Device::write", [](Kit& kit) { return kit.device.write(kit.block, red); });
    elsewhere("Device::wait", [](Kit& kit) { return kit.device.wait(); });
}

} // namespace clipwise::test
