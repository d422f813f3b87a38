// A SPIR-V module with one entry point, in a form that is easy to edit.
#pragma once

#include <clipwise/result.hpp>
#include <clipwise/shader.hpp>

#include <spirv/unified1/spirv.hpp11>

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

namespace clipwise::shader {

using Id = std::uint32_t;
using spv::Op;

/// Why a shader is refused. It unwinds the passes as far as link() or adapt(), which return it as an Error.
struct Refusal {
    Error error;
};

struct Operand {
    std::uint32_t word;
    bool is_id;

    Operand(std::uint32_t value, bool names_id = true) : word(value), is_id(names_id) {}
};

template <class Value>
[[nodiscard]] Operand literal(Value value) {
    return {static_cast<std::uint32_t>(value), false};
}

struct Instruction {
    Op op = Op::OpNop;
    Id type = 0;
    Id result = 0;
    std::vector<Operand> operands; // One for each word after the result.

    /// Throws if there is no such operand, so that a gap in the validator cannot become a crash.
    [[nodiscard]] std::uint32_t operator[](std::size_t index) const { return operands.at(index).word; }
    [[nodiscard]] std::size_t size() const { return operands.size(); }
};

/// From OpFunction to OpFunctionEnd.
using Function = std::vector<Instruction>;

/// An id, or one member of a struct type.
struct Target {
    static constexpr std::uint32_t whole = ~0U;
    Id id;
    std::uint32_t member;

    Target(Id target, std::uint32_t index = whole) : id(target), member(index) {}
    friend bool operator<(Target a, Target b) { return a.id != b.id ? a.id < b.id : a.member < b.member; }
};

using Decorations = std::map<spv::Decoration, std::vector<std::uint32_t>>;

class Module {
public:
    ShaderStage stage = ShaderStage::vertex;
    std::set<spv::Capability> capabilities;
    bool from_hlsl = false;
    std::map<spv::ExecutionMode, std::vector<std::uint32_t>> modes;
    std::map<Target, std::string> names;
    std::map<Target, Decorations> decorations;
    std::vector<Function> functions; // After prune(), each stands after those that it calls, so main is the last.
    std::set<Id> kept;               // Variables that stay though no code uses them.
    Id entry = 0;
    Id glsl = 0; // The GLSL.std.450 import.
    Id bound = 1;

    [[noreturn]] void refuse(ErrorCode code, const std::string& reason) const;

    /// Refuses a module that has grown past what Vulkan allows, which bounds the work of every pass.
    [[nodiscard]] Id new_id();
    /// Removes the functions, types, constants and variables that the entry point does not reach.
    void prune();

    // Types, constants and the variables outside functions.
    [[nodiscard]] const std::deque<Instruction>& globals() const { return globals_; }
    [[nodiscard]] std::deque<Instruction> take_globals();
    Id add_global(Instruction instruction);
    [[nodiscard]] bool is_global(Id id) const { return global_index_.contains(id); }
    [[nodiscard]] const Instruction& global(Id id) const { return globals_[global_index_.at(id)]; }

    [[nodiscard]] Id type_of(Id value) const { return types_.at(value); }
    void set_type(Id value, Id type) { types_[value] = type; }

    /// The type or constant with this definition, which is added if it is new. Not for arrays and structs.
    [[nodiscard]] Id declare(Op op, Id type, std::vector<Operand> operands);
    [[nodiscard]] Id bool_type() { return declare(Op::OpTypeBool, 0, {}); }
    [[nodiscard]] Id uint_type() { return declare(Op::OpTypeInt, 0, {literal(32), literal(0)}); }
    [[nodiscard]] Id float_type() { return declare(Op::OpTypeFloat, 0, {literal(32)}); }
    /// The scalar itself for a count of 1.
    [[nodiscard]] Id vector_type(Id scalar, std::uint32_t count);
    [[nodiscard]] Id pointer_type(spv::StorageClass storage, Id pointee);
    [[nodiscard]] Id uint_constant(std::uint32_t value);
    /// `type` is a float of any width, or a vector that has the value in each component.
    [[nodiscard]] Id float_constant(Id type, float value);
    /// The lowest word of a scalar constant; nothing for any other value.
    [[nodiscard]] std::optional<std::uint32_t> constant_bits(Id value) const;

    [[nodiscard]] Op kind(Id type) const { return global(type).op; }
    [[nodiscard]] bool is_scalar(Id type) const;
    /// The components, columns, elements or members of a type; 1 for a scalar or a run-time array.
    [[nodiscard]] std::uint32_t part_count(Id type) const;
    [[nodiscard]] Id part_type(Id type, std::uint32_t index = 0) const;
    [[nodiscard]] Id pointee_of(Id pointer) const { return global(type_of(pointer))[1]; }
    [[nodiscard]] spv::StorageClass storage_of(Id pointer) const;

    Id add_variable(spv::StorageClass storage, Id type, std::string name);
    [[nodiscard]] std::vector<Id> variables(spv::StorageClass storage) const;
    void retype_variable(Id variable, Id pointer_type);
    /// Turns an input or output into an ordinary variable.
    void make_private(Id variable);

    /// The decoration's first value, or 0 if it takes none; nothing if it is absent.
    [[nodiscard]] std::optional<std::uint32_t> decoration(Target target, spv::Decoration which) const;
    void decorate(Target target, spv::Decoration which, std::vector<std::uint32_t> values = {});
    void undecorate(Target target, spv::Decoration which);
    /// Empty if the module was stripped.
    [[nodiscard]] std::string name_of(Target target) const;

private:
    std::deque<Instruction> globals_;
    std::unordered_map<Id, std::size_t> global_index_;
    std::unordered_map<Id, Id> types_;
    std::map<std::vector<std::uint32_t>, Id> by_definition_;
};

/// "vertex", "fragment" or "compute".
[[nodiscard]] std::string stage_name(ShaderStage stage);
[[noreturn]] void refuse(ShaderStage stage, ErrorCode code, const std::string& reason);

/// `'name' (place)`, or the place alone when there is no name.
[[nodiscard]] std::string describe(const std::string& name, const std::string& place);

/// Whether the instruction makes a pointer into what its first operand points at.
[[nodiscard]] inline bool derives_pointer(Op op) {
    return op == Op::OpAccessChain || op == Op::OpInBoundsAccessChain || op == Op::OpCopyObject;
}

/// Whether it is modf or frexp, whose fourth operand points at where the second result goes.
[[nodiscard]] bool writes_second_result(const Instruction& instruction);

/// Whether it is interpolateAtCentroid, interpolateAtSample or interpolateAtOffset.
[[nodiscard]] bool interpolates(const Instruction& instruction);

/// The index of the mask of image operands, if the instruction has one.
[[nodiscard]] std::optional<std::size_t> image_operands_at(const Instruction& instruction);

} // namespace clipwise::shader
