// Walks a command stream for a backend, merging draws on the way.
#pragma once

#include "backends/commands.hpp"
#include "backends/merge.hpp"

#include <clipwise/device.hpp>

#include <concepts>
#include <optional>
#include <utility>

namespace clipwise::backend {

template <class Executor, class Command>
concept RunsOne = requires(Executor& executor, const Command& command) { executor.run(command); };

template <class Executor, class... Commands>
concept Runs = (RunsOne<Executor, Commands> && ...);

/// What a backend gives to replay().
///
/// Bindings, vertex streams and indices are set again in each pass before they are needed, may come before the
/// pipeline that uses them, and stay across changes of pipeline. So an executor keeps them in tables, and applies to
/// the driver at each draw those that changed or that a new pipeline needs. Every slot that the pipeline uses then
/// holds the right kind of thing; others may hold anything. An executor that fails keeps its error, and does nothing
/// unsafe until the stream ends.
template <class Executor>
concept ListExecutor =
    Runs<Executor, command::BeginRenderPass, command::SetVertices, command::SetIndices, command::BindTexture,
         command::BindBuffer, command::SetViewport, command::SetScissor, command::SetStencilReference,
         command::SetBlendConstant, command::DrawIndirect, command::SetComputePipeline, command::Dispatch,
         command::CopyBuffer, command::CopyTexture, command::BeginQuery, command::EndQuery, command::GenerateMips,
         command::FillBuffer, command::Blit> &&
    requires(Executor& executor, Pipeline& pipeline, Timer& timer, const std::byte* constants, bool indexed,
             const DrawIndexed& draw, const MergedDraws& merged, const command::CopyTexels& copy,
             std::string_view terminated, std::uint32_t stride) {
        executor.end_render_pass();
        // After that: whether it has begun the same pass for another view, so that the commands must run again.
        { executor.begin_next_view() } -> std::same_as<bool>;
        // Just before a draw, and only on a change.
        executor.bind_pipeline(pipeline);
        // Just before a draw or dispatch, after a change of constants or pipeline, if it has any: constants_size
        // rounded up to 16 bytes.
        executor.set_constants(constants);
        // Without indices, index_count and first_index count vertices.
        executor.draw(indexed, draw);
        executor.copy_to_texture(copy);
        executor.copy_to_buffer(copy);
        executor.start_timer(timer);
        executor.stop_timer(timer);
        executor.push_group(terminated);
        executor.pop_group();
        // Room for the data of min_merged_draws draws or many more. With none, the draws go unmerged.
        { executor.merge_space(stride) } -> std::same_as<std::span<std::byte>>;
        // Uses up the start of the last merge space.
        executor.draw_merged(merged);
    };

/// Does nothing. An executor that only looks at a stream derives from it.
struct IdleExecutor {
    static void run(const auto& /*command*/) {}
    static void end_render_pass() {}
    [[nodiscard]] static bool begin_next_view() { return false; }
    static void bind_pipeline(const Pipeline& /*pipeline*/) {}
    static void set_constants(const std::byte* /*bytes*/) {}
    static void draw(bool /*indexed*/, const DrawIndexed& /*draw*/) {}
    static void copy_to_texture(const command::CopyTexels& /*copy*/) {}
    static void copy_to_buffer(const command::CopyTexels& /*copy*/) {}
    static void start_timer(const Timer& /*timer*/) {}
    static void stop_timer(const Timer& /*timer*/) {}
    static void push_group(std::string_view /*name*/) {}
    static void pop_group() {}
    [[nodiscard]] static std::span<std::byte> merge_space(std::uint32_t /*stride*/) { return {}; }
    static void draw_merged(const MergedDraws& /*draws*/) {}
};

/// Calls an executor for each command.
template <ListExecutor Executor>
class Replay {
public:
    Replay(Executor& executor, DrawMerger& merger) : executor_(executor), merger_(merger) {}

    [[nodiscard]] Statistics run(const CommandStream& stream) {
        data_.list_data = stream.data.data();
        for (const std::byte* at = stream.commands; op_at(at) != Op::end;) {
            at = run_command(at);
        }
        return statistics_;
    }

private:
    template <class Command>
    static const Command& take(const std::byte*& at) {
        static_assert(sizeof(Command) % 8 == 0);
        const auto& command = command_at<Command>(at);
        at += sizeof(Command);
        return command;
    }

    // Returns the position of the next.
    const std::byte* run_command(const std::byte* at) {
        const Op op = op_at(at);
        switch (op) {
        case Op::set_constants: {
            const std::uint32_t size = take<command::SetConstants>(at).size;
            data_.constants = at;
            constants_stale_ = true;
            at += size;
            break;
        }
        case Op::bind_texture: executor_.run(take<command::BindTexture>(at)); break;
        case Op::bind_buffer: {
            const auto& command = take<command::BindBuffer>(at);
            data_.buffers[command.slot] = &command;
            executor_.run(command);
            break;
        }
        case Op::bind_table: executor_.run(take<command::BindTable>(at)); break;
        case Op::bind_texels: executor_.run(take<command::BindTexels>(at)); break;
        case Op::set_pipeline: select(*take<command::SetPipeline>(at).pipeline); break;
        case Op::set_vertices: executor_.run(take<command::SetVertices>(at)); break;
        case Op::set_indices: executor_.run(take<command::SetIndices>(at)); break;
        case Op::draw:
        case Op::draw_indexed:
            if (pipeline_->merged_forms == nullptr || !may_start_run(at) || !merge(at)) {
                const auto& draw = take<command::Draw>(at);
                prepare_plain_draw();
                executor_.draw(op == Op::draw_indexed, DrawIndexed{draw.count, 1, draw.first, draw.base_vertex, 0});
            }
            break;
        case Op::draw_instanced:
        case Op::draw_indexed_instanced: {
            const auto& draw = take<command::DrawInstanced>(at);
            prepare_plain_draw();
            executor_.draw(op == Op::draw_indexed_instanced, DrawIndexed{draw.count, draw.instance_count, draw.first,
                                                                         draw.base_vertex, draw.first_instance});
            break;
        }
        case Op::draw_indirect:
            prepare_plain_draw();
            executor_.run(take<command::DrawIndirect>(at));
            break;
        case Op::set_viewport: executor_.run(take<command::SetViewport>(at)); break;
        case Op::set_scissor: executor_.run(take<command::SetScissor>(at)); break;
        case Op::set_stencil_reference: executor_.run(take<command::SetStencilReference>(at)); break;
        case Op::set_blend_constant: executor_.run(take<command::SetBlendConstant>(at)); break;
        case Op::begin_render_pass:
            ++statistics_.render_passes;
            executor_.run(take<command::BeginRenderPass>(at));
            pass_start_ = at;
            break;
        case Op::end_render_pass: return end_render_pass(at);
        case Op::begin_query: executor_.run(take<command::BeginQuery>(at)); break;
        case Op::end_query: executor_.run(take<command::EndQuery>(at)); break;
        case Op::set_compute_pipeline: {
            const auto& command = take<command::SetComputePipeline>(at);
            bound_ = nullptr;
            use(command.pipeline->info.program);
            executor_.run(command);
            break;
        }
        case Op::dispatch:
            ++statistics_.dispatches;
            flush_constants();
            executor_.run(take<command::Dispatch>(at));
            break;
        case Op::copy_buffer: executor_.run(take<command::CopyBuffer>(at)); break;
        case Op::copy_texture: executor_.run(take<command::CopyTexture>(at)); break;
        case Op::copy_buffer_to_texture: executor_.copy_to_texture(take<command::CopyTexels>(at)); break;
        case Op::copy_texture_to_buffer: executor_.copy_to_buffer(take<command::CopyTexels>(at)); break;
        case Op::fill_buffer: executor_.run(take<command::FillBuffer>(at)); break;
        case Op::blit: executor_.run(take<command::Blit>(at)); break;
        case Op::generate_mips: executor_.run(take<command::GenerateMips>(at)); break;
        case Op::start_timer: executor_.start_timer(*take<command::TimerMark>(at).timer); break;
        case Op::stop_timer: executor_.stop_timer(*take<command::TimerMark>(at).timer); break;
        case Op::push_group: {
            const std::size_t length = take<command::PushGroup>(at).length;
            executor_.push_group({reinterpret_cast<const char*>(at), length});
            at += round_up<std::size_t>(length + 1, 8);
            break;
        }
        case Op::pop_group:
            take<command::Bare>(at);
            executor_.pop_group();
            break;
        case Op::end: break;
        }
        return at;
    }

    const std::byte* end_render_pass(const std::byte* at) {
        executor_.end_render_pass();
        // Further views are more work for the driver, but no more recorded draws.
        const Statistics recorded = after_first_view_.value_or(statistics_);
        statistics_.draws = recorded.draws;
        statistics_.merged_draws = recorded.merged_draws;
        after_first_view_ = executor_.begin_next_view() ? std::optional(recorded) : std::nullopt;
        return after_first_view_ ? pass_start_ : at + sizeof(command::Bare);
    }

    void use(const shader::Program& program) {
        has_constants_ = program.constants_size != 0;
        constants_stale_ = true;
    }

    void select(Pipeline& pipeline) {
        pipeline_ = &pipeline;
        bound_ = nullptr;
        left_unmerged_ = 0;
    }

    void bind(Pipeline& pipeline) {
        if (bound_ != &pipeline) {
            bound_ = &pipeline;
            use(pipeline.info.program);
            executor_.bind_pipeline(pipeline);
        }
        flush_constants();
    }

    void flush_constants() {
        if (std::exchange(constants_stale_, false) && has_constants_) {
            executor_.set_constants(data_.constants);
        }
    }

    void prepare_plain_draw() {
        bind(*pipeline_);
        ++statistics_.draws;
        ++statistics_.driver_draws;
    }

    // Draws the run that starts at `at`, and moves past it. False if there is none, or no form or room for it.
    bool merge(const std::byte*& at) {
        if (left_unmerged_ != 0) {
            --left_unmerged_;
            return false;
        }
        const MergePlan& plan = pipeline_->info.merge;
        const std::optional<Changes> changes = merger_.find_run(at, plan, data_);
        if (!changes) {
            return false;
        }
        const MergedForm* const form = merger_.forms.find(*pipeline_, *changes);
        const std::span<std::byte> space =
            form != nullptr ? executor_.merge_space(form->stride) : std::span<std::byte>();
        if (space.empty()) {
            left_unmerged_ = min_merged_draws - 1;
            return false;
        }
        bind(*form->pipeline);
        const MergedDraws draws = merger_.gather(at, plan, data_, *form, space);
        executor_.draw_merged(draws);
        // The executor has missed the changes within the run.
        constants_stale_ = true;
        for (const DataSource source : plan.sources) {
            if (source.is_block()) {
                executor_.run(*data_.buffers[source.slot]);
            }
        }
        statistics_.draws += draws.instance_count;
        statistics_.merged_draws += draws.instance_count;
        ++statistics_.driver_draws;
        return true;
    }

    Executor& executor_;
    DrawMerger& merger_;
    Statistics statistics_;
    std::optional<Statistics> after_first_view_;
    const std::byte* pass_start_ = nullptr;
    Pipeline* pipeline_ = nullptr;
    const Pipeline* bound_ = nullptr; // That pipeline, or a merged form of it.
    std::uint32_t left_unmerged_ = 0; // Draws whose data has been compared in vain, and need not be again.
    DrawData data_;
    bool has_constants_ = false;
    bool constants_stale_ = false;
};

template <ListExecutor Executor>
[[nodiscard]] Statistics replay(const CommandStream& stream, Executor& executor, DrawMerger& merger) {
    return Replay<Executor>(executor, merger).run(stream);
}

} // namespace clipwise::backend
