#include "shader/uniforms.hpp"

#include "shader/choices.hpp"
#include "shader/code.hpp"
#include "shader/describe.hpp"
#include "shader/uniform_layout.hpp"

#include <algorithm>
#include <utility>

namespace clipwise::shader {
namespace {

using spv::Decoration;
using spv::StorageClass;

bool is_aggregate(const Module& module, Id type) {
    return module.kind(type) == Op::OpTypeStruct || module.kind(type) == Op::OpTypeArray;
}

// The value of the shader's own type at a pointer into the block, where a bool is a uint and aggregates have a layout.
Id fetch(Code& code, Id pointer, Id type) {
    Module& module = code.module;
    if (is_aggregate(module, type)) {
        return code.construct(
            type, [&](std::uint32_t i) { return fetch(code, code.access(pointer, i), module.part_type(type, i)); });
    }
    const Id value = code.load(pointer);
    if (!value_type(module, type).boolean) {
        return value;
    }
    const Id zero = module.declare(Op::OpConstantNull, module.type_of(value), {});
    return code.emit(Op::OpINotEqual, type, {value, zero});
}

class Gatherer {
public:
    Gatherer(DialectStage& stage, const LooseUniforms& uniforms)
        : stage_(stage), module_(stage.module), uniforms_(uniforms) {}

    Id run() {
        for (const Id variable : std::exchange(stage_.resources, {})) {
            const Id type = module_.pointee_of(variable);
            if (module_.storage_of(variable) != StorageClass::UniformConstant ||
                (!is_aggregate(module_, type) && !holds_numbers(module_, type))) {
                stage_.resources.push_back(variable);
                continue;
            }
            const std::string name = module_.name_of(variable);
            const auto member = std::ranges::find(uniforms_.members, name, &BlockMember::name);
            const auto index = static_cast<std::uint32_t>(member - uniforms_.members.begin());
            paths_[variable] = {name, {module_.uint_constant(index)}};
            Decorations decorations = module_.decorations[variable];
            decorations.erase(Decoration::Location);
            add_textures(type, name, decorations);
        }
        rewrite(module_, [&](Code& code, const Instruction& in) {
            visit(code, in);
            return true;
        });
        return block_;
    }

private:
    // A pointer to a loose uniform or into one.
    struct Path {
        std::string name;        // An index that is not constant reads "[]".
        std::vector<Id> indices; // Into the block, whose structs lack the members that hold no numbers.
    };

    [[nodiscard]] std::string part_name(Id type, std::optional<std::uint32_t> index) const {
        return module_.kind(type) == Op::OpTypeStruct ? "." + module_.name_of({type, index.value()})
                                                      : "[" + (index ? std::to_string(*index) : "") + "]";
    }

    void add_textures(Id type, const std::string& name, Decorations& decorations) {
        if (!holds_textures(module_, type)) {
            return;
        }
        if (is_aggregate(module_, type)) {
            for (std::uint32_t i = 0; i < module_.part_count(type); ++i) {
                add_textures(module_.part_type(type, i), name + part_name(type, i), decorations);
            }
            return;
        }
        if (stage_.resources.size() >= std::size_t{max_sets} * max_bindings) {
            module_.refuse(ErrorCode::limit_exceeded, "the texture '" + name + "' is past the last slot");
        }
        const Id variable = textures_[name] = module_.add_variable(StorageClass::UniformConstant, type, name);
        stage_.resources.push_back(variable);
        module_.decorations[variable] = decorations;
        // The elements of an array take the bindings that follow its own.
        if (const auto binding = decorations.find(Decoration::Binding); binding != decorations.end()) {
            ++binding->second.at(0);
        }
    }

    void follow(const Instruction& chain) {
        Path path = paths_.at(chain[0]);
        Id type = module_.pointee_of(chain[0]);
        for (std::size_t i = 1; i < chain.size(); ++i) {
            const std::optional<std::uint32_t> index = module_.constant_bits(chain[i]);
            path.name += part_name(type, index);
            if (module_.kind(type) == Op::OpTypeStruct) {
                std::uint32_t kept = 0;
                for (std::uint32_t before = 0; before < index.value(); ++before) {
                    kept += holds_numbers(module_, module_.part_type(type, before)) ? 1U : 0U;
                }
                path.indices.push_back(module_.uint_constant(kept));
            } else {
                path.indices.push_back(chain[i]);
            }
            type = module_.part_type(type, index.value_or(0));
        }
        if (is_aggregate(module_, type) || holds_numbers(module_, type)) {
            paths_[chain.result] = std::move(path);
        } else if (const auto texture = textures_.find(path.name); texture != textures_.end()) {
            replacements_[chain.result] = texture->second;
        } else {
            module_.refuse(ErrorCode::invalid_shader, "the texture '" + path.name + "' is past the end of its array");
        }
    }

    Id load(Code& code, const Path& path, Id type) {
        if (block_ == 0) {
            block_ = declare_uniform_block(module_, uniforms_);
        }
        std::vector<Operand> operands{block_};
        Id stored = module_.pointee_of(block_);
        for (const Id index : path.indices) {
            operands.emplace_back(index);
            stored = module_.part_type(stored, module_.constant_bits(index).value_or(0));
        }
        const Id pointer = module_.pointer_type(StorageClass::Uniform, stored);
        return fetch(code, code.emit(Op::OpAccessChain, pointer, std::move(operands)), type);
    }

    [[nodiscard]] bool is_path(Operand operand) const { return operand.is_id && paths_.contains(operand.word); }

    void visit(Code& code, const Instruction& in) {
        if (derives_pointer(in.op) && paths_.contains(in[0])) {
            follow(in);
        } else if (in.op == Op::OpLoad && paths_.contains(in[0]) && !holds_textures(module_, in.type)) {
            code.define(in.result, load(code, paths_.at(in[0]), in.type));
        } else {
            for (Operand& operand : code.instructions.emplace_back(in).operands) {
                if (is_path(operand)) {
                    module_.refuse(ErrorCode::unsupported, "it copies the uniform '" + paths_.at(operand.word).name +
                                                               "', which holds textures; use its parts one by one");
                }
                if (const auto texture = replacements_.find(operand.word);
                    operand.is_id && texture != replacements_.end()) {
                    operand.word = texture->second;
                }
            }
        }
    }

    DialectStage& stage_;
    Module& module_;
    const LooseUniforms& uniforms_;
    Id block_ = 0;
    std::unordered_map<Id, Path> paths_;
    std::map<std::string, Id> textures_;
    std::unordered_map<Id, Id> replacements_;
};

} // namespace

std::vector<Id> gather_uniforms(std::span<DialectStage> stages, LooseUniforms& uniforms) {
    uniforms = lay_out_uniforms(stages);
    std::vector<Id> blocks;
    for (DialectStage& stage : stages) {
        // Code that is never called may name uniforms that the block lacks. The unused variables must stay.
        stage.module.kept.insert(stage.resources.begin(), stage.resources.end());
        stage.module.prune();
        if (stage.dialect == Dialect::opengl) {
            fix_indices(stage.module);
        }
        stage.module.kept.clear();
        blocks.push_back(stage.dialect == Dialect::opengl ? Gatherer(stage, uniforms).run() : 0);
    }
    return blocks;
}

} // namespace clipwise::shader
