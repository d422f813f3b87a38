/// @file
/// Shaders, as pipelines take them, and the slots that they bind resources to.
#pragma once

#include <bit>
#include <concepts>
#include <cstdint>
#include <span>
#include <string_view>

namespace clipwise {

namespace detail {
struct Access;
}

/// The stages that a shader can be written for.
enum class ShaderStage { vertex, fragment, compute };

/// Whether the library fixes the order of floating-point operations in a shader.
enum class Arithmetic {
    pinned, ///< Matrix products, `dot`, `mix` and their relatives round alike on every backend.
    native, ///< The driver chooses: it may be faster, and pictures may differ between backends.
};

/// A view of one SPIR-V module for Vulkan 1.1, from any compiler. It serves every backend and convention, and need
/// only outlive the call that takes it.
struct Shader {
    std::span<const std::uint32_t> spirv;       ///< The words of the module.
    std::string_view entry;                     ///< The entry point; empty takes the only one for the stage.
    Arithmetic arithmetic = Arithmetic::pinned; ///< See Arithmetic.

    /// No shader.
    constexpr Shader() = default;
    /// The module in an array, vector or span of words.
    template <class Words>
        requires std::convertible_to<const Words&, std::span<const std::uint32_t>>
    constexpr Shader(const Words& words, Arithmetic rounding = Arithmetic::pinned, std::string_view entry_point = {})
        : spirv(words), entry(entry_point), arithmetic(rounding) {}
};

/// The value of one `layout(constant_id = ...)` constant. Its type must be the one that the shader declares,
/// but a 16-bit constant takes the 32-bit type of its kind, and a 64-bit one takes that too.
struct Specialization {
    /// The types that such a constant can have.
    enum class Type { boolean, signed_int, unsigned_int, floating, signed_int64, unsigned_int64, floating64 };

    std::uint32_t id;            ///< The `constant_id`. Those from 1000 to 1099 belong to the library.
    Type type;                   ///< The type of the value.
    std::uint32_t bits;          ///< The value, or its lower half.
    std::uint32_t high_bits = 0; ///< The upper half of a 64-bit value.

    /// A `bool`.
    constexpr Specialization(std::uint32_t constant_id, bool value)
        : id(constant_id), type(Type::boolean), bits(value ? 1 : 0) {}
    /// An `int`.
    constexpr Specialization(std::uint32_t constant_id, std::int32_t value)
        : id(constant_id), type(Type::signed_int), bits(static_cast<std::uint32_t>(value)) {}
    /// A `uint`.
    constexpr Specialization(std::uint32_t constant_id, std::uint32_t value)
        : id(constant_id), type(Type::unsigned_int), bits(value) {}
    /// A `float`.
    constexpr Specialization(std::uint32_t constant_id, float value)
        : id(constant_id), type(Type::floating), bits(std::bit_cast<std::uint32_t>(value)) {}
    /// An `int64_t`.
    constexpr Specialization(std::uint32_t constant_id, std::int64_t value)
        : Specialization(constant_id, Type::signed_int64, static_cast<std::uint64_t>(value)) {}
    /// A `uint64_t`.
    constexpr Specialization(std::uint32_t constant_id, std::uint64_t value)
        : Specialization(constant_id, Type::unsigned_int64, value) {}
    /// A `double`.
    constexpr Specialization(std::uint32_t constant_id, double value)
        : Specialization(constant_id, Type::floating64, std::bit_cast<std::uint64_t>(value)) {}

private:
    constexpr Specialization(std::uint32_t constant_id, Type wide, std::uint64_t value)
        : id(constant_id), type(wide), bits(static_cast<std::uint32_t>(value)),
          high_bits(static_cast<std::uint32_t>(value >> 32U)) {}
};

/// Shaders may use the descriptor sets below this.
inline constexpr std::uint32_t max_sets = 4;
/// Shaders may use the bindings below this, in each set.
inline constexpr std::uint32_t max_bindings = 16;

/// Where a shader declares a resource: `layout(set = ..., binding = ...)`. A plain number is a binding of set 0.
class Slot {
public:
    /// A binding of set 0.
    constexpr Slot(std::uint32_t binding) : Slot(0, binding) {}
    /// A binding of any set.
    constexpr Slot(std::uint32_t set, std::uint32_t binding)
        : index_(set < max_sets && binding < max_bindings ? set * max_bindings + binding : max_sets * max_bindings) {}

    /// The set; max_sets if the slot is out of range.
    [[nodiscard]] constexpr std::uint32_t set() const { return index_ / max_bindings; }
    /// The binding in that set.
    [[nodiscard]] constexpr std::uint32_t binding() const { return index_ % max_bindings; }
    /// The same binding of the same set.
    friend constexpr bool operator==(Slot, Slot) = default;

private:
    friend detail::Access;
    std::uint32_t index_; // Its place among the slots of all sets; one past the last when it is out of range.
};

} // namespace clipwise
