/// @file
/// What the scenes of ETC2 and ASTC share: a texture of two blocks, taken through every kind of transfer and sampled.
#pragma once

#include "conformance/fixture.hpp"

#include <cstdint>
#include <functional>
#include <vector>

namespace clipwise::conformance {

/// A compressed block.
struct Block {
    std::vector<std::uint8_t> bytes;              ///< As stored.
    std::function<glm::vec4(int x, int y)> texel; ///< What it decodes to, before any conversion from sRGB.
};

/// Checks compressed formats.
class BlockChecker {
public:
    /// Makes what all formats share.
    explicit BlockChecker(Stage& stage);

    /// Expects a texture of these blocks to keep its bytes and to decode to within `tolerance`. An sRGB one is also
    /// viewed as linear, where the device can.
    void check(Format format, const Block& even, const Block& odd, float tolerance);
    /// Captures one block, as an 8-bit picture of exactly its texels.
    void capture(Format format, const Block& block);

private:
    Stage& stage_;
    Pipeline fetch_;
    Sampler nearest_;
};

} // namespace clipwise::conformance
