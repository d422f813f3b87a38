// The members of a block by name: finding one, and listing them for an error.
#pragma once

#include <clipwise/reflection.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace clipwise::shader {

struct Located {
    const BlockMember* member = nullptr;
    std::uint32_t offset = 0;
    std::size_t indices = 0; // How many of the member's own dimensions the path indexes.
    std::uint32_t last_index = 0;
};

/// Follows a path such as "lights[2].color", without allocating.
[[nodiscard]] std::optional<Located> locate(std::span<const BlockMember> members, std::string_view path);

/// Such as "mat4 model, vec3 lights[0..3].color", or "none".
[[nodiscard]] std::string listed(std::span<const BlockMember> members);

/// Adds to the offset of a member and of all in it.
void shift(BlockMember& member, std::uint32_t bytes);

} // namespace clipwise::shader
