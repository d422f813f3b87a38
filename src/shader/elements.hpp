// Arrays of textures and samplers. Each element that is used of a small one, and each large one as a whole, gets a slot
// that the shaders leave free, so that backends meet no small array.
#pragma once

#include "shader/module.hpp"
#include "shader/program.hpp"

#include <tuple>

namespace clipwise::shader {

/// The arrays that stay whole. Refuses them if the device has no large tables.
[[nodiscard]] std::set<Id> large_arrays(const Module& module, const LinkOptions& options);

/// The slots of one pipeline's elements, which its stages share.
class ElementSlots {
public:
    explicit ElementSlots(std::span<const StageSource> sources) : sources_(sources) {}

    /// Follows fix_indices(). Returns what each variable that it makes or moves stands for.
    [[nodiscard]] std::map<Id, Element> split(Module& module, const std::set<Id>& large);

private:
    void place(Module& module, Id variable, const Element& element);

    std::span<const StageSource> sources_;
    std::set<std::uint32_t> taken_;
    std::map<std::tuple<std::uint32_t, std::uint32_t, bool, bool>, std::uint32_t> slots_;
};

/// Makes a lone texture or sampler at the slot of an array, as HLSL's s0 may be beside t0, element 0 of its table.
void join_arrays(Program& program);

} // namespace clipwise::shader
