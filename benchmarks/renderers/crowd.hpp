// The frames with which merged draws are measured against the same ones unmerged.
#pragma once

#include "level/shapes.hpp"
#include "renderers/renderer.hpp"

namespace bench {

/// Many copies of one lit mesh, each a draw with its own two matrices.
struct Crowd {
    level::Lathe shape;
    std::uint32_t meshes = 0;
    bool in_block = false; // A mesh's matrices go through bind_data(), and not as constants.
};

inline constexpr std::array<Crowd, 4> all_crowds = {
    {{{6, 1}, 4096, false}, {{6, 1}, 4096, true}, {{50, 20}, 64, false}, {{50, 20}, 64, true}}};

/// It draws as many meshes as the case has draws.
[[nodiscard]] std::unique_ptr<Renderer> make_crowd(const Case& test, const Crowd& crowd);

} // namespace bench
