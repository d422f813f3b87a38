// Every way in which some profile copies, reads and views texels.
#include "kit.hpp"

#include <cstring>
#include <random>

namespace clipwise::test {
namespace {

using ByteList = std::vector<std::uint8_t>;

// Random texels, but for those whose bits need not survive a shader: NaN, denormals, and the second code for -1.
ByteList random_texels(const FormatInfo& format, std::size_t count) {
    std::mt19937 random(7);
    ByteList bytes(count * format.block_bytes);
    std::ranges::generate(bytes, [&] { return static_cast<std::uint8_t>(random()); });
    if (format.block_size > 1) {
        return bytes;
    }
    if (format.name == "rg11b10_float") {
        for (std::size_t at = 0; at < bytes.size(); at += 4) {
            const std::uint32_t word = (static_cast<std::uint32_t>(random()) | 0x08010040) & ~0x40100200U;
            std::memcpy(&bytes[at], &word, 4);
        }
    } else if (format.name == "rgb9e5_float") { // Green is so large that no smaller exponent would do.
        for (std::size_t at = 2; at < bytes.size(); at += 4) {
            bytes[at] |= 2;
        }
    } else if (format.name.ends_with("float")) {
        const std::size_t step = format.block_bytes / format.channels;
        for (std::size_t at = step - 1; at < bytes.size(); at += step) {
            bytes[at] = static_cast<std::uint8_t>((bytes[at] | 0x10) & ~0x20);
        }
    } else if (format.name.ends_with("snorm")) {
        std::ranges::replace(bytes, std::uint8_t{0x80}, std::uint8_t{0x81});
    }
    return bytes;
}

void check_round_trips(Device& device, Format format, TextureKind kind) {
    const FormatInfo& info = format_info(format);
    CAPTURE(info.name, kind);
    const std::uint32_t block = info.block_size;
    const std::uint32_t rows = info.block_height;
    const std::uint32_t layers = kind == TextureKind::image ? 1 : 6;
    const ByteList texels = random_texels(info, std::size_t{7} * 7 * layers);
    TextureDesc desc{.size = {7 * block, 7 * rows}, .format = format, .kind = kind, .layers = layers, .levels = 2};
    const Texture blank = must(device.create_texture(desc));
    desc.data = texels;
    const Texture texture = must(device.create_texture(desc));
    CHECK(must(device.read(texture)) == texels);
    const ByteList second_level = must(device.read(texture, {.level = 1}));
    CHECK(second_level == ByteList(second_level.size()));

    // Three blocks of row 2 in the last layer go through a texture and a buffer.
    const auto start = texels.begin() + std::ptrdiff_t{(layers - 1) * 49 + 2 * 7 + 1} * info.block_bytes;
    const ByteList part(start, start + std::ptrdiff_t{3} * info.block_bytes);
    const TextureRegion place{.y = rows, .width = 3 * block, .height = rows, .level = 1, .layer_count = 1};
    const Buffer buffer = must(device.create_buffer({.data = ByteList(16 + part.size() + 1, 0xEE)}));
    CommandList commands = device.record();
    commands.copy(texture, blank, {block, 2 * rows, 3 * block, rows, 0, layers - 1, 1}, place);
    commands.copy(blank, buffer, place, 16);
    must(device.submit(std::move(commands)));
    ByteList expected(16, 0xEE);
    expected.insert(expected.end(), part.begin(), part.end());
    expected.push_back(0xEE);
    CHECK(must(device.read(buffer)) == expected);
    CHECK(must(must(device.read_async(blank, place)).get()) == part);
}

void check_every_format(Device& device) {
    int checked = 0;
    for (const Format format : all_formats()) {
        if (device.format_support(format).sampled && !format_info(format).depth) {
            for (const TextureKind kind : {TextureKind::image, TextureKind::array, TextureKind::cube}) {
                if (kind != TextureKind::cube || format_info(format).block_size == format_info(format).block_height) {
                    check_round_trips(device, format, kind);
                }
            }
            if (format_info(format).block_size == 1) {
                check_round_trips(device, format, TextureKind::volume);
            }
            if (format_info(format).block_size <= 4 && device.capabilities().cube_arrays) {
                check_round_trips(device, format, TextureKind::cube_array);
            }
            ++checked;
        }
    }
    CHECK(checked >= 33);
}

} // namespace

TEST_CASE("Every colour format keeps its bits through uploads, copies and reads", "[any-profile][any-tier]") {
    TestDevice device(each_gl_backend());
    check_every_format(device);
}

TEST_CASE("So it does on an ES that cannot draw to floats", "[.][plain-gles]") {
    fresh_shim().hidden_extensions = {"GL_EXT_color_buffer_float", "GL_EXT_texture_border_clamp",
                                      "GL_OES_texture_border_clamp"};
    TestDevice device(Backend::gles);
    CHECK_FALSE(device.format_support(Format::rgba16_float).target);
    CHECK_FALSE(device.capabilities().border_wrap);
    check_every_format(device);
}

TEST_CASE("Depth and stencil are zeroed, copied and read", "[any-profile][any-tier]") {
    TestDevice device(each_gl_backend());
    const auto [format, stored] = GENERATE(table<Format, float>({
        {Format::depth16_unorm, static_cast<float>(13107.0 / 0xFFFF)},
        {Format::depth24_stencil8, static_cast<float>(3355443.0 / 0xFFFFFF)},
        {Format::depth32_float, 0.2f},
        {Format::depth32_float_stencil8, 0.2f},
    }));
    const TextureKind kind = GENERATE(TextureKind::array, TextureKind::cube);
    CAPTURE(format, kind);
    const TextureDesc desc{.size = {3, 3}, .format = format, .usage = TextureUsage::target, .kind = kind, .layers = 6};
    const Texture drawn = must(device.create_texture(desc));
    const Texture copied = must(device.create_texture(desc));
    CommandList commands = device.record();
    commands.render_pass({.depth = {.target = drawn.layer(4), .clear = 0.2f, .clear_stencil = 201}}).end();
    commands.copy(drawn, copied);
    must(device.submit(std::move(commands)));

    TextureRegion region{.y = 1, .width = 1, .height = 1, .layer = 3};
    CHECK(as_values<float>(must(device.read(copied, region))) == std::vector{0.0f, stored, 0.0f});
    if (format_info(format).stencil) {
        region.stencil = true;
        CHECK(must(must(device.read_async(copied, region)).get()) == ByteList{0, 201, 0});
    }
}

TEST_CASE("A large read into memory of any alignment is whole", "[any-profile][any-tier]") {
    TestDevice device(each_gl_backend());
    const Size size{2049, 1100};
    const ByteList texels = random_texels(format_info(Format::r16_uint), std::size_t{size.width} * size.height + 1);
    const std::span odd = std::span(texels).subspan(1, texels.size() - 2);
    const Texture texture = must(device.create_texture({.size = size, .format = Format::r16_uint, .data = odd}));
    ByteList out(odd.size() + 1);
    must(device.read_into(std::as_writable_bytes(std::span(out).subspan(1)), texture));
    CHECK(std::memcmp(&out[1], odd.data(), odd.size()) == 0);
}

TEST_CASE("A view shows each later change to its texture", "[any-profile]") {
    TestDevice device(each_gl_backend());
    const Texture texture =
        must(device.create_texture({.size = {2, 2},
                                    .format = Format::r32_uint,
                                    .usage = TextureUsage::sampled | TextureUsage::target | TextureUsage::storage,
                                    .kind = TextureKind::array,
                                    .layers = 3,
                                    .levels = 2}));
    const Sampler sampler = must(device.create_sampler(SamplerDesc::with(Filter::nearest)));
    const ComputePipeline add_one = must(device.create_compute_pipeline({.shader = glsl(ShaderStage::compute, R"(
        layout(binding = 0) uniform usampler2D from;
        layout(binding = 1, r32ui) uniform writeonly uimage2D to;
        layout(push_constant) uniform Constants { uint amount; };
        void main() { imageStore(to, ivec2(0), texelFetch(from, ivec2(0), 0) + amount); })")}));
    // Layers 1 and 2 of the last level feed each other, which adds two to the first.
    const auto bounce = [&] {
        CommandList commands = device.record();
        {
            ComputePass pass = commands.compute_pass();
            pass.set_pipeline(add_one);
            pass.set_constants(1U);
            for (const std::uint32_t from : {1U, 2U}) {
                pass.bind(0, texture.layer(from, 1), sampler);
                pass.bind(1, texture.layer(3 - from, 1));
                pass.dispatch({});
            }
        }
        must(device.submit(std::move(commands)));
        return as_values<std::uint32_t>(must(device.read(texture, {.level = 1})));
    };
    CHECK(bounce() == Words{0, 2, 1});
    CHECK(bounce() == Words{0, 4, 3});
    must(device.write(texture, 10U, {.level = 1, .layer = 1, .layer_count = 1}));
    CHECK(bounce() == Words{0, 12, 11});
    must(render(device, texture.layer(1, 1), [](RenderPass&) {}, {20}));
    CHECK(bounce() == Words{0, 22, 21});
}

TEST_CASE("A storage view of several layers works with texture views, and is refused without", "[any-profile]") {
    TestDevice device(each_extended_gl_backend());
    const Texture texture = must(device.create_texture({.size = {1, 1},
                                                        .format = Format::r32_uint,
                                                        .usage = TextureUsage::storage,
                                                        .kind = TextureKind::array,
                                                        .layers = 3}));
    const ComputePipeline store = must(device.create_compute_pipeline({.shader = glsl(ShaderStage::compute, R"(
        layout(binding = 0, r32ui) uniform writeonly uimage2DArray to;
        void main() { imageStore(to, ivec3(0, 0, 1), uvec4(5)); })")}));
    CommandList commands = device.record();
    {
        ComputePass pass = commands.compute_pass();
        pass.set_pipeline(store);
        pass.bind(0, texture.view({.layer = 1}));
        pass.dispatch({});
    }
    const auto done = device.submit(std::move(commands));
    const bool plain_es = device.adapter().api_version == "3.1";
    REQUIRE(done.has_value() == !plain_es);
    if (plain_es) {
        CHECK(done.error().code == ErrorCode::unsupported);
    }
    CHECK(as_values<std::uint32_t>(must(device.read(texture))) == Words{0, 0, plain_es ? 0U : 5U});
}

TEST_CASE("A dispatch sees a draw to a texture that has stayed bound", "[any-profile]") {
    TestDevice device(each_gl_backend());
    const Texture texture = make_target(device, Format::r32_uint, {256, 256});
    const Buffer sum = must(device.create_buffer({.usage = BufferUsage::storage, .size = 4}));
    const ComputePipeline add = must(device.create_compute_pipeline({.shader = glsl(ShaderStage::compute, R"(
        #extension GL_EXT_samplerless_texture_functions : require
        layout(binding = 0) uniform utexture2D from;
        layout(binding = 1) buffer Sum { uint sum; };
        void main() { sum += texelFetch(from, ivec2(255), 0).r; })")}));
    CommandList commands = device.record();
    for (const float value : {1.0f, 20.0f, 300.0f}) {
        commands.render_pass({.color = {{.target = texture, .clear = {value}}}}).end();
        ComputePass pass = commands.compute_pass();
        pass.set_pipeline(add);
        pass.bind(0, texture);
        pass.bind(1, sum);
        pass.dispatch({});
    }
    must(device.submit(std::move(commands)));
    CHECK(as_values<std::uint32_t>(must(device.read(sum))) == Words{321});
}

} // namespace clipwise::test
