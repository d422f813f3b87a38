// Seeded random command streams. The same seed makes the same calls on any device.
#pragma once

#include "device/kit.hpp"

#include <optional>
#include <random>

namespace clipwise::test {

enum class StreamKind {
    squares,   ///< Valid, with every edge on the pixel grid, so that the picture is worked out here too.
    triangles, ///< Valid, with edges anywhere, smooth colours and blending.
    wild,      ///< As `triangles`, with a few calls whose arguments may be anything.
};

struct StreamResult {
    std::optional<Error> error;
    Statistics statistics;
    std::vector<Pixel> pixels;
    std::vector<Pixel> expected; // For StreamKind::squares.
};

class RandomStreams {
public:
    explicit RandomStreams(const DeviceDesc& desc);

    [[nodiscard]] StreamResult run(StreamKind kind, std::uint32_t seed);

private:
    static constexpr Size size{32, 32};
    static constexpr std::uint32_t squares_per_mesh = 4;

    struct Constants {
        Vec4 place; // In pixels: x, y, the side of a square, and how far its corners are bent.
        Vec4 color;
    };

    // What the calls so far have set.
    struct State {
        std::uint32_t pipeline = 0;
        std::uint32_t mesh = 0;
        std::uint32_t texture = 0;
        std::uint32_t block = 0;
        Rect scissor{0, 0, size.width, size.height};
        Constants constants{};
    };

    std::uint32_t below(std::uint32_t end) { return static_cast<std::uint32_t>(random_() % end); }
    void change_state(RenderPass& pass, std::uint32_t which);
    void change_data(RenderPass& pass);
    void send_data(RenderPass& pass) const;
    void draw_run(RenderPass& pass);
    void paint(std::uint32_t square, std::uint32_t instance);
    void call_wildly(RenderPass& pass);

    TestDevice device_;
    Texture picture_;
    Sampler sampler_;
    Buffer indices_;
    Buffer blocks_;
    std::vector<Buffer> meshes_;
    std::vector<Texture> textures_;
    std::vector<Pipeline> pipelines_;

    std::mt19937 random_;
    StreamKind kind_ = StreamKind::squares;
    State state_;
    std::vector<Pixel> expected_;
};

} // namespace clipwise::test
