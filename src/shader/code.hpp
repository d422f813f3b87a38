// Writes new instructions, and puts them into a module's functions.
#pragma once

#include "shader/module.hpp"

#include <spirv/unified1/GLSL.std.450.h>

#include <functional>
#include <span>

namespace clipwise::shader {

class Code {
public:
    explicit Code(Module& owner) : module(owner) {}

    Module& module;
    Function instructions;

    Id emit(Op op, Id type, std::vector<Operand> operands);
    /// A GLSL.std.450 function whose result has the type of its first argument.
    Id call(GLSLstd450 function, const std::vector<Id>& arguments);
    /// Gives `value` the id that the rest of the function knows it by.
    void define(Id result, Id value);

    Id load(Id pointer);
    void store(Id pointer, Id value);
    /// A pointer to one part of what `pointer` points at.
    Id access(Id pointer, std::uint32_t index);
    Id extract(Id composite, std::uint32_t index);
    /// A composite of the parts that `make_part` gives for each index.
    Id construct(Id type, const std::function<Id(std::uint32_t)>& make_part);

    // Floating-point arithmetic, on scalars or vectors of one type.
    Id add(Id a, Id b) { return emit(Op::OpFAdd, module.type_of(a), {a, b}); }
    Id subtract(Id a, Id b) { return emit(Op::OpFSub, module.type_of(a), {a, b}); }
    Id divide(Id a, Id b) { return emit(Op::OpFDiv, module.type_of(a), {a, b}); }
    Id negate(Id a) { return emit(Op::OpFNegate, module.type_of(a), {a}); }
    /// `b` may also be a scalar when `a` is a vector.
    Id multiply(Id a, Id b);
    /// Keeps a sum from being fused with a product, where the unrounded product could leave a function's domain.
    Id unfused(Id sum) {
        module.decorate(sum, spv::Decoration::NoContraction);
        return sum;
    }
    /// A constant of the same type as `like`.
    Id number(Id like, float value) { return module.float_constant(module.type_of(like), value); }
};

/// Shows `visit` every instruction of every function. What it emits goes in first, and the instruction itself is
/// dropped if it returns true.
void rewrite(Module& module, const std::function<bool(Code&, const Instruction&)>& visit);

/// A copy of the instructions whose results have new ids, with the names and decorations of the old.
[[nodiscard]] Function with_new_ids(Module& module, std::span<const Instruction> instructions);

/// Puts code before all that the entry point does.
void at_start(Module& module, const std::function<void(Code&)>& write_code);

/// Puts code before each return of the entry point.
void at_each_return(Module& module, const std::function<void(Code&)>& write_code);

} // namespace clipwise::shader
