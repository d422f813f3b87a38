/// @file
/// Tables: what a pass binds to a shader's array of textures, images or samplers.
#pragma once

#include <clipwise/detail/owner.hpp>
#include <clipwise/sampler.hpp>
#include <clipwise/texture.hpp>

#include <cstdint>
#include <string_view>
#include <vector>

namespace clipwise {

/// How to make a table. An array of `sampler2D` takes textures and samplers, one of `texture2D` or `image2D` only
/// textures, and one of `sampler` only samplers.
struct TextureTableDesc {
    /// By index. An element with no view is empty. Sizes and formats may differ, as far as the shader's type allows.
    std::vector<TextureView> textures{};
    /// One for all the textures, or one for each, which may be null for an empty element.
    std::vector<const Sampler*> samplers{};
    std::string_view name{}; ///< For errors.
};

/// Owns a fixed list of textures and samplers, and keeps them alive though their owners are dropped. Its first element
/// that is not empty stands in for the empty ones, and for each index past its end or past the end of the shader's
/// array. To change an element, make a new table. It may be dropped at any time on any thread.
class CLIPWISE_API TextureTable : public detail::Owner {
public:
    /// An empty one.
    TextureTable() = default;

    /// The number of elements; 0 when empty.
    [[nodiscard]] std::uint32_t size() const;
};

} // namespace clipwise
