/// @file
/// Buffers: memory on the device for vertices, indices, uniforms, storage and indirect arguments.
#pragma once

#include <clipwise/detail/owner.hpp>
#include <clipwise/types.hpp>

#include <cstdint>
#include <string_view>

namespace clipwise {

/// What a buffer may be used as; join several with `|`. Every buffer can be written, copied and read back.
enum class BufferUsage : std::uint32_t {
    none = 0,          ///< Only for copies.
    vertex = 1,        ///< A vertex stream.
    index = 2,         ///< Indices.
    uniform = 4,       ///< A `uniform` block.
    storage = 8,       ///< A `buffer` block.
    indirect = 16,     ///< The arguments of indirect draws and dispatches.
    texel_buffer = 32, ///< A `samplerBuffer`, an `imageBuffer` or their like.
};
/// @cond
template <>
inline constexpr bool detail::is_flags<BufferUsage> = true;
/// @endcond

/// As the size of a range: up to the end of the buffer.
inline constexpr std::uint64_t whole_buffer = ~std::uint64_t{0};

/// The offset of a bound uniform or storage range is a multiple of this, so that it suits every GPU.
inline constexpr std::uint64_t binding_alignment = 256;

/// How to make a buffer.
struct BufferDesc {
    BufferUsage usage = BufferUsage::vertex; ///< What it may be used as.
    std::uint64_t size = 0;                  ///< In bytes; 0 takes the size of `data`.
    Bytes data{};                            ///< Its first bytes. The rest read as zero.
    std::string_view name{};                 ///< For errors and graphics debuggers.
};

/// Owns a buffer. It may be dropped at any time on any thread: recorded work keeps the memory until it is done.
class CLIPWISE_API Buffer : public detail::Owner {
public:
    /// An empty one.
    Buffer() = default;

    /// In bytes; 0 when empty.
    [[nodiscard]] std::uint64_t size() const;
};

} // namespace clipwise
