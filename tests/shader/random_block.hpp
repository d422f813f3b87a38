// Random blocks with random layouts, as compute shaders that show every word of them.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace clipwise::test {

enum class BlockKind { uniform, buffer, constants };

/// The block is at binding 0, unless it holds constants. Binding 1 gets the words that are read, and must start as
/// zeros. A buffer block is also copied, part by part, to one of the same type at binding 2.
/// Specialisation constant 0 must be set to 3.
struct RandomBlock {
    std::string assembly;
    std::uint32_t size = 0;
    std::vector<std::uint32_t> offsets; // Of each word that is read, in order.
};

[[nodiscard]] RandomBlock random_block(BlockKind kind, std::uint32_t seed);

} // namespace clipwise::test
