// The loose uniforms that a command list sets.
#pragma once

#include "device/states.hpp"

#include <cstddef>
#include <cstdint>
#include <vector>

namespace clipwise::detail {

class Recorder;

/// What a Uniform holds.
struct UniformPlace {
    std::uint64_t pipeline = 0; // Its serial.
    const BlockMember* member = nullptr;
    std::uint32_t offset = 0;
    std::uint32_t count = 0;
};

/// What a UniformValue holds.
struct UniformData {
    const std::byte* bytes = nullptr;
    std::size_t count = 0;
    ValueType type;
    std::size_t column_size = 0;
};

/// A draw that follows a change gets a copy of its pipeline's whole block, in the list's data. Values also pass from
/// list to list, in the order of submission, which is not known while they are recorded: so each copy has zeros for
/// what the list had not yet set, until settle() fills them in.
class ListUniforms {
public:
    /// The value must suit the place.
    void set(ProgramState& pipeline, const UniformPlace& place, const UniformData& value);
    /// Makes the pipeline's values those of the next draw or dispatch.
    [[nodiscard]] Result<void> bind(Recorder& list, ProgramState& pipeline);
    /// Completes the copies in the list's data.
    void settle(std::byte* data) const noexcept;
    /// Leaves the list's last values with the pipelines, once the backend has taken it.
    void commit() const noexcept;
    /// Keeps the memory for the next list.
    void clear() noexcept { count_ = 0; }

private:
    static constexpr std::uint32_t never = ~0U;

    struct Values {
        ProgramState* pipeline = nullptr;
        std::vector<std::uint32_t> words;
        std::vector<std::uint32_t> set_from; // For each word, the first copy that has a value from this list.
        std::vector<std::uint64_t> copies;   // Their offsets in the list's data.
        bool changed = true;                 // Since the last copy.
    };

    Values& values_of(ProgramState& pipeline);

    std::vector<Values> values_;
    std::size_t count_ = 0;
    std::size_t current_ = 0;
};

} // namespace clipwise::detail
