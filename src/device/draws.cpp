// The pipeline, vertices and indices of a render pass, and its draws.
#include "backends/formats.hpp"
#include "device/render_pass.hpp"

#include <limits>

namespace clipwise {
namespace detail {
namespace {

// OpenGL takes counts and firsts as signed numbers.
constexpr std::uint64_t max_elements = std::numeric_limits<std::int32_t>::max();

std::uint64_t elements_in(const BufferRange& range, const StreamLayout& layout) {
    return range.size < layout.element_size ? 0 : (range.size - layout.element_size) / layout.stride + 1;
}

std::string_view label_of(const BufferRange& range) {
    return range.buffer != nullptr ? std::string_view(range.buffer->label) : "the data";
}

Result<void> measure_reach(PassState& pass) {
    DrawReach reach{max_elements, max_elements,
                    std::min(pass.indices.size / backend::index_size(pass.index_format), max_elements)};
    for (std::size_t index = 0; index < pass.pipeline->streams.size(); ++index) {
        const StreamLayout& layout = pass.pipeline->streams[index];
        if (pass.streams[index].size == 0) {
            return refuse(ErrorCode::missing_binding, pass.pipeline->label, " has vertex stream ", index,
                          ", which is not set");
        }
        std::uint64_t& most = layout.rate == VertexRate::per_vertex ? reach.vertices : reach.instances;
        most = std::min(most, elements_in(pass.streams[index], layout));
    }
    pass.reach = reach;
    pass.reach_measured = true;
    return {};
}

// Checks all that any draw needs, as far as it has changed since the last.
Result<void> prepare_draw(Recorder& list, bool indexed) {
    PassState& pass = list.pass;
    if (pass.pipeline == nullptr) {
        return refuse(ErrorCode::missing_pipeline, "no pipeline is set");
    }
    if (indexed && pass.indices.size == 0) {
        return refuse(ErrorCode::missing_binding, pass.pipeline->label, " has no indices to draw: none are set");
    }
    if (!pass.bindings_checked) {
        CLIPWISE_CHECK(resolve_bindings(list, *pass.pipeline));
        pass.bindings_checked = true;
    }
    return pass.reach_measured ? Result<void>{} : measure_reach(pass);
}

Result<void> refuse_elements(const PassState& pass, VertexRate rate, std::uint32_t first, std::uint32_t count) {
    const std::string_view what = rate == VertexRate::per_vertex ? " vertices" : " instances";
    const std::uint64_t end = std::uint64_t{first} + count;
    for (std::size_t index = 0; index < pass.pipeline->streams.size(); ++index) {
        const StreamLayout& layout = pass.pipeline->streams[index];
        if (layout.rate == rate && end > elements_in(pass.streams[index], layout)) {
            return refuse(ErrorCode::out_of_range, count, what, " from ", first, " run past the ",
                          elements_in(pass.streams[index], layout), " that ", label_of(pass.streams[index]),
                          " holds for stream ", index);
        }
    }
    return refuse(ErrorCode::limit_exceeded, count, what, " from ", first, " run past the limit of ", max_elements);
}

Result<void> check_reach(const PassState& pass, bool indexed, const DrawIndexed& draw) {
    const DrawReach& reach = pass.reach;
    // Which vertices indices reach is not known here; the drivers' robust access keeps those reads safe.
    const std::uint32_t first_vertex = indexed ? 0 : draw.first_index;
    const std::uint32_t vertex_count = indexed ? 1 : draw.index_count;
    if (std::uint64_t{first_vertex} + vertex_count > reach.vertices) {
        return refuse_elements(pass, VertexRate::per_vertex, first_vertex, vertex_count);
    }
    if (std::uint64_t{draw.first_instance} + draw.instance_count > reach.instances) {
        return refuse_elements(pass, VertexRate::per_instance, draw.first_instance, draw.instance_count);
    }
    if (indexed && std::uint64_t{draw.first_index} + draw.index_count > reach.indices) {
        return refuse(ErrorCode::out_of_range, draw.index_count, " indices from ", draw.first_index, " run past the ",
                      reach.indices, " that ", label_of(pass.indices), " holds");
    }
    return {};
}

Result<void> refuse_base(const PassState& pass, std::string_view what) {
    return refuse(ErrorCode::unsupported, pass.pipeline->label,
                  " needs the draw's bases, as gl_InstanceID, SV_VertexID and SV_InstanceID do, and this device cannot "
                  "tell them to a shader: ",
                  what);
}

Result<void> check_bases(const PassState& pass, bool indexed, const DrawIndexed& draw) {
    const shader::ZeroBases zero = pass.pipeline->zero_bases;
    if (zero.instance && draw.first_instance != 0) {
        return refuse_base(pass, "first_instance must be 0");
    }
    if (zero.vertex && (indexed ? draw.base_vertex != 0 : draw.first_index != 0)) {
        return refuse_base(pass, indexed ? "base_vertex must be 0" : "first_vertex must be 0");
    }
    return {};
}

Result<void> record_draw(Recorder& list, bool indexed, const DrawIndexed& draw) {
    using backend::Op;
    CLIPWISE_CHECK(prepare_draw(list, indexed));
    if (draw.index_count == 0 || draw.instance_count == 0) {
        return check_bases(list.pass, indexed, draw);
    }
    CLIPWISE_CHECK(check_reach(list.pass, indexed, draw));
    CLIPWISE_CHECK(check_bases(list.pass, indexed, draw));
    if (draw.instance_count == 1 && draw.first_instance == 0) {
        list.commands.add(backend::command::Draw{indexed ? Op::draw_indexed : Op::draw, draw.index_count,
                                                 draw.first_index, draw.base_vertex});
    } else {
        list.commands.add(backend::command::DrawInstanced{indexed ? Op::draw_indexed_instanced : Op::draw_instanced,
                                                          draw.index_count, draw.first_index, draw.base_vertex,
                                                          draw.instance_count, draw.first_instance});
    }
    return {};
}

// Where the number of indirect draws is read from, if anywhere.
struct CountPlace {
    const Buffer* buffer = nullptr;
    std::uint64_t offset = 0;
};

Result<BufferRange> hold_count(Recorder& list, CountPlace place) {
    if (place.buffer == nullptr) {
        return BufferRange{};
    }
    if (!list.core().capabilities().indirect_count) {
        return refuse(ErrorCode::unsupported, "it needs the capability indirect_count: draw every record, with an "
                                              "instance_count of 0 in those that are left over");
    }
    Result<BufferRange> range =
        list.hold_range(*place.buffer, BufferUsage::indirect, place.offset, sizeof(std::uint32_t), 4);
    if (!range) {
        return about("the count", range.error());
    }
    return range;
}

Result<void> record_indirect(Recorder& list, bool indexed, const Buffer& arguments, std::uint64_t offset,
                             std::uint32_t count, CountPlace count_place = {}) {
    if (!list.core().capabilities().indirect_draws) {
        return refuse(ErrorCode::unsupported, "it needs the capability indirect_draws");
    }
    CLIPWISE_CHECK(prepare_draw(list, indexed));
    const Result<BufferRange> counter = hold_count(list, count_place);
    CLIPWISE_CHECK(counter);
    if (const shader::ZeroBases zero = list.pass.pipeline->zero_bases; zero.vertex || zero.instance) {
        return refuse_base(list.pass, "an indirect draw could have any");
    }
    if (count == 0) {
        return list.hold(state_of(arguments), "buffer");
    }
    if (const std::uint32_t most = list.core().facts.properties.max_indirect_draws;
        count > most && (counter->buffer != nullptr || list.pass.pipeline->reads_draw_index)) {
        return refuse(ErrorCode::limit_exceeded, count, " draws are past the ", most,
                      " that this device takes at once with a count buffer or gl_DrawID");
    }
    const std::uint64_t size = std::uint64_t{count} * (indexed ? sizeof(DrawIndexed) : sizeof(Draw));
    const Result<BufferRange> range = list.hold_range(arguments, BufferUsage::indirect, offset, size, 4);
    CLIPWISE_CHECK(range);
    list.use(range->buffer, backend::Access::indirect);
    list.use(counter->buffer, backend::Access::indirect);
    list.commands.add(backend::command::DrawIndirect{backend::Op::draw_indirect, count, range->native(), offset,
                                                     indexed, counter->native(), counter->offset});
    return {};
}

// Here and below, setting the same thing again records nothing, so that it does not break a run of draws.
Result<void> record_vertices(Recorder& list, std::uint32_t stream, const Result<BufferRange>& range) {
    CLIPWISE_CHECK(range);
    if (stream >= max_vertex_streams) {
        return refuse(ErrorCode::limit_exceeded, "stream ", stream, " is past the limit of ", max_vertex_streams,
                      " vertex streams");
    }
    if (*range != std::exchange(list.pass.streams[stream], *range)) {
        list.pass.reach_measured = false;
        list.use(range->buffer, backend::Access::vertex);
        list.commands.add(
            backend::command::SetVertices{backend::Op::set_vertices, stream, range->native(), range->offset});
    }
    return {};
}

Result<void> record_indices(Recorder& list, IndexFormat format, const Result<BufferRange>& range) {
    CLIPWISE_CHECK(range);
    if (!known(format, IndexFormat::uint32)) {
        return refuse(ErrorCode::invalid_argument, "the format is not in IndexFormat");
    }
    if (*range != list.pass.indices || format != list.pass.index_format) {
        list.pass.indices = *range;
        list.pass.index_format = format;
        list.pass.reach_measured = false;
        list.use(range->buffer, backend::Access::index);
        list.commands.add(
            backend::command::SetIndices{backend::Op::set_indices, format, range->native(), range->offset});
    }
    return {};
}

} // namespace
} // namespace detail

void RenderPass::set_pipeline(const Pipeline& pipeline) {
    using namespace detail;
    record_in_pass(*this, "set_pipeline", [&](Recorder& list) -> Result<void> {
        PipelineState* const state = state_of(pipeline);
        CLIPWISE_CHECK(list.hold(state, "pipeline"));
        if (state == list.pass.pipeline) {
            return {};
        }
        CLIPWISE_CHECK(match_targets(list, *state));
        list.pass.pipeline = state;
        list.pass.bindings_checked = false;
        list.pass.reach_measured = false;
        list.pass.formats_chosen = false;
        if (!state->program.open_formats) {
            list.commands.add(backend::command::SetPipeline{backend::Op::set_pipeline, state->native});
        }
        return {};
    });
}

void RenderPass::set_vertices(std::uint32_t stream, const Buffer& buffer, std::uint64_t offset) {
    detail::record_in_pass(*this, "set_vertices", [&](detail::Recorder& list) {
        return detail::record_vertices(list, stream,
                                       list.hold_range(buffer, BufferUsage::vertex, offset, whole_buffer, 4));
    });
}

void RenderPass::set_vertex_data(std::uint32_t stream, Bytes data) {
    detail::record_in_pass(*this, "set_vertex_data", [&](detail::Recorder& list) {
        return detail::record_vertices(list, stream, list.keep_data(data));
    });
}

void RenderPass::set_indices(const Buffer& buffer, IndexFormat format, std::uint64_t offset) {
    detail::record_in_pass(*this, "set_indices", [&](detail::Recorder& list) {
        return detail::record_indices(
            list, format,
            list.hold_range(buffer, BufferUsage::index, offset, whole_buffer, backend::index_size(format)));
    });
}

void RenderPass::set_index_data(Bytes data, IndexFormat format) {
    detail::record_in_pass(*this, "set_index_data", [&](detail::Recorder& list) {
        return detail::record_indices(list, format, list.keep_data(data));
    });
}

void RenderPass::draw(const Draw& arguments) {
    detail::record_in_pass(*this, "draw", [&](detail::Recorder& list) {
        return detail::record_draw(
            list, false,
            {arguments.vertex_count, arguments.instance_count, arguments.first_vertex, 0, arguments.first_instance});
    });
}

void RenderPass::draw_indexed(const DrawIndexed& arguments) {
    detail::record_in_pass(*this, "draw_indexed",
                           [&](detail::Recorder& list) { return detail::record_draw(list, true, arguments); });
}

void RenderPass::draw_indirect(const Buffer& arguments, std::uint64_t offset, std::uint32_t count) {
    detail::record_in_pass(*this, "draw_indirect", [&](detail::Recorder& list) {
        return detail::record_indirect(list, false, arguments, offset, count);
    });
}

void RenderPass::draw_indexed_indirect(const Buffer& arguments, std::uint64_t offset, std::uint32_t count) {
    detail::record_in_pass(*this, "draw_indexed_indirect", [&](detail::Recorder& list) {
        return detail::record_indirect(list, true, arguments, offset, count);
    });
}

void RenderPass::draw_indirect_count(const Buffer& arguments, std::uint64_t offset, const Buffer& count,
                                     std::uint64_t count_offset, std::uint32_t max_count) {
    detail::record_in_pass(*this, "draw_indirect_count", [&](detail::Recorder& list) {
        return detail::record_indirect(list, false, arguments, offset, max_count, {&count, count_offset});
    });
}

void RenderPass::draw_indexed_indirect_count(const Buffer& arguments, std::uint64_t offset, const Buffer& count,
                                             std::uint64_t count_offset, std::uint32_t max_count) {
    detail::record_in_pass(*this, "draw_indexed_indirect_count", [&](detail::Recorder& list) {
        return detail::record_indirect(list, true, arguments, offset, max_count, {&count, count_offset});
    });
}

} // namespace clipwise
