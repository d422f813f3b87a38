// The pipeline, vertices and indices of a render pass, and its draws.
#include "backends/formats.hpp"
#include "device/recorder.hpp"

#include <limits>

namespace clipwise {
namespace detail {
namespace {

// OpenGL takes counts and firsts as signed numbers.
constexpr std::uint64_t max_elements = std::numeric_limits<std::int32_t>::max();

std::string targets_text(const TargetLayout& targets) {
    std::string colors;
    for (const Format format : targets.color) {
        colors += format != Format::none ? joined(colors.empty() ? "" : ", ", format) : "";
    }
    return joined("colour {", colors, "}, depth ", targets.depth, " and ", targets.samples, " samples");
}

std::uint64_t elements_in(const BufferRange& range, const StreamLayout& layout) {
    return range.size < layout.element_size ? 0 : (range.size - layout.element_size) / layout.stride + 1;
}

std::string_view label_of(const BufferRange& range) {
    return range.buffer != nullptr ? std::string_view(range.buffer->label) : "the data";
}

// Checks all that any draw needs, and lets plain draws skip the checks until something changes.
Result<void> prepare_draw(Recorder& list, bool indexed) {
    PassState& pass = list.pass;
    if (pass.pipeline == nullptr) {
        return refuse(ErrorCode::missing_pipeline, "no pipeline is set");
    }
    if (indexed && pass.indices.size == 0) {
        return refuse(ErrorCode::missing_binding, pass.pipeline->label, " has no indices to draw: none are set");
    }
    CLIPWISE_CHECK(resolve_bindings(list, *pass.pipeline));
    std::uint64_t vertices = max_elements;
    bool every_stream_has_one = true;
    for (std::size_t index = 0; index < pass.pipeline->streams.size(); ++index) {
        const StreamLayout& layout = pass.pipeline->streams[index];
        if (pass.streams[index].size == 0) {
            return refuse(ErrorCode::missing_binding, pass.pipeline->label, " has vertex stream ", index,
                          ", which is not set");
        }
        const std::uint64_t elements = elements_in(pass.streams[index], layout);
        every_stream_has_one = every_stream_has_one && elements != 0;
        vertices = layout.rate == VertexRate::per_vertex ? std::min(vertices, elements) : vertices;
    }
    if (every_stream_has_one) {
        pass.allowed->ready_vertices = vertices;
        pass.allowed->ready_indices =
            std::min(pass.indices.size / backend::index_size(pass.index_format), max_elements);
    }
    return {};
}

Result<void> check_elements(const PassState& pass, VertexRate rate, std::uint32_t first, std::uint32_t count) {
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
    if (end > max_elements) {
        return refuse(ErrorCode::limit_exceeded, count, what, " from ", first, " run past the limit of ", max_elements);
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
    if (zero.vertex) {
        if (indexed ? draw.base_vertex != 0 : draw.first_index != 0) {
            return refuse_base(pass, indexed ? "base_vertex must be 0" : "first_vertex must be 0");
        }
        pass.changed(); // A draw that is recorded inline would escape this check.
    }
    return {};
}

Result<void> record_draw(Recorder& list, bool indexed, const DrawIndexed& draw) {
    using backend::Op;
    CLIPWISE_CHECK(prepare_draw(list, indexed));
    if (draw.index_count == 0 || draw.instance_count == 0) {
        return check_bases(list.pass, indexed, draw);
    }
    const PassState& pass = list.pass;
    // Which vertices indices reach is not known here; the drivers' robust access keeps those reads safe.
    CLIPWISE_CHECK(indexed ? check_elements(pass, VertexRate::per_vertex, 0, 1)
                           : check_elements(pass, VertexRate::per_vertex, draw.first_index, draw.index_count));
    CLIPWISE_CHECK(check_elements(pass, VertexRate::per_instance, draw.first_instance, draw.instance_count));
    if (indexed && std::uint64_t{draw.first_index} + draw.index_count > pass.allowed->ready_indices) {
        return refuse(ErrorCode::out_of_range, draw.index_count, " indices from ", draw.first_index, " run past the ",
                      pass.allowed->ready_indices, " that ", label_of(pass.indices), " holds");
    }
    CLIPWISE_CHECK(check_bases(pass, indexed, draw));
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

Result<void> record_indirect(Recorder& list, bool indexed, const Buffer& arguments, std::uint64_t offset,
                             std::uint32_t count) {
    CLIPWISE_CHECK(prepare_draw(list, indexed));
    if (const shader::ZeroBases zero = list.pass.pipeline->zero_bases; zero.vertex || zero.instance) {
        return refuse_base(list.pass, "an indirect draw could have any");
    }
    if (count == 0) {
        return list.hold(state_of(arguments), "buffer");
    }
    const std::uint64_t size = std::uint64_t{count} * (indexed ? sizeof(DrawIndexed) : sizeof(Draw));
    const Result<BufferRange> range = list.hold_range(arguments, BufferUsage::indirect, offset, size, 4);
    CLIPWISE_CHECK(range);
    list.use(range->buffer, backend::Access::indirect);
    list.commands.add(
        backend::command::DrawIndirect{backend::Op::draw_indirect, count, range->native(), offset, indexed});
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
        list.pass.changed();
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
        list.pass.changed();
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
        if (state->targets != list.pass.targets) {
            return refuse(ErrorCode::target_mismatch, state->label, " is for ", targets_text(state->targets),
                          ", but the pass has ", targets_text(list.pass.targets));
        }
        list.pass.pipeline = state;
        list.pass.changed();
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

void RenderPass::draw_checked(const Draw& arguments) {
    detail::record_in_pass(*this, "draw", [&](detail::Recorder& list) {
        return detail::record_draw(
            list, false,
            {arguments.vertex_count, arguments.instance_count, arguments.first_vertex, 0, arguments.first_instance});
    });
}

void RenderPass::draw_indexed_checked(const DrawIndexed& arguments) {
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

} // namespace clipwise
