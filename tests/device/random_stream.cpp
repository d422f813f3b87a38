#include "device/random_stream.hpp"

namespace clipwise::test {
namespace {

// How a pipeline takes the place and the colour of a draw.
enum class Data { constants, block, both, uniforms, wide_block };

// The last blends. Each odd one reads the colour in its fragment shader.
constexpr std::array data_of_pipeline{Data::constants, Data::constants,  Data::block,      Data::block,    Data::both,
                                      Data::uniforms,  Data::wide_block, Data::wide_block, Data::constants};

// More rows than a device has attributes, so that only those that change can be merged.
constexpr std::size_t wide_rows = 42;

std::string declarations_of(Data data) {
    switch (data) {
    case Data::constants: return "layout(push_constant) uniform C { vec4 place; vec4 shade; };\n";
    case Data::block: return "layout(binding = 2) uniform B { vec4 place; vec4 shade; };\n";
    case Data::both:
        return "layout(push_constant) uniform C { vec4 place; }; layout(binding = 2) uniform B { vec4 shade; };\n";
    case Data::uniforms:
        return "uniform vec4 place; uniform vec4 shade;\n#define INSTANCE gl_InstanceID\n#define VERTEX gl_VertexID\n";
    case Data::wide_block: break;
    }
    return "layout(binding = 2) uniform B { vec4 first; vec4 shade; vec4 zeros[40]; };\n"
           "#define place (first + zeros[gl_VertexIndex])\n";
}

// Red comes from the draw's data, green from the texture and block 1, and blue from gl_InstanceIndex.
PipelineDesc stream_pipeline(Data data, bool fragment_reads_data, Blend blend) {
    const std::string vertex = declarations_of(data) + R"(
        #include <clipwise/convention.glsl>
        #ifndef INSTANCE
        #define INSTANCE gl_InstanceIndex
        #define VERTEX gl_VertexIndex
        #endif
        layout(location = 0) in vec2 position;
        layout(location = 0) out vec4 tint;
        layout(location = 1) out float blue;
        void main() {
            vec2 bend = place.w * vec2(VERTEX % 3, VERTEX % 5);
            vec2 pixel = place.xy + position * place.z + vec2(0, INSTANCE) + bend;
            gl_Position = vec4((pixel / 16 - 1) * vec2(1, -cw_up_sign()), 0.5, 1);
            tint = shade + vec4(bend.x * 0.1, 0, 0, 0);
            blue = (INSTANCE + 1) * 40 / 255.0;
        })";
    const std::string declarations = (fragment_reads_data ? declarations_of(data) : "") + R"(
        layout(location = 0) in vec4 tint;
        layout(location = 1) in float blue;
        layout(binding = 0) uniform sampler2D map;
        layout(binding = 1) uniform Block { float more; };)";
    const std::string red_channel = fragment_reads_data ? "shade.g" : "tint.r";
    return {.vertex_shader = glsl(ShaderStage::vertex, vertex),
            .fragment_shader =
                color_shader(declarations, "vec4(" + red_channel + ", texture(map, vec2(0.5)).g + more, blue, tint.a)"),
            .streams = {{.attributes = {{VertexFormat::float2}}}},
            .color = {{Format::rgba8_unorm, blend}}};
}

// Square `index` of a mesh lies `index` sides to the right, and `mesh` sides down.
std::vector<float> square_mesh(std::uint32_t mesh, std::uint32_t squares) {
    std::vector<float> positions;
    for (std::uint32_t index = 0; index < squares; ++index) {
        for (const std::uint32_t corner : {0U, 1U, 2U, 2U, 1U, 3U}) {
            positions.push_back(static_cast<float>(index + (corner & 1U)));
            positions.push_back(static_cast<float>(mesh + (corner >> 1U)));
        }
    }
    return positions;
}

constexpr std::uint32_t green_of_texture(std::uint32_t index) {
    return 10 + 60 * index;
}

constexpr std::uint32_t green_of_block(std::uint32_t index) {
    return 20 * index;
}

float from_byte(std::uint32_t byte) {
    return static_cast<float>(byte) / 255;
}

} // namespace

RandomStreams::RandomStreams(const DeviceDesc& desc)
    : device_(desc), picture_(must(device_.create_texture(target_texture("picture", size)))),
      sampler_(must(device_.create_sampler())),
      blocks_(must(device_.create_buffer({.usage = BufferUsage::uniform, .size = 3 * binding_alignment}))) {
    // The indices name the first two squares, the second one first; a base vertex reaches the other two.
    const std::array<std::uint16_t, 12> indices{6, 7, 8, 9, 10, 11, 0, 1, 2, 3, 4, 5};
    indices_ = must(device_.create_buffer({.usage = BufferUsage::index, .data = indices}));
    for (std::uint32_t index = 0; index < 3; ++index) {
        const Pixel texel{0, static_cast<std::uint8_t>(green_of_texture(index)), 0, 0};
        meshes_.push_back(must(device_.create_buffer({.data = square_mesh(index, squares_per_mesh)})));
        textures_.push_back(
            must(device_.create_texture({.size = {1, 1}, .format = Format::rgba8_unorm, .data = texel})));
        must(device_.write(blocks_, from_byte(green_of_block(index)), index * binding_alignment));
    }
    for (const Data data : data_of_pipeline) {
        const Blend blend = pipelines_.size() + 1 == data_of_pipeline.size() ? Blend::over() : Blend{};
        pipelines_.push_back(must(device_.create_pipeline(stream_pipeline(data, pipelines_.size() % 2 == 1, blend))));
    }
}

void RandomStreams::change_state(RenderPass& pass, std::uint32_t which) {
    const bool transient = below(4) < (which == 3 ? 3U : 1U);
    if (which == 0) {
        state_.pipeline = below(static_cast<std::uint32_t>(pipelines_.size()) - (kind_ == StreamKind::squares ? 1 : 0));
        pass.set_pipeline(pipelines_[state_.pipeline]);
        send_data(pass);
    } else if (which == 1) {
        state_.mesh = below(3);
        transient ? pass.set_vertex_data(0, square_mesh(state_.mesh, squares_per_mesh))
                  : pass.set_vertices(0, meshes_[state_.mesh]);
    } else if (which == 2) {
        state_.texture = below(3);
        pass.bind(0, textures_[state_.texture], sampler_);
    } else if (which == 3) {
        state_.block = below(3);
        transient ? pass.bind_data(1, from_byte(green_of_block(state_.block)))
                  : pass.bind(1, blocks_, state_.block * binding_alignment);
    } else {
        const auto edge = [&] { return static_cast<std::int32_t>(below(12)) - 6; };
        state_.scissor = {edge(), edge(), 24 + below(16), 24 + below(16)};
        pass.set_scissor(state_.scissor);
    }
}

void RandomStreams::change_data(RenderPass& pass) {
    const auto whole = [&](std::uint32_t end) { return static_cast<float>(below(end)); };
    Constants& constants = state_.constants;
    constants = {{whole(30) - 2, whole(30) - 2, 1 + whole(3), 0}, {from_byte(below(256)), from_byte(below(256)), 0, 1}};
    if (kind_ != StreamKind::squares) {
        constants.place[0] += whole(1000) / 1000;
        constants.place[3] = whole(1000) / 700;
        constants.color[3] = from_byte(below(256));
    }
    send_data(pass);
}

void RandomStreams::send_data(RenderPass& pass) const {
    const auto& [place, color] = state_.constants;
    switch (data_of_pipeline[state_.pipeline]) {
    case Data::constants: pass.set_constants(state_.constants); break;
    case Data::block: pass.bind_data(2, state_.constants); break;
    case Data::both:
        pass.set_constants(place);
        pass.bind_data(2, color);
        break;
    case Data::uniforms:
        pass.set_uniform("place", place);
        pass.set_uniform("shade", color);
        break;
    case Data::wide_block: pass.bind_data(2, std::array<Vec4, wide_rows>{place, color}); break;
    }
}

void RandomStreams::paint(std::uint32_t square, std::uint32_t instance) {
    const auto [x, y, side, bend] = state_.constants.place;
    const int left = static_cast<int>(x + side * static_cast<float>(square));
    const int top = static_cast<int>(y + side * static_cast<float>(state_.mesh)) + static_cast<int>(instance);
    const Rect& scissor = state_.scissor;
    const Pixel color{static_cast<std::uint8_t>(std::lround(state_.constants.color[state_.pipeline % 2] * 255)),
                      static_cast<std::uint8_t>(green_of_texture(state_.texture) + green_of_block(state_.block)),
                      static_cast<std::uint8_t>((instance + 1) * 40), 255};
    const auto inside = [](int at, int first, auto length) {
        return at >= first && at < first + static_cast<int>(length);
    };
    for (std::uint32_t index = 0; index < expected_.size(); ++index) {
        const auto column = static_cast<int>(index % size.width);
        const auto row = static_cast<int>(index / size.width);
        if (inside(column, left, side) && inside(row, top, side) && inside(column, scissor.x, scissor.width) &&
            inside(row, scissor.y, scissor.height)) {
            expected_[index] = color;
        }
    }
}

void RandomStreams::draw_run(RenderPass& pass) {
    const bool indexed = below(2) == 0;
    const bool ranges_vary = below(2) == 0;
    const std::uint32_t varying = below(8); // The texture, block 1 or neither.
    std::uint32_t square = below(squares_per_mesh);
    for (std::uint32_t left = 1 + below(10); left > 0; --left) {
        if (varying == 2 || varying == 3) {
            change_state(pass, varying);
        }
        // Mostly new data for each draw; sometimes none, or two sets in a row.
        for (std::uint32_t sets = std::array{0U, 1U, 1U, 1U, 1U, 1U, 1U, 2U}[below(8)]; sets > 0; --sets) {
            change_data(pass);
        }
        square = ranges_vary ? below(squares_per_mesh) : square;
        const bool instanced = below(16) == 0;
        const std::uint32_t instances = instanced ? below(3) : 1;
        // gl_InstanceID, which the shader with loose uniforms has, leaves the first instance out.
        const std::uint32_t first_instance =
            instanced && data_of_pipeline[state_.pipeline] != Data::uniforms ? below(3) : 0;
        if (indexed) {
            pass.draw_indexed(
                {6, instances, square % 2 == 0 ? 6U : 0U, static_cast<std::int32_t>(square / 2 * 12), first_instance});
        } else {
            pass.draw({6, instances, square * 6, first_instance});
        }
        for (std::uint32_t instance = 0; instance < instances && kind_ == StreamKind::squares; ++instance) {
            paint(square, first_instance + instance);
        }
    }
}

void RandomStreams::call_wildly(RenderPass& pass) {
    const auto number = [&] { return std::array{0U, 1U, 2U, 6U, 24U, 25U, 256U, 768U, 0x80000000U, ~0U}[below(10)]; };
    const Buffer empty;
    const Buffer& buffer = *std::array<const Buffer*, 4>{&empty, &blocks_, &indices_, meshes_.data()}[below(4)];
    const Texture& texture = below(3) == 0 ? picture_ : textures_[0];
    const std::uint32_t slot = below(3);
    const std::uint32_t first = number();
    const std::uint32_t second = number();
    switch (below(10)) {
    case 0: pass.bind(slot, buffer, first, second == ~0U ? whole_buffer : second); break;
    case 1: pass.bind(slot, texture.level(below(2)), sampler_); break;
    case 2: pass.bind(slot, texture); break;
    case 3: pass.set_vertices(1 + first % 9, buffer, second); break;
    case 4: pass.set_constants(std::vector<std::byte>(first % 200)); break;
    case 5: pass.draw({first, 1, second}); break;
    case 6: pass.draw_indexed({first, 1, second}); break;
    case 7: pass.set_viewport({static_cast<std::int32_t>(first), 0, second, 32}); break;
    case 8: pass.set_scissor({static_cast<std::int32_t>(first), 0, second, number()}); break;
    default: first % 2 == 0 ? pass.push_group("wild") : pass.pop_group(); break;
    }
}

StreamResult RandomStreams::run(StreamKind kind, std::uint32_t seed) {
    random_.seed(seed);
    kind_ = kind;
    expected_.assign(std::size_t{size.width} * size.height, {0, 0, 0, 255});
    CommandList list = device_.record();
    for (const Load load : {Load::clear, Load::keep}) {
        RenderPass pass = list.render_pass({.color = {{.target = picture_, .load = load}}});
        state_ = {};
        pass.set_indices(indices_, IndexFormat::uint16);
        change_data(pass);
        for (std::uint32_t which = 0; which < 4; ++which) {
            change_state(pass, which);
        }
        for (int step = 0; step < 24; ++step) {
            draw_run(pass);
            change_state(pass, below(5));
            if (kind == StreamKind::wild && below(32) == 0) {
                call_wildly(pass);
            }
        }
    }
    const Result<Submission> submitted = device_.submit(std::move(list));
    return {submitted ? std::nullopt : std::optional(submitted.error()), submitted.value_or(Submission{}).statistics,
            pixels_of(device_, picture_), expected_};
}

} // namespace clipwise::test
