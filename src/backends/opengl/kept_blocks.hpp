// The blocks of a compressed texture, kept in the CPU's memory for a driver that cannot give them back.
#pragma once

#include "backends/resources.hpp"

#include <cstddef>
#include <vector>

namespace clipwise::backend::opengl {

/// Blocks go in and out tightly packed, and start as zero.
class KeptBlocks {
public:
    explicit KeptBlocks(const TextureInfo& texture);

    void write(const Region& region, const std::byte* blocks);
    [[nodiscard]] std::vector<std::byte> read(const Region& region) const;

private:
    /// Where each row of a region starts in its level.
    [[nodiscard]] std::vector<std::size_t> row_starts(const Region& region) const;

    Format format_;
    std::vector<Size> blocks_; // Across and down each level.
    std::vector<std::vector<std::byte>> levels_;
};

} // namespace clipwise::backend::opengl
