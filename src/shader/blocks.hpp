// Gives every block a layout that all backends agree on.
#pragma once

#include "shader/module.hpp"

namespace clipwise::shader {

/// Refuses a block with an offset or stride that is missing or not a whole number of words, or of half words for
/// 16-bit numbers. Any other layout will do, even one that packs a member into another's padding as Direct3D does.
void check_layouts(const Module& module);

/// A uniform block stays if it is plain std140, and a buffer block if it is plain std430: OpenGL ES can declare nothing
/// else. Any other becomes an array of words at the same binding, so this follows reflection. Of the blocks
/// with 16-bit numbers only buffer blocks can stay, since a store to half a word takes two atomics.
void lower_blocks(Module& module);

/// Makes words of one block, whatever its layout. The old variable stays until the module is pruned.
void lower_block(Module& module, Id block);

/// Makes words of the buffer blocks with 16-bit numbers too, for a driver that has no 16-bit members.
void lower_16_bit_blocks(Module& module);

} // namespace clipwise::shader
