#include "shader/large_arrays.hpp"

#include "shader/binary.hpp"
#include "shader/choices.hpp"

#include <algorithm>

namespace clipwise::shader {
namespace {

using spv::Capability;
using spv::Decoration;
using spv::StorageClass;

struct LargeArray {
    Id size_block = 0;
    std::uint32_t length = 0; // As declared; 0 if it is unsized.
};

Id add_size_block(Module& module, std::uint32_t set) {
    const Id type = module.add_global({Op::OpTypeStruct, 0, module.new_id(), {module.uint_type()}});
    module.decorate(type, Decoration::Block);
    module.decorate({type, 0}, Decoration::Offset, {0});
    const Id block = module.add_variable(StorageClass::Uniform, type, "cw_table_size");
    module.decorate(block, Decoration::DescriptorSet, {set});
    module.decorate(block, Decoration::Binding, {table_size_binding});
    return block;
}

std::map<Id, LargeArray> move_to_sets(Module& module, const Program& program) {
    std::map<Id, LargeArray> arrays;
    for (const Id variable : module.variables(StorageClass::UniformConstant)) {
        if (module.kind(module.pointee_of(variable)) != Op::OpTypeRuntimeArray) {
            continue;
        }
        const auto binding = std::ranges::find(
            program.bindings, module.decoration(variable, Decoration::Binding).value(), &Binding::slot);
        const auto set = static_cast<std::uint32_t>(1 + std::count_if(program.bindings.begin(), binding, is_large));
        module.decorate(variable, Decoration::DescriptorSet, {set});
        module.decorate(variable, Decoration::Binding, {table_elements_binding});
        arrays[variable] = {add_size_block(module, set), binding->element->length};

        const bool storage = binding->kind == BindingKind::storage_texture;
        module.capabilities.insert(
            {Capability::ShaderNonUniform,
             storage ? Capability::StorageImageArrayNonUniformIndexing
                     : Capability::SampledImageArrayNonUniformIndexing,
             storage ? Capability::StorageImageArrayDynamicIndexing : Capability::SampledImageArrayDynamicIndexing});
    }
    return arrays;
}

} // namespace

void index_freely(Stage& stage, const Program& program) {
    Module module = read(stage.stage, stage.spirv);
    const std::map<Id, LargeArray> arrays = move_to_sets(module, program);
    // Whatever the shader says: an index that is the same throughout a draw is not so once draws are merged.
    std::set<Id> varying;
    const auto vary = [&](Id id) {
        varying.insert(id);
        module.decorate(id, Decoration::NonUniform);
    };
    rewrite(module, [&](Code& code, const Instruction& in) {
        const bool passes_on = derives_pointer(in.op) || in.op == Op::OpLoad || in.op == Op::OpImage ||
                               in.op == Op::OpSampledImage || in.op == Op::OpImageTexelPointer;
        if (passes_on && (varying.contains(in[0]) || (in.op == Op::OpSampledImage && varying.contains(in[1])))) {
            vary(in.result);
        }
        if (!passes_on || !arrays.contains(in[0])) {
            return false;
        }
        const LargeArray& array = arrays.at(in[0]);
        Id count = code.load(code.access(array.size_block, 0));
        if (array.length != 0) {
            count = code.call(GLSLstd450UMin, {count, module.uint_constant(array.length)});
        }
        const Id index = index_or_first(code, in[1], count);
        code.instructions.push_back({in.op, in.type, in.result, {in[0], index}});
        if (!module.constant_bits(in[1])) {
            vary(index);
            vary(in.result);
        }
        return true;
    });
    stage.spirv = write(module);
}

} // namespace clipwise::shader
