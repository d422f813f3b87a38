#include "shader/specialize.hpp"

#include "shader/features.hpp"
#include "shader/numbers.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>

namespace clipwise::shader {
namespace {

constexpr std::uint32_t convention_id = 1000;
constexpr std::uint32_t max_folded_parts = 4096;

bool is_reserved(std::uint32_t id) {
    return id >= convention_id && id < convention_id + 100;
}

std::string type_name(Specialization::Type type) {
    constexpr std::array names = {"bool", "int", "uint", "float", "int64_t", "uint64_t", "double"};
    return names.at(static_cast<std::size_t>(type));
}

// A 16-bit constant takes its value in 32 bits, and so may a 64-bit one.
Specialization::Type declared_type(const Instruction& type, bool wide) {
    using enum Specialization::Type;
    if (type.op == Op::OpTypeBool) {
        return boolean;
    }
    if (wide && type[0] == 64) {
        return type.op == Op::OpTypeFloat ? floating64 : type[1] != 0 ? signed_int64 : unsigned_int64;
    }
    return type.op == Op::OpTypeFloat ? floating : type[1] != 0 ? signed_int : unsigned_int;
}

// What SPIR-V leaves undefined gives 0 or wraps: it may stand on the side of a selection that is not taken.
// `width` is that of the first operand, and the result is cut to `result_width` afterwards.
std::optional<std::uint64_t> evaluate(Op op, std::array<std::uint64_t, 3> operands, std::uint32_t width,
                                      std::uint32_t result_width) {
    const auto [a, b, c] = operands;
    const std::int64_t signed_a = sign_extend(a, width);
    const std::int64_t signed_b = sign_extend(b, width);
    const auto bits = [](std::int64_t value) { return static_cast<std::uint64_t>(value); };
    // The least number over -1 would overflow.
    const std::int64_t rest = signed_b == 0 || signed_b == -1 ? 0 : signed_a % signed_b;
    switch (op) {
    case Op::OpSConvert: return bits(signed_a);
    case Op::OpUConvert: return a;
    case Op::OpFConvert: return encode_float(decode_float(a, width), result_width);
    case Op::OpSNegate: return 0U - a;
    case Op::OpNot: return ~a;
    case Op::OpIAdd: return a + b;
    case Op::OpISub: return a - b;
    case Op::OpIMul: return a * b;
    case Op::OpUDiv: return b == 0 ? 0 : a / b;
    case Op::OpUMod: return b == 0 ? 0 : a % b;
    case Op::OpSDiv: return signed_b == 0 ? 0 : signed_b == -1 ? 0U - a : bits(signed_a / signed_b);
    case Op::OpSRem: return bits(rest);
    case Op::OpSMod: return bits(rest != 0 && (rest < 0) != (signed_b < 0) ? rest + signed_b : rest);
    case Op::OpShiftLeftLogical: return a << (b % width);
    case Op::OpShiftRightLogical: return a >> (b % width);
    case Op::OpShiftRightArithmetic: return bits(signed_a >> (b % width));
    case Op::OpBitwiseOr:
    case Op::OpLogicalOr: return a | b;
    case Op::OpBitwiseAnd:
    case Op::OpLogicalAnd: return a & b;
    case Op::OpBitwiseXor: return a ^ b;
    case Op::OpLogicalNot: return a == 0;
    case Op::OpIEqual:
    case Op::OpLogicalEqual: return a == b;
    case Op::OpINotEqual:
    case Op::OpLogicalNotEqual: return a != b;
    case Op::OpULessThan: return a < b;
    case Op::OpUGreaterThan: return a > b;
    case Op::OpULessThanEqual: return a <= b;
    case Op::OpUGreaterThanEqual: return a >= b;
    case Op::OpSLessThan: return signed_a < signed_b;
    case Op::OpSGreaterThan: return signed_a > signed_b;
    case Op::OpSLessThanEqual: return signed_a <= signed_b;
    case Op::OpSGreaterThanEqual: return signed_a >= signed_b;
    case Op::OpSelect: return a != 0 ? b : c;
    default: return std::nullopt;
    }
}

// Works out OpSpecConstantOp, whose operands are plain constants by then. The validator does not check their types.
class Folder {
public:
    explicit Folder(Module& module) : module_(module) {}

    Id scalar(Id type, std::uint64_t bits) {
        require(module_.is_scalar(type));
        if (module_.kind(type) == Op::OpTypeBool) {
            return module_.declare(bits != 0 ? Op::OpConstantTrue : Op::OpConstantFalse, type, {});
        }
        return number_constant(module_, type, bits);
    }

    Id fold(const Instruction& in) {
        Id value = 0;
        switch (static_cast<Op>(in[0])) {
        case Op::OpCompositeExtract:
            value = in[1];
            for (std::size_t i = 2; i < in.size(); ++i) {
                value = parts(value).at(in[i]);
            }
            break;
        case Op::OpCompositeInsert: value = insert(in); break;
        case Op::OpVectorShuffle: value = shuffle(in); break;
        default: value = by_component(in); break;
        }
        require(module_.type_of(value) == in.type && module_.global(value).op != Op::OpVariable);
        return value;
    }

private:
    void require(bool holds) const {
        if (!holds) {
            module_.refuse(ErrorCode::invalid_shader, "an operation on specialisation constants has the wrong types");
        }
    }

    std::vector<Id> parts(Id value) {
        const Instruction& constant = module_.global(value);
        if (module_.is_scalar(constant.type)) {
            return {value};
        }
        const bool listed = constant.op == Op::OpConstantComposite;
        require(listed || ((constant.op == Op::OpConstantNull || constant.op == Op::OpUndef) &&
                           module_.part_count(constant.type) <= max_folded_parts));
        std::vector<Id> found(listed ? constant.size() : module_.part_count(constant.type));
        for (std::uint32_t i = 0; i < found.size(); ++i) {
            found[i] =
                listed ? constant[i] : module_.declare(Op::OpConstantNull, module_.part_type(constant.type, i), {});
        }
        return found;
    }

    Id composite(Id type, const std::vector<Id>& values) {
        require(values.size() == module_.part_count(type));
        for (std::uint32_t i = 0; i < values.size(); ++i) {
            require(module_.type_of(values[i]) == module_.part_type(type, i));
        }
        return module_.is_scalar(type) ? values[0]
                                       : module_.declare(Op::OpConstantComposite, type, {values.begin(), values.end()});
    }

    Id insert(const Instruction& in) {
        std::vector<Id> path{in[2]};
        for (std::size_t i = 3; i + 1 < in.size(); ++i) {
            path.push_back(parts(path.back()).at(in[i]));
        }
        Id value = in[1];
        for (std::size_t level = path.size(); level-- > 0;) {
            std::vector<Id> changed = parts(path[level]);
            changed.at(in[3 + level]) = value;
            value = composite(module_.type_of(path[level]), changed);
        }
        return value;
    }

    Id shuffle(const Instruction& in) {
        std::vector<Id> both = parts(in[1]);
        std::ranges::copy(parts(in[2]), std::back_inserter(both));
        std::vector<Id> chosen;
        for (std::size_t i = 3; i < in.size(); ++i) {
            chosen.push_back(both.at(in[i] == ~0U ? 0 : in[i]));
        }
        return composite(in.type, chosen);
    }

    Id by_component(const Instruction& in) {
        require(module_.is_scalar(in.type) || module_.kind(in.type) == Op::OpTypeVector);
        std::vector<Id> results(module_.part_count(in.type));
        for (std::size_t component = 0; component < results.size(); ++component) {
            std::array<std::uint64_t, 3> bits{};
            for (std::size_t i = 1; i < in.size(); ++i) {
                const std::vector<Id> all = parts(in[i]);
                bits.at(i - 1) = number_bits(module_, all.at(all.size() == 1 ? 0 : component)).value();
            }
            const auto result =
                evaluate(static_cast<Op>(in[0]), bits, width_of(module_, module_.type_of(parts(in[1]).at(0))),
                         width_of(module_, in.type));
            if (!result) {
                module_.refuse(ErrorCode::unsupported,
                               "SPIR-V operation " + std::to_string(in[0]) +
                                   " is not supported on specialisation constants; compute it inside a function");
            }
            results[component] = scalar(module_.part_type(in.type), *result);
        }
        return composite(in.type, results);
    }

    Module& module_;
};

// The value in a constant of this width; nothing if that cannot hold it.
std::optional<std::uint64_t> fit(const Specialization& value, std::uint32_t width) {
    using enum Specialization::Type;
    if (value.type == floating && width != 32) {
        const double number = decode_float(value.bits, 32);
        const std::uint64_t bits = encode_float(number, width);
        return std::isinf(decode_float(bits, width)) == std::isinf(number) ? std::optional(bits) : std::nullopt;
    }
    if (value.type == signed_int) {
        const std::int64_t number = sign_extend(value.bits, 32);
        const auto bits = static_cast<std::uint64_t>(number);
        return sign_extend(bits, width) == number ? std::optional(bits) : std::nullopt;
    }
    const std::uint64_t bits = std::uint64_t{value.high_bits} << 32U | value.bits;
    return width != 16 || bits <= 0xFFFF ? std::optional(bits) : std::nullopt;
}

std::uint64_t chosen_bits(const Module& module, const Instruction& constant, const LinkOptions& options) {
    const std::uint64_t high = constant.size() > 1 ? constant[1] : 0;
    const std::uint64_t preset =
        constant.op == Op::OpSpecConstant ? high << 32U | constant[0] : constant.op == Op::OpSpecConstantTrue;
    const auto id = module.decoration(constant.result, spv::Decoration::SpecId);
    if (!id) {
        return preset;
    }
    const Instruction& type = module.global(constant.type);
    const auto label = [&] {
        return "the constant " + describe(module.name_of(constant.result), "constant_id " + std::to_string(*id));
    };
    if (*id == convention_id && type.op == Op::OpTypeInt) {
        return options.convention.index();
    }
    if (is_reserved(*id)) {
        module.refuse(ErrorCode::invalid_shader, label() + " has one of the library's ids, 1000 to 1099; use another");
    }
    const auto given = std::ranges::find(options.specialization, *id, &Specialization::id);
    if (given == options.specialization.end()) {
        return preset;
    }
    if (given->type != declared_type(type, true) && given->type != declared_type(type, false)) {
        const std::string wanted = type_name(declared_type(type, true));
        module.refuse(ErrorCode::shader_mismatch, label() + " is " + wanted + ", but the value given is " +
                                                      type_name(given->type) + "; give it as " + wanted);
    }
    const std::optional<std::uint64_t> bits = fit(*given, width_of(module, constant.type));
    if (!bits) {
        module.refuse(ErrorCode::shader_mismatch, label() + " has 16 bits, too few for the value given");
    }
    return *bits;
}

std::int32_t length_of(const Module& module, Id array) {
    return static_cast<std::int32_t>(module.constant_bits(module.global(array)[1]).value_or(1));
}

bool is_specialization(Op op) {
    return op >= Op::OpSpecConstantTrue && op <= Op::OpSpecConstantOp;
}

// Whether it is or depends on a number that check_features() will refuse if it is used.
bool has_odd_width(const Instruction& in, const std::set<Id>& odd) {
    const auto is_odd = [&](const Operand& operand) { return operand.is_id && odd.contains(operand.word); };
    return is_refused_number(in) || odd.contains(in.type) || std::ranges::any_of(in.operands, is_odd);
}

// A constant that is decorated as the workgroup size overrides the execution mode.
void settle_workgroup_size(Module& module, Folder& folder, const Instruction& constant) {
    module.undecorate(constant.result, spv::Decoration::BuiltIn);
    module.names.erase(constant.result);
    if (module.stage != ShaderStage::compute) {
        return;
    }
    std::vector<std::uint32_t> size(3);
    for (std::uint32_t axis = 0; axis < 3; ++axis) {
        const Instruction extract{Op::OpSpecConstantOp,
                                  module.part_type(constant.type),
                                  0,
                                  {literal(Op::OpCompositeExtract), constant.result, literal(axis)}};
        size[axis] = module.constant_bits(folder.fold(extract)).value();
    }
    module.modes[spv::ExecutionMode::LocalSize] = size;
}

// Returns the ids that the module declares.
std::set<std::uint32_t> fold_constants(Module& module, const LinkOptions& options) {
    std::set<std::uint32_t> constant_ids;
    Folder folder(module);
    std::set<Id> odd;
    // Folding declares constants, which must stand before their users: so the list is built up afresh.
    for (Instruction& in : module.take_globals()) {
        const Id id = in.result;
        if (has_odd_width(in, odd)) {
            odd.insert(id);
        } else if (in.op == Op::OpSpecConstantComposite) {
            in.op = Op::OpConstantComposite;
        } else if (is_specialization(in.op)) {
            in =
                module.global(in.op == Op::OpSpecConstantOp ? folder.fold(in)
                                                            : folder.scalar(in.type, chosen_bits(module, in, options)));
            in.result = id;
        }
        if (const auto constant_id = module.decoration(id, spv::Decoration::SpecId)) {
            constant_ids.insert(*constant_id);
            module.undecorate(id, spv::Decoration::SpecId);
        }
        module.add_global(std::move(in));
        if (module.decoration(id, spv::Decoration::BuiltIn) ==
            static_cast<std::uint32_t>(spv::BuiltIn::WorkgroupSize)) {
            settle_workgroup_size(module, folder, module.global(id));
        }
    }
    if (auto ids = module.modes.extract(spv::ExecutionMode::LocalSizeId)) {
        std::vector<std::uint32_t>& size = ids.mapped();
        std::ranges::transform(size, size.begin(), [&](Id axis) { return module.constant_bits(axis).value(); });
        module.modes.emplace(spv::ExecutionMode::LocalSize, size);
    }
    return constant_ids;
}

SizedArrays find_sized_arrays(const Module& module, Convention convention) {
    SizedArrays arrays;
    for (const Instruction& in : module.globals()) {
        if (in.op == Op::OpTypeArray && is_specialization(module.kind(in[1]))) {
            arrays[in.result].computed = module.kind(in[1]) == Op::OpSpecConstantOp;
        }
    }
    if (!arrays.empty()) {
        Module defaults = module;
        fold_constants(defaults, {convention});
        for (auto& [type, array] : arrays) {
            array.default_length = static_cast<std::uint32_t>(std::max(length_of(defaults, type), 1));
        }
    }
    return arrays;
}

} // namespace

Specialized specialize(Module& module, const LinkOptions& options) {
    Specialized outcome{.arrays = find_sized_arrays(module, options.convention)};
    outcome.constant_ids = fold_constants(module, options);
    for (const auto& [type, array] : outcome.arrays) {
        if (const std::int32_t length = length_of(module, type); length <= 0) {
            const std::string name = holder_of(module, type);
            module.refuse(ErrorCode::shader_mismatch,
                          "specialisation gives " + (name.empty() ? "an array" : "'" + name + "'") + " the length " +
                              std::to_string(length) + "; give it 1 or more");
        }
    }
    return outcome;
}

void check_specialization(std::span<const Specialization> values, const std::set<std::uint32_t>& declared) {
    std::set<std::uint32_t> seen;
    for (const Specialization& value : values) {
        const auto reject = [&](ErrorCode code, const char* reason) {
            throw Refusal{{code, "specialisation: constant_id " + std::to_string(value.id) + reason}};
        };
        if (is_reserved(value.id)) {
            reject(ErrorCode::invalid_argument, " is one of the library's, 1000 to 1099");
        }
        if (!seen.insert(value.id).second) {
            reject(ErrorCode::invalid_argument, " is given twice");
        }
        if (!declared.contains(value.id)) {
            reject(ErrorCode::shader_mismatch, " is declared by none of the shaders; leave it out");
        }
    }
}

} // namespace clipwise::shader
