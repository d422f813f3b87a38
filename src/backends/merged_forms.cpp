#include "backends/merged_forms.hpp"

#include "backends/check.hpp"
#include "cache/remember.hpp"
#include "shader/merged.hpp"

#include <algorithm>

namespace clipwise::backend {
namespace {

constexpr std::uint32_t row_bytes = DataSource::row_size;

// Of one pipeline, with those that could not be built. Each costs as much to compile as the pipeline did.
constexpr std::size_t max_forms = 8;

bool contains(const RowMasks& all, const RowMasks& some) {
    return std::ranges::equal(all, some, [](std::uint64_t a, std::uint64_t b) { return (b & ~a) == 0; });
}

void add_row(std::vector<SourceRange>& ranges, std::uint32_t source, std::uint32_t offset) {
    if (ranges.empty() || ranges.back().source != source || ranges.back().offset + ranges.back().size != offset) {
        ranges.push_back({source, offset, 0});
    }
    ranges.back().size += row_bytes;
}

// A form may pass a limit that its pipeline does not. It then has no pipeline, and that is no error.
Result<MergedForm> unless_lacking(MergedForm form, const Error& error) {
    if (error.code == ErrorCode::unsupported || error.code == ErrorCode::limit_exceeded) {
        return form;
    }
    return fail(error);
}

Result<MergedForm> build_carrying(Maker& maker, cache::Disk* disk, PipelineInfo info, const RowMasks& rows) {
    const MergePlan plan = std::exchange(info.merge, {});
    MergedForm form{.rows = rows};
    std::vector<shader::DataRow> carried;
    for (std::uint32_t source = 0; source < plan.sources.size(); ++source) {
        for (std::uint32_t row = 0; row < plan.sources[source].rows; ++row) {
            if ((rows[source] >> row & 1U) != 0) {
                carried.push_back({plan.sources[source].slot, row});
            } else {
                add_row(form.shared, source, row * row_bytes);
            }
        }
    }
    auto merged = cache::remember(disk, "merge", shader::merged_program, info.program, carried, plan.max_attributes,
                                  plan.max_varyings);
    if (!merged) {
        return unless_lacking(std::move(form), merged.error());
    }
    for (std::size_t index = 0; index < carried.size(); ++index) {
        if (const std::uint32_t location = merged->locations.at(index); location != shader::unread_row) {
            const auto source = std::ranges::find(plan.sources, carried[index].slot, &DataSource::slot);
            add_row(form.carried, static_cast<std::uint32_t>(source - plan.sources.begin()),
                    carried[index].row * row_bytes);
            info.attributes.push_back({location, merge_stream, form.stride, VertexFormat::uint4});
            form.stride += row_bytes;
        }
    }
    form.stride = std::max(form.stride, row_bytes);
    info.program = std::move(merged->program);
    info.streams.resize(merge_stream);
    info.streams.push_back({form.stride, VertexRate::per_instance});
    auto made = maker.create_pipeline(std::move(info));
    if (!made) {
        return unless_lacking(std::move(form), made.error());
    }
    form.pipeline = std::move(*made);
    return form;
}

// With whole sources, the form suits whatever else changes in them later. If they do not fit, the wanted rows may.
Result<MergedForm> build_form(Maker& maker, cache::Disk* disk, const PipelineInfo& info, const RowMasks& wanted) {
    RowMasks whole{};
    for (std::size_t source = 0; source < info.merge.sources.size(); ++source) {
        whole[source] = wanted[source] != 0 ? all_rows(info.merge.sources[source]) : 0;
    }
    Result<MergedForm> form = build_carrying(maker, disk, info, whole);
    if (form && form->pipeline == nullptr && whole != wanted) {
        form = build_carrying(maker, disk, info, wanted);
    }
    if (form) {
        form->wanted = wanted;
    }
    return form;
}

// The constants, or else the last block that the vertex shader reads: by custom, later slots change more often.
RowMasks likeliest_changes(const PipelineInfo& info) {
    const std::vector<DataSource>& sources = info.merge.sources;
    std::size_t likeliest = 0;
    for (std::size_t source = 0; source < sources.size() && info.program.constants_size == 0; ++source) {
        const auto block = std::ranges::find(info.program.bindings, sources[source].slot, &shader::Binding::slot);
        likeliest = (block->stages >> static_cast<unsigned>(ShaderStage::vertex) & 1U) != 0 ? source : likeliest;
    }
    RowMasks rows{};
    rows[likeliest] = all_rows(sources[likeliest]);
    return rows;
}

// What to build for changes that no form carries; no rows if there is no point in trying.
RowMasks rows_to_build(const MergedForms& forms, const MergePlan& plan, const RowMasks& changed) {
    RowMasks wanted = changed;
    for (const MergedForm& form : forms.built) {
        for (std::size_t source = 0; source < wanted.size() && form.pipeline != nullptr; ++source) {
            wanted[source] |= changed[source] != 0 ? form.wanted[source] : 0;
        }
    }
    // Even draws with the same data need something to carry.
    if (wanted == RowMasks{} && !plan.sources.front().is_block()) {
        wanted.front() = all_rows(plan.sources.front());
    }
    const bool hopeless = std::ranges::any_of(
        forms.built, [&](const MergedForm& form) { return form.pipeline == nullptr && contains(wanted, form.wanted); });
    return hopeless ? RowMasks{} : wanted;
}

} // namespace

MergePlan plan_merging(const PipelineInfo& info, const Limits& limits) {
    const shader::Program& program = info.program;
    MergePlan plan{.max_attributes = std::min(limits.max_vertex_attributes, limits.max_vertex_stride / row_bytes),
                   .max_varyings = limits.max_varyings};
    if (!program.mergeable || std::ranges::count(info.streams, VertexRate::per_instance, &StreamInfo::rate) != 0) {
        return plan;
    }
    const auto add = [&](std::uint32_t slot, std::uint32_t size) {
        if (size != 0 && size <= MergePlan::max_rows * row_bytes && plan.sources.size() < MergePlan::max_sources) {
            plan.sources.push_back({slot, round_up(size, row_bytes) / row_bytes});
        }
    };
    add(shader::constants_slot, program.constants_size);
    for (const shader::Binding& binding : program.bindings) {
        if (binding.kind == shader::BindingKind::uniform_buffer) {
            add(binding.slot, binding.min_size);
        }
    }
    return plan;
}

Result<void> FormBuilder::prepare(Pipeline& pipeline, Maker& maker) const {
    if (pipeline.info.merge.sources.empty()) {
        return {};
    }
    pipeline.merged_forms = std::make_shared<MergedForms>();
    if (!at_once_ && !device_.has_other_threads()) {
        Result<MergedForm> form = build_form(maker, disk_, pipeline.info, likeliest_changes(pipeline.info));
        CLIPWISE_CHECK(form);
        pipeline.merged_forms->built.push_back(std::move(*form));
    }
    return {};
}

const MergedForm* FormBuilder::find(Pipeline& pipeline, const Changes& changes) {
    MergedForms& forms = *pipeline.merged_forms;
    if (std::optional<MergedForm> finished = forms.next.take()) {
        forms.built.push_back(std::move(*finished));
        forms.building = false;
    }
    // The newest first: it knows of the most changes.
    const auto found = std::find_if(forms.built.rbegin(), forms.built.rend(), [&](const MergedForm& form) {
        return form.pipeline != nullptr && contains(form.rows, changes.changed) && contains(changes.known, form.rows);
    });
    if (found != forms.built.rend()) {
        return &*found;
    }
    const bool may_build =
        rehearsal_ ? rehearsal_->has_value() : !at_once_ && !forms.building && device_.has_other_threads();
    if (!may_build || forms.built.size() == max_forms) {
        return nullptr;
    }
    const RowMasks wanted = rows_to_build(forms, pipeline.info.merge, changes.changed);
    if (wanted == RowMasks{}) {
        return nullptr;
    }
    if (!rehearsal_) {
        forms.next.start(background_, [&maker = device_.other_threads(), disk = disk_, info = pipeline.info, wanted] {
            Result<MergedForm> form = build_form(maker, disk, info, wanted);
            return form ? std::move(*form) : MergedForm{.wanted = wanted};
        });
        forms.building = true;
        return nullptr;
    }
    Result<MergedForm> form = build_form(device_, disk_, pipeline.info, wanted);
    if (!form) {
        rehearsal_.emplace(fail(form.error()));
        return nullptr;
    }
    const MergedForm& kept = forms.built.emplace_back(std::move(*form));
    return kept.pipeline != nullptr ? &kept : nullptr;
}

} // namespace clipwise::backend
