#include "backends/opengl/draws.hpp"

#include "backends/formats.hpp"

#include <cstring>

namespace clipwise::backend::opengl {
namespace {

constexpr std::uint32_t restart_index = 0xFFFFFFFF;

// Calls `emit` for each triangle in Vulkan's order, which has the provoking vertex first.
template <class IndexAt, class Emit>
void for_each_triangle(bool strip, std::uint32_t count, IndexAt index_at, Emit emit) {
    if (!strip) {
        for (std::uint32_t at = 0; count - at >= 3; at += 3) {
            emit(index_at(at), index_at(at + 1), index_at(at + 2));
        }
        return;
    }
    for (std::uint32_t at = 0, length = 0; at < count; ++at) {
        length = index_at(at) == restart_index ? 0 : length + 1;
        if (length >= 3) {
            // Every other triangle swaps two vertices, to keep the winding.
            const std::uint32_t in_order = length % 2;
            emit(index_at(at - 2), index_at(at - in_order), index_at(at - 1 + in_order));
        }
    }
}

DrawIndexed as_indexed(const Draw& draw) {
    return {draw.vertex_count, draw.instance_count, draw.first_vertex, 0, draw.first_instance};
}

constexpr std::size_t record_size(bool indexed) {
    return indexed ? sizeof(DrawIndexed) : sizeof(Draw);
}

} // namespace

void Draws::select(GlPipeline& pipeline) {
    pipeline_ = &pipeline;
    program_ = &pipeline.program;
    mode_ = pipeline.mode;
    const Features& features = driver_.features;
    names_restart_index_ = pipeline.fixed.restart && features.restart_switch == GL_PRIMITIVE_RESTART;
    needs_stand_ins_ = !features.base_vertex || !features.base_instance || features.webgl || names_restart_index_ ||
                       pipeline.turns_triangles || program_->bases >= 0 || program_->base_vertex >= 0;
}

void Draws::prepare() {
    if (program_->vertex_array == nullptr && !pipeline_->add_vertex_array()) {
        return;
    }
    driver_.vertex_arrays.bind(*program_->vertex_array);
    bind_streams(0, 0);
    if (indices_ != nullptr) {
        const BufferOffset start = locate_indices();
        driver_.vertex_arrays.set_indices(*program_->vertex_array, start.buffer);
        first_index_byte_ = start.offset;
        index_size_ = index_size(indices_->format);
        index_type_ = indices_->format == IndexFormat::uint16 ? GL_UNSIGNED_SHORT : GL_UNSIGNED_INT;
    }
    set_bases({});
}

BufferOffset Draws::locate_indices() {
    if (!driver_.features.webgl) {
        return data_.locate(indices_->buffer, indices_->offset);
    }
    // A list's own data is in a buffer that cannot hold indices, and as 32 bits 0xFFFF does not restart.
    const IndexTwin* const twin = indices_->buffer != nullptr ? &native(*indices_->buffer).twin(driver_) : nullptr;
    rewrites_indices_ = twin == nullptr ||
                        (twin->may_restart() && indices_->format == IndexFormat::uint16 && !pipeline_->fixed.restart);
    return rewrites_indices_ ? BufferOffset{} : BufferOffset{twin->name(), indices_->offset};
}

// Starting the streams later stands in for a base vertex or a base instance.
void Draws::bind_streams(std::int64_t first_vertex, std::uint32_t first_instance) {
    VertexArray& array = *program_->vertex_array;
    for (const VertexArray::Stream& stream : array.streams) {
        BufferOffset start = merged_data_;
        if (stream.index != merge_stream) {
            start = data_.locate(vertices_[stream.index]->buffer, vertices_[stream.index]->offset);
        }
        start.offset +=
            static_cast<std::uint64_t>((stream.per_instance ? first_instance : first_vertex) * stream.stride);
        driver_.vertex_arrays.set_stream(array, stream, start);
    }
}

void Draws::set_bases(std::array<GLint, 2> bases) {
    if (program_->bases >= 0 && program_->bases_value != bases) {
        program_->bases_value = bases;
        gl_.Uniform2iv(program_->bases, 1, bases.data());
    }
}

void Draws::set_draw_index(std::uint32_t index) const {
    if (const GLint value = gl_int(index); program_->draw_index >= 0) {
        gl_.Uniform1iv(program_->draw_index, 1, &value);
    }
}

std::uint64_t Draws::start_of(bool indexed, const DrawIndexed& draw) const {
    return indexed ? first_index_byte_ + std::uint64_t{draw.first_index} * index_size_ : draw.first_index;
}

bool Draws::draw(bool indexed, const DrawIndexed& draw) {
    if (needs_stand_ins_) {
        return draw_with_stand_ins(indexed, draw);
    }
    issue(indexed ? index_type_ : GL_NONE, start_of(indexed, draw), draw);
    return true;
}

bool Draws::draw_with_stand_ins(bool indexed, const DrawIndexed& draw) {
    const Features& features = driver_.features;
    DrawIndexed left = draw; // What is left for the driver to do.
    GLenum index_type = indexed ? index_type_ : GL_NONE;
    std::uint64_t start = start_of(indexed, draw);

    // A stream cannot start before its buffer, so a negative base goes into the indices.
    const bool rewritten =
        pipeline_->turns_triangles || (indexed && rewrites_indices_) || (!features.base_vertex && draw.base_vertex < 0);
    if (rewritten) {
        const BufferOffset indices = rewrite_indices(indexed, left);
        driver_.vertex_arrays.set_indices(*program_->vertex_array, indices.buffer);
        index_type = GL_UNSIGNED_INT;
        start = indices.offset;
    }
    const std::int32_t first_vertex = features.base_vertex ? 0 : std::exchange(left.base_vertex, 0);
    const std::uint32_t first_instance = features.base_instance ? 0 : std::exchange(left.first_instance, 0);
    if (first_vertex != 0 || first_instance != 0) {
        bind_streams(first_vertex, first_instance);
    }
    set_bases({first_vertex, program_->needs_first_instance ? gl_int(draw.first_instance) : 0});
    if (const GLint base = indexed ? draw.base_vertex : gl_int(draw.first_index);
        program_->base_vertex >= 0 && std::exchange(program_->base_vertex_value, base) != base) {
        gl_.Uniform1iv(program_->base_vertex, 1, &base);
    }
    if (names_restart_index_) {
        driver_.state.set_restart_index(index_type == GL_UNSIGNED_SHORT ? 0xFFFF : restart_index);
    }
    issue(index_type, start, left);
    return !rewritten && first_vertex == 0 && first_instance == 0 && program_->bases_value == std::array<GLint, 2>{};
}

void Draws::issue(GLenum index_type, std::uint64_t start, const DrawIndexed& draw) const {
    if (driver_.failed() || draw.index_count == 0) {
        return;
    }
    const GLenum mode = pipeline_->turns_triangles ? GL_TRIANGLES : mode_;
    const GLsizei count = gl_int(draw.index_count);
    const GLsizei instances = gl_int(draw.instance_count);
    if (index_type == GL_NONE) {
        if (draw.first_instance != 0) {
            gl_.DrawArraysInstancedBaseInstance(mode, gl_int(start), count, instances, draw.first_instance);
        } else if (instances != 1) {
            gl_.DrawArraysInstanced(mode, gl_int(start), count, instances);
        } else {
            gl_.DrawArrays(mode, gl_int(start), count);
        }
    } else if (draw.first_instance != 0) {
        gl_.DrawElementsInstancedBaseVertexBaseInstance(mode, count, index_type, gl_pointer(start), instances,
                                                        draw.base_vertex, draw.first_instance);
    } else if (draw.base_vertex != 0) {
        gl_.DrawElementsInstancedBaseVertex(mode, count, index_type, gl_pointer(start), instances, draw.base_vertex);
    } else if (instances != 1) {
        gl_.DrawElementsInstanced(mode, count, index_type, gl_pointer(start), instances);
    } else {
        gl_.DrawElements(mode, count, index_type, gl_pointer(start));
    }
}

// Writes 32-bit indices that include the base vertex, and changes `draw` to suit them.
BufferOffset Draws::rewrite_indices(bool indexed, DrawIndexed& draw) {
    const bool strip = pipeline_->fixed.restart;
    const std::uint32_t count = std::exchange(draw.index_count, 0);
    const std::uint64_t most = std::uint64_t{count} * (pipeline_->turns_triangles && strip ? 3 : 1);
    const std::span<std::byte> room = index_stream_.reserve(most * sizeof(std::uint32_t));
    if (room.empty() || (indexed && !load_indices({count, 0, draw.first_index, draw.base_vertex}))) {
        return {};
    }
    const auto index_at = [&](std::uint32_t at) { return indexed ? scratch_.host_indices[at] : draw.first_index + at; };
    const auto append = [&](std::uint32_t index) {
        std::memcpy(&room[draw.index_count++ * sizeof(index)], &index, sizeof(index));
    };
    if (pipeline_->turns_triangles) {
        for_each_triangle(strip, count, index_at, [&](std::uint32_t first, std::uint32_t second, std::uint32_t third) {
            append(second);
            append(third);
            append(first);
        });
    } else {
        std::ranges::for_each(scratch_.host_indices, append);
    }
    draw.base_vertex = 0;
    return index_stream_.commit(draw.index_count * sizeof(std::uint32_t));
}

bool Draws::load_indices(const DrawIndexed& draw) {
    // Only an indirect draw can reach past the end. It draws nothing.
    if ((std::uint64_t{draw.first_index} + draw.index_count) * index_size_ > index_bytes()) {
        return false;
    }
    std::vector<std::uint32_t>& indices = scratch_.host_indices;
    indices.resize(draw.index_count);
    const auto bytes = std::as_writable_bytes(std::span(indices)).first(indices.size() * index_size_);
    read_indices(indices_->offset + std::uint64_t{draw.first_index} * index_size_, bytes);
    const bool narrow = indices_->format == IndexFormat::uint16;
    // From the end, so that narrow indices can widen in place.
    for (std::size_t at = indices.size(); at-- > 0;) {
        std::uint16_t half = 0;
        std::memcpy(&half, &bytes[at * sizeof(half)], sizeof(half));
        const std::uint32_t index = narrow ? half : indices[at];
        const bool restarts = pipeline_->fixed.restart && index == (narrow ? 0xFFFF : restart_index);
        indices[at] = restarts ? restart_index : index + static_cast<std::uint32_t>(draw.base_vertex);
    }
    return !driver_.failed();
}

std::uint64_t Draws::index_bytes() const {
    return (indices_->buffer != nullptr ? indices_->buffer->info.size : data_.bytes().size()) - indices_->offset;
}

void Draws::read_indices(std::uint64_t offset, std::span<std::byte> out) {
    if (Buffer* const buffer = indices_->buffer; buffer != nullptr && driver_.features.webgl) {
        std::ranges::copy(native(*buffer).twin(driver_).bytes().subspan(host_size(offset), out.size()), out.begin());
    } else {
        read(buffer, offset, out);
    }
}

void Draws::read(Buffer* buffer, std::uint64_t offset, std::span<std::byte> out) {
    if (buffer != nullptr) {
        read_buffer(driver_, native(*buffer).at(offset), out);
    } else {
        std::ranges::copy(data_.bytes().subspan(host_size(offset), out.size()), out.begin());
    }
}

bool Draws::driver_can_draw_indirect() const {
    return driver_.features.base_instance && !program_->needs_first_instance && program_->base_vertex < 0 &&
           !pipeline_->turns_triangles;
}

bool Draws::driver_can_multi_draw() const {
    return driver_.features.multi_draw && (program_->draw_index < 0 || driver_.features.draw_parameters);
}

// This waits for the GPU if it is still writing the count.
void Draws::settle_count(command::DrawIndirect& command) {
    std::uint32_t count = 0;
    read(std::exchange(command.count_buffer, nullptr), command.count_offset,
         std::as_writable_bytes(std::span(&count, 1)));
    command.count = std::min(command.count, count);
}

bool Draws::draw_indirect(command::DrawIndirect command) {
    if (command.count_buffer != nullptr &&
        (gl_.MultiDrawArraysIndirectCount == nullptr || driver_.features.keeps_count_buffers ||
         !driver_can_multi_draw() || !driver_can_draw_indirect())) {
        settle_count(command);
    }
    if (!driver_can_draw_indirect()) {
        draw_records_on_host(command);
        return false;
    }
    // OpenGL counts an indirect draw's indices from the start of their buffer.
    const bool moves_indices = command.indexed && first_index_byte_ != 0;
    if (moves_indices) {
        const BufferOffset moved{scratch_.indices.fit(driver_, index_bytes())};
        if (moved.buffer == 0) {
            return false;
        }
        Buffer* buffer = indices_->buffer;
        copy_buffer(driver_,
                    buffer != nullptr ? native(*buffer).at(indices_->offset) : data_.locate(buffer, indices_->offset),
                    moved, index_bytes());
        driver_.vertex_arrays.bind(*program_->vertex_array);
        driver_.vertex_arrays.set_indices(*program_->vertex_array, moved.buffer);
    }
    issue_indirect(command.indexed, data_.locate(command.buffer, command.offset), command.count,
                   command.count_buffer != nullptr ? data_.locate(command.count_buffer, command.count_offset)
                                                   : BufferOffset{});
    return !moves_indices;
}

void Draws::issue_indirect(bool indexed, BufferOffset records, std::uint32_t count, BufferOffset counter) const {
    if (driver_.failed() || count == 0) {
        return;
    }
    driver_.state.bind_buffer(GL_DRAW_INDIRECT_BUFFER, records.buffer);
    if (counter.buffer != 0) {
        gl_.BindBuffer(GL_PARAMETER_BUFFER, counter.buffer);
        if (indexed) {
            gl_.MultiDrawElementsIndirectCount(mode_, index_type_, gl_pointer(records.offset), gl_size(counter.offset),
                                               gl_int(count), 0);
        } else {
            gl_.MultiDrawArraysIndirectCount(mode_, gl_pointer(records.offset), gl_size(counter.offset), gl_int(count),
                                             0);
        }
        gl_.BindBuffer(GL_PARAMETER_BUFFER, 0);
    } else if (driver_can_multi_draw() && indexed) {
        gl_.MultiDrawElementsIndirect(mode_, index_type_, gl_pointer(records.offset), gl_int(count), 0);
    } else if (driver_can_multi_draw()) {
        gl_.MultiDrawArraysIndirect(mode_, gl_pointer(records.offset), gl_int(count), 0);
    } else {
        for (std::uint32_t index = 0; index < count; ++index, records.offset += record_size(indexed)) {
            set_draw_index(index);
            if (indexed) {
                gl_.DrawElementsIndirect(mode_, index_type_, gl_pointer(records.offset));
            } else {
                gl_.DrawArraysIndirect(mode_, gl_pointer(records.offset));
            }
        }
        set_draw_index(0);
    }
}

// This waits for the GPU if it is still writing the records.
void Draws::draw_records_on_host(const command::DrawIndirect& command) {
    constexpr std::uint32_t batch = 256;
    const std::size_t stride = record_size(command.indexed);
    std::array<std::byte, batch * sizeof(DrawIndexed)> records;
    for (std::uint32_t index = 0; index < command.count; ++index) {
        if (index % batch == 0) {
            read(command.buffer, command.offset + index * stride,
                 std::span(records).first(std::min(batch, command.count - index) * stride));
        }
        if (driver_.failed()) {
            break;
        }
        set_draw_index(index);
        DrawIndexed record;
        Draw unindexed;
        std::memcpy(command.indexed ? static_cast<void*>(&record) : &unindexed, &records[index % batch * stride],
                    stride);
        record = command.indexed ? record : as_indexed(unindexed);
        if (record.index_count != 0 && record.instance_count != 0 && !draw(command.indexed, record)) {
            prepare();
        }
    }
    set_draw_index(0);
}

void Draws::draw_merged(const MergedDraws& draws) {
    if (draws.ranges.size() == 1 || !driver_can_draw_indirect()) {
        for (const DrawIndexed& range : draws.ranges) {
            if (!draw(draws.indexed, range)) {
                prepare();
            }
        }
        return;
    }
    const std::size_t stride = record_size(draws.indexed);
    const std::span<std::byte> room = stream_.reserve(draws.ranges.size() * stride);
    if (room.empty()) {
        return;
    }
    std::byte* out = room.data();
    const auto skipped = static_cast<std::uint32_t>(draws.indexed ? first_index_byte_ / index_size_ : 0);
    for (DrawIndexed range : draws.ranges) {
        if (draws.indexed) {
            range.first_index += skipped;
            std::memcpy(out, &range, sizeof(range));
        } else {
            const Draw unindexed{range.index_count, range.instance_count, range.first_index, range.first_instance};
            std::memcpy(out, &unindexed, sizeof(unindexed));
        }
        out += stride;
    }
    issue_indirect(draws.indexed, stream_.commit(draws.ranges.size() * stride),
                   static_cast<std::uint32_t>(draws.ranges.size()));
}

} // namespace clipwise::backend::opengl
