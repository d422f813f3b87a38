#include "device/format_variants.hpp"

#include "backends/merge.hpp"
#include "device/recorder.hpp"
#include "device/table.hpp"

#include <new>

namespace clipwise::detail {
namespace {

Result<std::unique_ptr<backend::Pipeline>> make_native(DeviceCore& core, backend::PipelineInfo info) {
    auto made = core.maker().create_pipeline(std::move(info));
    CLIPWISE_CHECK(made);
    CLIPWISE_CHECK(core.merger().forms.prepare(**made, core.maker()));
    return made;
}

auto make_native(DeviceCore& core, backend::ComputePipelineInfo info) {
    return core.maker().create_compute_pipeline(std::move(info));
}

// Stands where the backend's object would, and so has its lifetime. No backend ever sees it.
template <class Native>
class FormatVariants final : public Native {
public:
    using Native::Native;

    Result<Native*> get(DeviceCore& core, const std::vector<Format>& formats) {
        std::unique_ptr<Native>& variant = variants_[formats];
        if (variant == nullptr) {
            Result<shader::Program> program = shader::with_formats(this->info.program, formats);
            CLIPWISE_CHECK(program);
            auto changed = this->info;
            changed.program = std::move(*program);
            auto made = make_native(core, std::move(changed));
            CLIPWISE_CHECK(made);
            variant = std::move(*made);
        }
        return variant.get();
    }

private:
    std::map<std::vector<Format>, std::unique_ptr<Native>> variants_;
};

template <class Native, class Info>
Result<std::unique_ptr<Native>> make_with_variants(DeviceCore& core, Info info) {
    std::vector<Format> presets;
    for (const shader::Binding& binding : info.program.bindings) {
        if (binding.any_format) {
            presets.push_back(binding.storage_format);
        }
    }
    if (presets.empty()) {
        return make_native(core, std::move(info));
    }
    auto variants = std::make_unique<FormatVariants<Native>>(std::move(info));
    // So that what the driver refuses for every format is refused now.
    CLIPWISE_CHECK(variants->get(core, presets));
    return variants;
}

template <class Command, class Native>
Result<void> settle_choice(Recorder& list, const FormatChoice& choice, const Resource& pipeline, Native& variants) {
    const auto variant = static_cast<FormatVariants<Native>&>(variants).get(list.core(), choice.formats);
    if (!variant) {
        std::string formats;
        for (const Format format : choice.formats) {
            formats += joined(formats.empty() ? "" : ", ", format);
        }
        return about(joined(pipeline.label, " with storage images of ", formats), variant.error());
    }
    std::launder(reinterpret_cast<Command*>(list.commands.data() + choice.command))->pipeline = *variant;
    return {};
}

} // namespace

Result<std::unique_ptr<backend::Pipeline>> make_pipeline(DeviceCore& core, backend::PipelineInfo info) {
    return make_with_variants<backend::Pipeline>(core, std::move(info));
}

Result<std::unique_ptr<backend::ComputePipeline>> make_pipeline(DeviceCore& core, backend::ComputePipelineInfo info) {
    return make_with_variants<backend::ComputePipeline>(core, std::move(info));
}

void choose_formats(Recorder& list, const ProgramLayout& program) {
    PassState& pass = list.pass;
    FormatChoice choice{list.commands.size(), pass.pipeline, pass.compute_pipeline};
    for (const shader::Binding& binding : program.bindings) {
        if (binding.any_format) {
            // A slot without a texture or texels is refused next.
            const ViewState* const view = bound_for(pass, binding).view;
            choice.formats.push_back(view != nullptr ? view->native.format : pass.slots[binding.slot].texels);
        }
    }
    if (std::exchange(pass.formats_chosen, true) && list.format_choices.back().formats == choice.formats) {
        return;
    }
    list.format_choices.push_back(std::move(choice));
    if (pass.kind == PassKind::render) {
        list.commands.add(backend::command::SetPipeline{backend::Op::set_pipeline, nullptr});
    } else {
        list.commands.add(backend::command::SetComputePipeline{backend::Op::set_compute_pipeline, nullptr});
    }
}

Result<void> settle_formats(Recorder& list) {
    using backend::command::SetComputePipeline;
    using backend::command::SetPipeline;
    for (const FormatChoice& choice : list.format_choices) {
        CLIPWISE_CHECK(choice.pipeline != nullptr
                           ? settle_choice<SetPipeline>(list, choice, *choice.pipeline, *choice.pipeline->native)
                           : settle_choice<SetComputePipeline>(list, choice, *choice.compute_pipeline,
                                                               *choice.compute_pipeline->native));
    }
    return {};
}

} // namespace clipwise::detail
