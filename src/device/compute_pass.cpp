#include "device/recorder.hpp"

namespace clipwise {
namespace detail {
namespace {

// Direct when `indirect` is nothing.
Result<void> record_dispatch(Recorder& list, const std::array<std::uint32_t, 3>& groups, const BufferRange& indirect) {
    ComputePipelineState* const pipeline = list.pass.compute_pipeline;
    if (pipeline == nullptr) {
        return refuse(ErrorCode::missing_pipeline, "no pipeline is set");
    }
    for (std::size_t axis = 0; axis < groups.size(); ++axis) {
        if (const std::uint32_t most = list.core().limits().max_workgroup_count[axis]; groups[axis] > most) {
            return refuse(ErrorCode::limit_exceeded, pipeline->label, ": ", groups[axis],
                          " workgroups along an axis is past max_workgroup_count, ", most);
        }
    }
    CLIPWISE_CHECK(resolve_bindings(list, *pipeline));
    list.use(indirect.buffer, backend::Access::indirect);
    const Result<backend::UseRange> uses = list.close_uses();
    CLIPWISE_CHECK(uses);
    if (std::ranges::min(groups) != 0) {
        list.commands.add(
            backend::command::Dispatch{backend::Op::dispatch, groups, indirect.native(), indirect.offset, *uses});
    }
    return {};
}

} // namespace
} // namespace detail

ComputePass CommandList::compute_pass(std::string_view name) {
    return {recorder_, detail::record_in_list(recorder_, "compute_pass", [&](detail::Recorder& list) {
                return list.begin_pass(detail::PassKind::compute, name);
            })};
}

void ComputePass::set_pipeline(const ComputePipeline& pipeline) {
    using namespace detail;
    record_in_pass(*this, "set_pipeline", [&](Recorder& list) -> Result<void> {
        ComputePipelineState* const state = state_of(pipeline);
        CLIPWISE_CHECK(list.hold(state, "pipeline"));
        if (state == std::exchange(list.pass.compute_pipeline, state)) {
            return {};
        }
        list.pass.formats_chosen = false;
        if (!state->program.open_formats) {
            list.commands.add(backend::command::SetComputePipeline{backend::Op::set_compute_pipeline, state->native});
        }
        return {};
    });
}

void ComputePass::dispatch(const Dispatch& groups) {
    detail::record_in_pass(*this, "dispatch", [&](detail::Recorder& list) {
        return detail::record_dispatch(list, {groups.x, groups.y, groups.z}, {});
    });
}

void ComputePass::dispatch_indirect(const Buffer& arguments, std::uint64_t offset) {
    using namespace detail;
    record_in_pass(*this, "dispatch_indirect", [&](Recorder& list) -> Result<void> {
        const Result<BufferRange> range =
            list.hold_range(arguments, BufferUsage::indirect, offset, sizeof(Dispatch), 4);
        CLIPWISE_CHECK(range);
        return record_dispatch(list, {1, 1, 1}, *range);
    });
}

} // namespace clipwise
