#include "shader/binary.hpp"
#include "shader/builtins.hpp"
#include "shader/constants.hpp"
#include "shader/guard.hpp"
#include "shader/large_arrays.hpp"
#include "shader/program.hpp"
#include "shader/workarounds.hpp"

#include <algorithm>

namespace clipwise::shader {
namespace {

void split_mixed(Stage& stage, const Program& program) {
    Module module = read(stage.stage, stage.spirv);
    for (const Id variable : module.variables(spv::StorageClass::UniformConstant)) {
        const std::uint32_t slot = module.decoration(variable, spv::Decoration::Binding).value();
        if (module.kind(module.pointee_of(variable)) == Op::OpTypeSampler &&
            std::ranges::find(program.bindings, slot, &Binding::slot)->mixed) {
            module.decorate(variable, spv::Decoration::Binding, {split_sampler_binding(slot)});
        }
    }
    stage.spirv = write(module);
}

std::vector<Stage> adapt_stages(const Program& program, const Adaptation& adaptation) {
    std::vector<Stage> stages = program.stages;
    for (Stage& stage : stages) {
        work_around(stage, adaptation.workarounds);
        if (adaptation.split_mixed && std::ranges::any_of(program.bindings, &Binding::mixed)) {
            split_mixed(stage, program);
        }
        if (std::ranges::any_of(program.bindings, is_large)) {
            index_freely(stage, program);
        }
    }
    const ConstantsSource constants =
        program.constants_size == 0 ? ConstantsSource::push_constants : adaptation.constants;
    const bool lowers = constants != ConstantsSource::push_constants;
    const bool has_epilogue = stages.at(0).stage == ShaderStage::vertex &&
                              (adaptation.epilogue.flip_y || adaptation.epilogue.depth != DepthRemap::none);
    if (!lowers && !has_epilogue) {
        return stages;
    }

    // Only the stages that change are read and written again.
    std::vector<Module> modules;
    modules.push_back(read(stages[0].stage, stages[0].spirv));
    if (lowers && program.fragment_reads_constants) {
        modules.push_back(read(ShaderStage::fragment, stages.at(1).spirv));
    }
    if (lowers) {
        for (Module& module : modules) {
            constants_from_words(module, program);
        }
    }
    if (has_epilogue) {
        add_epilogue(modules.front(), adaptation.epilogue);
    }
    for (std::size_t i = 0; i < modules.size(); ++i) {
        stages[i].spirv = write(modules[i]);
    }
    return stages;
}

} // namespace

Result<std::vector<Stage>> adapt(const Program& program, const Adaptation& adaptation) {
    return guarded([&] { return adapt_stages(program, adaptation); });
}

} // namespace clipwise::shader
