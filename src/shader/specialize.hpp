// Turns specialisation constants into plain ones, so that no backend has to.
#pragma once

#include "shader/module.hpp"
#include "shader/program.hpp"

namespace clipwise::shader {

/// An array type whose length was a specialisation constant.
struct SizedArray {
    std::uint32_t default_length = 1;
    bool computed = false; // The length was an expression of such constants.
};
using SizedArrays = std::map<Id, SizedArray>;

struct Specialized {
    std::set<std::uint32_t> constant_ids; // Those that the module declares.
    SizedArrays arrays;
};

/// Afterwards a compute module's LocalSize mode holds its workgroup size. Constants of other widths than 32 bits are
/// left as they are, to be pruned or refused.
Specialized specialize(Module& module, const LinkOptions& options);

/// Refuses values that repeat an id, take one of the library's, or are for no constant in `declared`.
void check_specialization(std::span<const Specialization> values, const std::set<std::uint32_t>& declared);

} // namespace clipwise::shader
