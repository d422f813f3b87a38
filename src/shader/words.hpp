// Takes a block away, and reaches its bytes as 32-bit words instead, which every backend lays out alike.
// The words are unsigned integers until the shader uses them, so no driver rounds, flushes or converts one.
#pragma once

#include "shader/code.hpp"

namespace clipwise::shader {

inline constexpr std::uint32_t row_size = 16;

/// Read-only rows of four words. Each function gives a pointer.
struct RowSource {
    std::uint32_t count = 0;
    std::function<Id(Code&, std::uint32_t)> row;
    std::function<Id(Code&)> all_rows; // An array, for indices that are not constant.
};

/// Gives a block whose one member is an array of this scalar type: uint, or int for signed atomics.
using WordSource = std::function<Id(Id scalar)>;

/// Replaces each load from the block by loads of just the rows that it covers.
void lower_to_rows(Module& module, Id block, const RowSource& source);

/// The same for rows that can only be reached by constant indices: a run-time index goes to a private copy of them.
void lower_to_fixed_rows(Module& module, Id block, std::uint32_t count,
                         const std::function<Id(Code&, std::uint32_t)>& row);

/// Replaces each use of the block by uses of just the words that it covers. Half a word is stored by atomics.
void lower_to_words(Module& module, Id block, const WordSource& source);

[[nodiscard]] Id row_type(Module& module);

/// A new block whose one member, `words`, is an array of rows or words. A length of 0 is left to run time.
[[nodiscard]] Id add_word_block(Module& module, spv::StorageClass storage, Id element, std::uint32_t length,
                                std::string name);

/// The rows of a block that add_word_block() has made.
[[nodiscard]] RowSource rows_of(const Module& module, Id block);

} // namespace clipwise::shader
