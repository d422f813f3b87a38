#include "shader/uniform_layout.hpp"

#include "shader/describe.hpp"
#include "shader/members.hpp"

#include <algorithm>
#include <bit>

namespace clipwise::shader {
namespace {

using spv::Decoration;

// Far above what devices allow a block, which the device checks.
constexpr std::uint64_t max_size = 1U << 20U;

struct Declaration {
    const Module* module = nullptr;
    Id variable = 0;
};

// One name, as all stages have it. Its member lies at offset 0 until it is placed.
struct SharedUniform {
    BlockMember member;
    std::uint32_t size = 0;
    bool used = false;
    std::vector<Declaration> declarations;
};

std::uint32_t round_up(std::uint32_t size, std::uint32_t step) {
    return (size + step - 1) / step * step;
}

// Moves a member from offset 0 to the first place that std140 allows after `end`, and returns its own end.
std::uint32_t append(BlockMember& member, std::uint32_t size, std::uint32_t end) {
    const bool is_vector = member.array.empty() && member.type.rows != 0 && member.type.columns == 1;
    shift(member, round_up(end, is_vector ? std::bit_ceil(member.type.rows) * 4 : 16));
    return member.offset + size;
}

class Measurer {
public:
    Measurer(const Module& module, Id variable) : module_(module), variable_(variable) {}

    /// Describes a type at offset 0, and returns its size.
    std::uint32_t measure(Id type, BlockMember& member) const {
        if (module_.kind(type) == Op::OpTypeArray) {
            const std::optional<std::uint32_t> count = module_.constant_bits(module_.global(type)[1]);
            if (!count) {
                refuse(ErrorCode::unsupported, "has a length that is specialised; use a plain constant or a define");
            }
            const std::uint32_t stride = round_up(measure(module_.part_type(type), member), 16);
            member.array.insert(member.array.begin(), {*count, stride});
            return checked(std::uint64_t{*count} * stride);
        }
        if (module_.kind(type) == Op::OpTypeStruct) {
            std::uint32_t end = 0;
            for (std::uint32_t i = 0; i < module_.part_count(type); ++i) {
                if (holds_numbers(module_, module_.part_type(type, i))) {
                    BlockMember& inner = member.members.emplace_back(BlockMember{.name = module_.name_of({type, i})});
                    end = checked(append(inner, measure(module_.part_type(type, i), inner), end));
                }
            }
            return round_up(end, 16);
        }
        const Instruction& scalar = module_.global(module_.part_type(module_.part_type(type)));
        if (scalar.op != Op::OpTypeBool && scalar[0] != 32) {
            refuse(ErrorCode::unsupported,
                   "has " + std::to_string(scalar[0]) + "-bit numbers; put it in a uniform block");
        }
        member.type = value_type(module_, type);
        member.matrix_stride = member.type.columns > 1 ? 16 : 0;
        return member.type.columns > 1 ? member.type.columns * 16 : member.type.rows * 4;
    }

    [[nodiscard]] std::uint32_t checked(std::uint64_t size) const {
        if (size > max_size) {
            refuse(ErrorCode::limit_exceeded, "takes the loose uniforms past 1 MiB; use a buffer block");
        }
        return static_cast<std::uint32_t>(size);
    }

    [[noreturn]] void refuse(ErrorCode code, const std::string& reason) const {
        module_.refuse(code, "the uniform '" + module_.name_of(variable_) + "' " + reason);
    }

private:
    const Module& module_;
    Id variable_;
};

bool same_type(const BlockMember& a, const BlockMember& b) {
    return a.name == b.name && a.type == b.type && a.array == b.array &&
           std::ranges::equal(a.members, b.members, same_type);
}

void add_declaration(const DialectStage& stage, Id variable, std::vector<SharedUniform>& all) {
    const Measurer measurer(stage.module, variable);
    SharedUniform own{.member = {.name = stage.module.name_of(variable)}};
    if (own.member.name.empty()) {
        stage.module.refuse(ErrorCode::invalid_shader, "a loose uniform has no name; do not strip the module");
    }
    own.size = measurer.measure(stage.module.pointee_of(variable), own.member);
    auto known = std::ranges::find(all, own.member.name, [](const SharedUniform& each) { return each.member.name; });
    if (known == all.end()) {
        known = all.insert(known, std::move(own));
    } else if (!same_type(known->member, own.member)) {
        measurer.refuse(ErrorCode::shader_mismatch, "is " + listed({&own.member, 1}) +
                                                        ", but in the vertex shader it is " +
                                                        listed({&known->member, 1}));
    }
    known->used = known->used || stage.used.contains(variable);
    known->declarations.push_back({&stage.module, variable});
}

// `depth` counts the member's dimensions, and then its columns and rows, that lead to the constant.
void fill(const Declaration& from, Id constant, const BlockMember& member, std::size_t depth, std::uint32_t skipped,
          std::vector<std::uint32_t>& words) {
    const Module& module = *from.module;
    const Instruction& value = module.global(constant);
    if (const auto bits = module.constant_bits(constant)) {
        words.at((member.offset + skipped) / 4) = *bits;
    } else if (value.op == Op::OpConstantComposite) {
        const Op kind = module.kind(value.type);
        for (std::uint32_t i = 0; i < value.size(); ++i) {
            if (kind == Op::OpTypeStruct) {
                fill(from, value[i], member.members.at(i), 0, skipped, words);
            } else {
                const std::uint32_t stride = kind == Op::OpTypeArray    ? member.array.at(depth).stride
                                             : kind == Op::OpTypeMatrix ? member.matrix_stride
                                                                        : 4;
                fill(from, value[i], member, depth + 1, skipped + i * stride, words);
            }
        }
    } else if (value.op != Op::OpConstantNull) {
        Measurer(module, from.variable).refuse(ErrorCode::unsupported, "has an initialiser that is specialised");
    }
}

// It lies at offset 0 here. An initialiser in either stage counts, as in OpenGL.
std::vector<std::uint32_t> initial_words(const SharedUniform& uniform) {
    std::vector<std::uint32_t> agreed;
    for (const Declaration& declaration : uniform.declarations) {
        const Instruction& variable = declaration.module->global(declaration.variable);
        if (variable.size() < 2) {
            continue;
        }
        std::vector<std::uint32_t> words(uniform.size / 4);
        fill(declaration, variable[1], uniform.member, 0, 0, words);
        if (!agreed.empty() && words != agreed) {
            Measurer(*declaration.module, declaration.variable)
                .refuse(ErrorCode::shader_mismatch, "has another initialiser than in the vertex shader");
        }
        agreed = std::move(words);
    }
    return agreed;
}

Id declare_struct(Module& module, std::span<const BlockMember> members, std::uint32_t start);

Id declare_member(Module& module, const BlockMember& member) {
    Id type = 0;
    if (member.type.rows == 0) {
        type = declare_struct(module, member.members, member.offset);
    } else {
        const bool is_signed = member.type.scalar == ScalarType::signed_int;
        type = member.type.scalar == ScalarType::floating
                   ? module.float_type()
                   : module.declare(Op::OpTypeInt, 0, {literal(32), literal(is_signed)});
        type = module.vector_type(type, member.type.rows);
        if (member.type.columns > 1) {
            type = module.declare(Op::OpTypeMatrix, 0, {type, literal(member.type.columns)});
        }
    }
    for (std::size_t i = member.array.size(); i-- > 0;) {
        const Id length = module.uint_constant(member.array[i].count);
        type = module.add_global({Op::OpTypeArray, 0, module.new_id(), {type, length}});
        module.decorate(type, Decoration::ArrayStride, {member.array[i].stride});
    }
    return type;
}

Id declare_struct(Module& module, std::span<const BlockMember> members, std::uint32_t start) {
    Instruction definition{Op::OpTypeStruct, 0, module.new_id()};
    for (const BlockMember& member : members) {
        const Target target(definition.result, static_cast<std::uint32_t>(definition.size()));
        definition.operands.emplace_back(declare_member(module, member));
        module.names[target] = member.name;
        module.decorate(target, Decoration::Offset, {member.offset - start});
        if (member.type.columns > 1) {
            module.decorate(target, Decoration::ColMajor);
            module.decorate(target, Decoration::MatrixStride, {member.matrix_stride});
        }
    }
    return module.add_global(std::move(definition));
}

} // namespace

bool holds_numbers(const Module& module, Id type) {
    const Instruction& definition = module.global(type);
    if (definition.op == Op::OpTypeStruct) {
        return std::ranges::any_of(definition.operands, [&](Operand part) { return holds_numbers(module, part.word); });
    }
    return definition.op == Op::OpTypeArray ? holds_numbers(module, definition[0]) : value_type(module, type).rows != 0;
}

LooseUniforms lay_out_uniforms(std::span<const DialectStage> stages) {
    std::vector<SharedUniform> all;
    for (const DialectStage& stage : stages) {
        for (const Id variable : stage.module.variables(spv::StorageClass::UniformConstant)) {
            if (stage.dialect == Dialect::opengl && holds_numbers(stage.module, stage.module.pointee_of(variable))) {
                add_declaration(stage, variable, all);
            }
        }
    }
    LooseUniforms uniforms;
    for (const bool used : {true, false}) {
        auto end = static_cast<std::uint32_t>(uniforms.initial.size() * 4);
        for (SharedUniform& each : all) {
            if (each.used != used) {
                continue;
            }
            const std::vector<std::uint32_t> words = initial_words(each);
            const Declaration& first = each.declarations.front();
            end = Measurer(*first.module, first.variable).checked(append(each.member, each.size, end));
            if (used) {
                uniforms.initial.resize(round_up(end, 16) / 4);
                std::ranges::copy(words, uniforms.initial.begin() + each.member.offset / 4);
            }
            uniforms.members.push_back(std::move(each.member));
        }
    }
    return uniforms;
}

Id declare_uniform_block(Module& module, const LooseUniforms& uniforms) {
    const auto end = std::ranges::find_if(
        uniforms.members, [&](const BlockMember& member) { return member.offset >= uniforms.initial.size() * 4; });
    const Id type = declare_struct(module, {uniforms.members.begin(), end}, 0);
    module.decorate(type, Decoration::Block);
    return module.add_variable(spv::StorageClass::Uniform, type, "loose uniforms");
}

} // namespace clipwise::shader
