/// @file
/// What the shaders of a pipeline declare: resources, the members of blocks, constants, inputs and outputs.
#pragma once

#include <clipwise/detail/export.hpp>
#include <clipwise/format.hpp>
#include <clipwise/result.hpp>
#include <clipwise/shader.hpp>
#include <clipwise/texture.hpp>

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace clipwise {

/// A scalar, vector or matrix type, as GLSL sees it: HLSL's `float3x4` is 3 columns of 4 rows.
struct ValueType {
    ScalarType scalar = ScalarType::floating; ///< Of each component.
    std::uint32_t rows = 0;                   ///< The components of a vector or column; 1 for a scalar, 0 for a struct.
    std::uint32_t columns = 1;                ///< More than 1 for a matrix.
    bool boolean = false;                     ///< A loose `bool` or `bvec`. In a block, compilers make them `uint`.
    std::uint32_t bits = 32;                  ///< Of each component: 16, 32 or 64.

    /// Equal in every field.
    friend constexpr bool operator==(ValueType, ValueType) = default;
};

/// The type as GLSL spells it, such as "vec3" or "mat4"; or "struct".
[[nodiscard]] CLIPWISE_API std::string name(ValueType type);

/// One pair of brackets of an array.
struct ArrayDimension {
    std::uint32_t count = 0;  ///< Elements; 0 when the bound buffer decides.
    std::uint32_t stride = 0; ///< Bytes from one element to the next.

    /// Equal in every field.
    friend constexpr bool operator==(ArrayDimension, ArrayDimension) = default;
};

/// A member of a block, or of a struct in one.
struct BlockMember {
    std::string name{};                  ///< Empty if the module was stripped.
    ValueType type{};                    ///< Of one element, if it is an array.
    std::uint32_t offset = 0;            ///< Bytes from the start of the block, in the first element of each array.
    std::vector<ArrayDimension> array{}; ///< Outermost first; empty unless it is an array.
    std::uint32_t matrix_stride = 0;     ///< Bytes from one column of a matrix to the next, or one row if `row_major`.
    bool row_major = false;              ///< The components of a row lie together.
    std::vector<BlockMember> members{};  ///< Of a struct.
};

/// Where the members of a block lie.
struct CLIPWISE_API BlockLayout {
    std::uint32_t size = 0;             ///< In bytes, with one element of an array that the buffer sizes.
    std::vector<BlockMember> members{}; ///< Those that either stage declares, by offset.

    /// The member or element at a path such as "lights[2].color", with its own offset. An error lists what there is.
    [[nodiscard]] Result<BlockMember> find(std::string_view path) const;
};

/// What a slot takes.
enum class ResourceKind {
    uniform_buffer,       ///< A `uniform` block or `cbuffer`.
    storage_buffer,       ///< A `buffer` block or structured buffer.
    sampled_texture,      ///< A texture and its sampler.
    texture,              ///< A texture alone.
    sampler,              ///< A sampler alone.
    storage_texture,      ///< An `image2D` or its like.
    texel_buffer,         ///< A `samplerBuffer` or `textureBuffer`.
    storage_texel_buffer, ///< An `imageBuffer`.
};

/// A resource that a pipeline uses, and that a pass must therefore bind.
struct ShaderResource {
    std::string name{};                               ///< The variable's; the block's own if it has no variable.
    Slot slot = 0;                                    ///< Where to bind it.
    ResourceKind kind = ResourceKind::uniform_buffer; ///< See ResourceKind.
    std::vector<ShaderStage> stages{};                ///< Those that use it.
    bool written = false;                             ///< Whether a shader stores to it.
    BlockLayout block{};                              ///< Of a buffer.
    TextureKind texture_kind = TextureKind::image;    ///< Of a texture.
    ScalarType scalar = ScalarType::floating;         ///< What a texture is read as.
    bool multisampled = false;                        ///< Of a texture.
    bool comparison = false;                          ///< A texture or sampler that compares depths.
    Format storage_format = Format::none;             ///< Of a storage texture, if the shader names one.
    std::string sampler_name{};                       ///< Of its sampler, if that is a variable of its own.
    bool sampler_comparison = false;                  ///< Its sampler compares; HLSL's `s0` may, though `t0` does not.
    bool one_row = false; ///< A 1D texture or an array of them, which takes an image or array of height 1.
    /// Set for an array, which takes a TextureTable; 0 if it is unsized.
    std::optional<std::uint32_t> array_length{};
};

/// One location of a vertex input or colour output. A matrix or array has one for each column or element: "model[0]".
struct ShaderLocation {
    std::string name{};         ///< Empty if the module was stripped.
    std::uint32_t location = 0; ///< For VertexAttribute::location, or the index in PipelineDesc::color.
    ValueType type{};           ///< A scalar or vector.
};

/// A `layout(constant_id = ...)` constant.
struct SpecializationConstant {
    std::string name{};         ///< Empty if it has none, as a workgroup size has not.
    Specialization value{0, 0}; ///< Its id and type, and the value that the shader gives it by default.
};

/// All that a pipeline's shaders need and give.
struct Reflection {
    std::vector<ShaderResource> resources{};              ///< By slot.
    BlockLayout constants{};                              ///< What Pass::set_constants() sets.
    std::vector<BlockMember> uniforms{};                  ///< What Pass::set_uniform() sets, by name, not by offset.
    std::vector<SpecializationConstant> specialization{}; ///< By id, without the library's own.
    std::vector<ShaderLocation> vertex_inputs{};          ///< Those that are read, by location.
    std::vector<ShaderLocation> color_outputs{};          ///< Those that are written, by location.
    std::array<std::uint32_t, 3> workgroup_size{};        ///< Of a compute pipeline, after specialisation.
};

} // namespace clipwise
