// Walks a command stream for a backend, merging draws on the way.
#pragma once

#include "backends/commands.hpp"
#include "backends/merge.hpp"
#include "platform/attributes.hpp"

#include <clipwise/device.hpp>

#include <cstring>

namespace clipwise::backend {

/// The two forms of a pipeline. The merged one is built when it is first needed.
enum class Variant { plain, merged };

/// Calls an executor for each command. It is a template so that the backend's handlers are inlined into the loop.
///
/// The executor has `void run(const command::X&)` for BeginRenderPass, SetVertices, SetIndices, BindTexture,
/// SwapTexture, BindBuffer, SetViewport, SetScissor, SetStencilReference, SetBlendConstant, DrawIndirect,
/// SetComputePipeline, Dispatch, CopyBuffer, CopyTexture and GenerateMips, and also:
///
///     void end_render_pass();
///     void bind_pipeline(Pipeline&, Variant);   // Just before a draw, and only on a change.
///     void set_constants(const std::byte*);     // Just before a draw or dispatch, after a change of constants or
///                                               // pipeline, if it has any: constants_size rounded up to 16 bytes.
///     void draw(count, first, instance_count, first_instance);
///     void draw_indexed(count, first, base_vertex, instance_count, first_instance);
///     void copy_to_texture(const command::CopyTexels&);  void copy_to_buffer(const command::CopyTexels&);
///     void start_timer(Timer&);  void stop_timer(Timer&);
///     void push_group(std::string_view terminated);  void pop_group();
///     bool multi_draw() const;                  // Whether draw_merged() takes several ranges.
///     // Builds the merged variant if need be, and gives room for the constants of min_merged_draws draws or many
///     // more. With no room, the draws go unmerged.
///     std::span<std::byte> merge_space(Pipeline&);
///     void draw_merged(const MergedDraws&);     // Uses up the start of the last merge space.
///     // Whether a run of swaps may start, in which each draw has only a view at this slot and constants of its own.
///     // The slot's next SwapTexture follows the run at once, so no table needs to learn of these views.
///     bool begin_swaps(slot);
///     void swap_and_draw(const View&, const std::byte* constants, const command::Draw&, bool indexed);
///
/// Bindings, vertex streams and indices are set again in each pass before they are needed, may come before the
/// pipeline that uses them, and stay across changes of pipeline. So an executor keeps them in tables, and applies to
/// the driver at each draw those that changed or that a new pipeline needs. Every slot that the pipeline uses then
/// holds the right kind of thing; others may hold anything. An executor that fails keeps its error, and does nothing
/// unsafe until the stream ends.
template <class Executor>
class Replay {
public:
    Replay(Executor& executor, DrawMerger& merger) : executor_(executor), merger_(merger) {}

    [[nodiscard]] Statistics run(const CommandStream& stream) {
        Executor& executor = executor_;
        const std::byte* at = stream.commands;
        // One round takes a binding, constants and a draw, in the order in which they usually come.
        for (;;) {
            if (op_at(at) == Op::swap_texture) {
                at = stale_ == 0 ? run_swaps(at) : at;
                executor.run(take<command::SwapTexture>(at));
            } else if (op_at(at) == Op::bind_texture) {
                executor.run(take<command::BindTexture>(at));
            } else if (op_at(at) == Op::bind_buffer) {
                executor.run(take<command::BindBuffer>(at));
            }
            if (op_at(at) == Op::set_constants) {
                const std::uint32_t size = take<command::SetConstants>(at).size;
                constants_ = at;
                stale_ |= constants_flag_;
                at += size;
            }
            if (op_at(at) == Op::draw_indexed) {
                at = run_draw<true>(executor, at);
            } else if (op_at(at) == Op::draw) {
                at = run_draw<false>(executor, at);
            } else if (op_at(at) == Op::end) {
                break;
            } else if (op_at(at) > Op::bind_buffer) {
                at = run_rare(at);
            }
        }
        statistics_.draws = plain_draws_ + statistics_.merged_draws;
        statistics_.driver_draws += plain_draws_;
        return statistics_;
    }

private:
    // What a plain draw must see to first.
    static constexpr std::uint32_t stale_constants = 1;
    static constexpr std::uint32_t stale_pipeline = 2;

    template <class Command>
    static const Command& take(const std::byte*& at) {
        static_assert(sizeof(Command) % 8 == 0);
        const auto& command = command_at<Command>(at);
        at += sizeof(Command);
        return command;
    }

    // A command's first eight bytes: its Op with its slot or size.
    static std::uint64_t head_at(const std::byte* at) {
        std::uint64_t head = 0;
        std::memcpy(&head, at, sizeof(head));
        return head;
    }

    template <bool Indexed>
    [[CLIPWISE_ALWAYS_INLINE]] const std::byte* run_draw(Executor& executor, const std::byte* at) {
        static_assert(Op::set_constants < Op::draw && Op::draw < Op::draw_indexed);
        const auto& draw = command_at<command::Draw>(at);
        const std::byte* const next = at + sizeof(draw);
        if (op_at(next) <= Op::draw_indexed && merge_stride_ != 0) {
            if (const std::byte* const after_run = merge(at)) {
                return after_run;
            }
        }
        if (stale_ == stale_constants) [[likely]] {
            stale_ = 0;
            executor.set_constants(constants_);
        } else if (stale_ != 0) {
            prepare_plain_draw();
        }
        ++plain_draws_;
        if constexpr (Indexed) {
            executor.draw_indexed(draw.count, draw.first, draw.base_vertex, 1, 0);
        } else {
            executor.draw(draw.count, draw.first, 1, 0);
        }
        return next;
    }

    // A texture and constants for each draw is the commonest stream that cannot be merged, so it has a loop of its own.
    // Takes such draws for as long as another swap at the same slot follows, and returns the position of that swap.
    const std::byte* run_swaps(const std::byte* at) {
        const std::byte* const constants = at + sizeof(command::SwapTexture);
        if (op_at(constants) != Op::set_constants || constants_flag_ == 0) {
            return at;
        }
        const std::byte* const draw =
            constants + sizeof(command::SetConstants) + command_at<command::SetConstants>(constants).size;
        const bool indexed = op_at(draw) == Op::draw_indexed;
        if ((!indexed && op_at(draw) != Op::draw) || head_at(draw + sizeof(command::Draw)) != head_at(at) ||
            !executor_.begin_swaps(command_at<command::SwapTexture>(at).slot)) {
            return at;
        }
        const auto to_draw = static_cast<std::size_t>(draw - at);
        const std::byte* const end = indexed ? repeat_swaps<true>(at, to_draw) : repeat_swaps<false>(at, to_draw);
        plain_draws_ +=
            static_cast<std::uint32_t>(static_cast<std::size_t>(end - at) / (to_draw + sizeof(command::Draw)));
        // The next draw may have no constants of its own.
        constants_ = end - sizeof(command::Draw) - command_at<command::SetConstants>(constants).size;
        return end;
    }

    template <bool Indexed>
    [[CLIPWISE_NOINLINE]] const std::byte* repeat_swaps(const std::byte* at, std::size_t to_draw) {
        constexpr std::size_t to_constants = sizeof(command::SwapTexture);
        Executor& executor = executor_;
        const std::uint64_t swap_head = head_at(at);
        const std::uint64_t constants_head = head_at(at + to_constants);
        do {
            executor.swap_and_draw(*command_at<command::SwapTexture>(at).view,
                                   at + to_constants + sizeof(command::SetConstants),
                                   command_at<command::Draw>(at + to_draw), Indexed);
            at += to_draw + sizeof(command::Draw);
        } while (detail::usually(head_at(at + to_constants) == constants_head) &&
                 detail::usually(op_at(at + to_draw) == (Indexed ? Op::draw_indexed : Op::draw)) &&
                 detail::usually(head_at(at + to_draw + sizeof(command::Draw)) == swap_head));
        return at;
    }

    [[CLIPWISE_NOINLINE]] const std::byte* run_rare(const std::byte* at) {
        switch (op_at(at)) {
        case Op::set_pipeline: select(*take<command::SetPipeline>(at).pipeline); break;
        case Op::set_vertices: executor_.run(take<command::SetVertices>(at)); break;
        case Op::set_indices: executor_.run(take<command::SetIndices>(at)); break;
        case Op::draw_instanced: {
            const auto& draw = take<command::DrawInstanced>(at);
            prepare_plain_draw();
            ++plain_draws_;
            executor_.draw(draw.count, draw.first, draw.instance_count, draw.first_instance);
            break;
        }
        case Op::draw_indexed_instanced: {
            const auto& draw = take<command::DrawInstanced>(at);
            prepare_plain_draw();
            ++plain_draws_;
            executor_.draw_indexed(draw.count, draw.first, draw.base_vertex, draw.instance_count, draw.first_instance);
            break;
        }
        case Op::draw_indirect:
            prepare_plain_draw();
            ++plain_draws_;
            executor_.run(take<command::DrawIndirect>(at));
            break;
        case Op::set_viewport: executor_.run(take<command::SetViewport>(at)); break;
        case Op::set_scissor: executor_.run(take<command::SetScissor>(at)); break;
        case Op::set_stencil_reference: executor_.run(take<command::SetStencilReference>(at)); break;
        case Op::set_blend_constant: executor_.run(take<command::SetBlendConstant>(at)); break;
        case Op::begin_render_pass:
            ++statistics_.render_passes;
            executor_.run(take<command::BeginRenderPass>(at));
            break;
        case Op::end_render_pass:
            take<command::Bare>(at);
            executor_.end_render_pass();
            break;
        case Op::set_compute_pipeline: {
            const auto& command = take<command::SetComputePipeline>(at);
            select(command.pipeline->info.program);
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
        default: break; // run() has taken the others.
        }
        return at;
    }

    void select(const shader::Program& program) {
        bound_.reset();
        constants_flag_ = program.constants_size != 0 ? stale_constants : 0;
        stale_ = stale_pipeline | constants_flag_;
    }

    void select(Pipeline& pipeline) {
        select(pipeline.info.program);
        pipeline_ = &pipeline;
        merge_stride_ = pipeline.info.merge ? pipeline.info.merge->stride : 0;
    }

    void bind(Variant variant) {
        if (bound_ != variant) {
            bound_ = variant;
            stale_ = (variant == Variant::plain ? 0 : stale_pipeline) | constants_flag_;
            executor_.bind_pipeline(*pipeline_, variant);
        }
    }

    void flush_constants() {
        if ((stale_ & stale_constants) != 0) {
            stale_ &= ~stale_constants;
            executor_.set_constants(constants_);
        }
    }

    [[CLIPWISE_NOINLINE]] void prepare_plain_draw() {
        bind(Variant::plain);
        flush_constants();
    }

    // The position after the run that starts at `at`; null if there is none, or no room for it.
    [[CLIPWISE_NOINLINE]] const std::byte* merge(const std::byte* at) {
        if (!DrawMerger::starts_run(at, executor_.multi_draw())) {
            return nullptr;
        }
        const std::span<std::byte> space = executor_.merge_space(*pipeline_);
        if (space.size() < merge_stride_) {
            return nullptr;
        }
        const MergedDraws draws = merger_.gather(at, constants_, merge_stride_, space, executor_.multi_draw());
        bind(Variant::merged);
        executor_.draw_merged(draws);
        statistics_.merged_draws += draws.instance_count;
        ++statistics_.driver_draws;
        return at;
    }

    Executor& executor_;
    DrawMerger& merger_;
    Statistics statistics_;
    Pipeline* pipeline_ = nullptr;
    std::optional<Variant> bound_;
    const std::byte* constants_ = nullptr;
    std::uint32_t merge_stride_ = 0;
    std::uint32_t plain_draws_ = 0;
    std::uint32_t stale_ = 0;
    std::uint32_t constants_flag_ = 0; // stale_constants if the pipeline has any.
};

template <class Executor>
[[nodiscard]] Statistics replay(const CommandStream& stream, Executor& executor, DrawMerger& merger) {
    return Replay<Executor>(executor, merger).run(stream);
}

} // namespace clipwise::backend
