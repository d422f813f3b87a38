// Vertex input and draw calls, with stand-ins for the kinds of draw that a driver lacks.
#pragma once

#include "backends/merge.hpp"
#include "backends/opengl/bindings.hpp"

namespace clipwise::backend::opengl {

/// Memory that lasts from list to list.
struct DrawScratch {
    ScratchBuffer indices;
    std::vector<std::uint32_t> host_indices;
};

/// A draw of either kind is a DrawIndexed here: without indices, its first two counts are of vertices.
/// A function that fails tells the driver why.
class Draws {
public:
    Draws(Driver& driver, Stream& stream, Stream& index_stream, ListData& data, DrawScratch& scratch)
        : gl_(driver.gl), driver_(driver), stream_(stream), index_stream_(index_stream), data_(data),
          scratch_(scratch) {}

    void select(GlPipeline& pipeline);
    void set(const command::SetVertices& command) { vertices_[command.stream] = &command; }
    void set(const command::SetIndices& command) { indices_ = &command; }
    void set_merged_data(BufferOffset start) { merged_data_ = start; }
    void end_pass() { indices_ = nullptr; }

    /// Binds the vertex input.
    void prepare();

    /// These follow prepare(), and say whether it still holds.
    bool draw(bool indexed, const DrawIndexed& draw);
    bool draw_indirect(command::DrawIndirect command);
    /// Follows prepare().
    void draw_merged(const MergedDraws& draws);

private:
    [[nodiscard]] BufferOffset locate_indices();
    void bind_streams(std::int64_t first_vertex, std::uint32_t first_instance);
    void set_bases(std::array<GLint, 2> bases);
    void set_draw_index(std::uint32_t index) const;
    /// The first vertex, or the first index's place in its buffer.
    [[nodiscard]] std::uint64_t start_of(bool indexed, const DrawIndexed& draw) const;
    [[nodiscard]] bool draw_with_stand_ins(bool indexed, const DrawIndexed& draw);
    void issue(GLenum index_type, std::uint64_t start, const DrawIndexed& draw) const;
    [[nodiscard]] BufferOffset rewrite_indices(bool indexed, DrawIndexed& draw);
    [[nodiscard]] bool load_indices(const DrawIndexed& draw);
    [[nodiscard]] std::uint64_t index_bytes() const;
    [[nodiscard]] bool driver_can_draw_indirect() const;
    [[nodiscard]] bool driver_can_multi_draw() const;
    /// Only with driver_can_multi_draw() and the driver's own calls for it may `counter` name a buffer.
    void issue_indirect(bool indexed, BufferOffset records, std::uint32_t count, BufferOffset counter = {}) const;
    void draw_records_on_host(const command::DrawIndirect& command);
    void settle_count(command::DrawIndirect& command);
    void read_indices(std::uint64_t offset, std::span<std::byte> out);
    void read(Buffer* buffer, std::uint64_t offset, std::span<std::byte> out);

    const Gl& gl_;
    GLenum mode_ = GL_NONE;
    GLenum index_type_ = GL_NONE;
    bool needs_stand_ins_ = false; // The driver may not take this pipeline's draws as they are.
    bool names_restart_index_ = false;
    bool rewrites_indices_ = false; // The driver cannot take them as they are.
    std::uint32_t index_size_ = 0;
    std::uint64_t first_index_byte_ = 0;
    Driver& driver_;
    Stream& stream_;
    Stream& index_stream_;
    ListData& data_;
    DrawScratch& scratch_;
    GlPipeline* pipeline_ = nullptr;
    GlProgram* program_ = nullptr;
    std::array<const command::SetVertices*, max_vertex_streams> vertices_{};
    const command::SetIndices* indices_ = nullptr;
    BufferOffset merged_data_;
};

} // namespace clipwise::backend::opengl
