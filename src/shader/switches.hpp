// Writes a function that runs one use of a texture for whichever elements its indices name.
#pragma once

#include "shader/module.hpp"

namespace clipwise::shader {

/// An index of an access chain that is known only at run time.
struct OpenIndex {
    std::size_t instruction = 0;
    std::size_t operand = 0;
    std::uint32_t length = 0; // Of its array.
};

/// `use` ends in the instruction that uses the texture, after those that lead to the texture from its variable. Besides
/// globals and its own results it refers only to `parameters`. An index that is out of range names element 0.
[[nodiscard]] Function write_switch(Module& module, const Function& use, const std::vector<OpenIndex>& indices,
                                    const std::vector<Instruction>& parameters);

} // namespace clipwise::shader
