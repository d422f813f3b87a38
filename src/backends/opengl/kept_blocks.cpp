#include "backends/opengl/kept_blocks.hpp"

#include "backends/formats.hpp"

#include <cstring>

namespace clipwise::backend::opengl {

KeptBlocks::KeptBlocks(const TextureInfo& texture) : format_(texture.format) {
    for (std::uint32_t level = 0; level < texture.levels; ++level) {
        blocks_.push_back(blocks_in(format_, texture.size_at(level)));
        levels_.emplace_back(host_size(packed_size(texture.format, whole_level(texture, level))));
    }
}

std::vector<std::size_t> KeptBlocks::row_starts(const Region& region) const {
    const Size level = blocks_[region.level];
    const Size before = blocks_in(format_, {region.x, region.y});
    const std::size_t rows = blocks_in(format_, {region.width, region.height}).height;
    std::vector<std::size_t> starts;
    for (std::size_t layer = region.layer; layer < region.layer + region.layer_count; ++layer) {
        for (std::size_t row = before.height; row < before.height + rows; ++row) {
            starts.push_back(((layer * level.height + row) * level.width + before.width) *
                             format_info(format_).block_bytes);
        }
    }
    return starts;
}

void KeptBlocks::write(const Region& region, const std::byte* blocks) {
    const std::size_t size = host_size(rows_of(format_, region).size);
    for (const std::size_t start : row_starts(region)) {
        std::memcpy(&levels_[region.level][start], blocks, size);
        blocks += size;
    }
}

std::vector<std::byte> KeptBlocks::read(const Region& region) const {
    const std::size_t size = host_size(rows_of(format_, region).size);
    std::vector<std::byte> blocks;
    for (const std::size_t start : row_starts(region)) {
        const std::byte* const row = &levels_[region.level][start];
        blocks.insert(blocks.end(), row, row + size);
    }
    return blocks;
}

} // namespace clipwise::backend::opengl
