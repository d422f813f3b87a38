// Vertex array objects: one for each vertex layout, which the pipelines that have it share.
#pragma once

#include "backends/opengl/state.hpp"

#include <list>

namespace clipwise::backend::opengl {

struct VertexArray {
    struct Attribute {
        GLuint location;
        GLuint stream;
        GLuint offset;
        VertexFormat format;

        friend bool operator==(const Attribute&, const Attribute&) = default;
    };
    struct Stream {
        GLuint index;
        GLsizei stride;
        bool per_instance;

        friend bool operator==(const Stream&, const Stream&) = default;
    };

    std::vector<Attribute> attributes;
    std::vector<Stream> streams; // Only those that an attribute reads.
    GLuint name = 0;
    std::uint32_t users = 0;
    std::array<BufferOffset, merge_stream + 1> bound{};
    GLuint indices = 0;
};

/// They end with the context at the latest, since contexts cannot share them.
class VertexArrays {
public:
    explicit VertexArrays(const Gl& gl) : gl_(gl) {}

    /// Null if the driver could not make one.
    [[nodiscard]] VertexArray* acquire(const PipelineInfo& pipeline);
    void release(VertexArray& array);

    void bind(const VertexArray& array) {
        if (array.name != bound_) {
            bound_ = array.name;
            gl_.BindVertexArray(array.name);
        }
    }

    /// For when something else has bound array 0.
    void forget_binding() { bound_ = 0; }

    /// These two change the bound array.
    void set_stream(VertexArray& array, const VertexArray::Stream& stream, BufferOffset start) const {
        if (array.bound[stream.index] != start) {
            array.bound[stream.index] = start;
            gl_.BindVertexBuffer != nullptr
                ? gl_.BindVertexBuffer(stream.index, start.buffer, gl_size(start.offset), stream.stride)
                : point_attributes(array, stream, start);
        }
    }
    void set_indices(VertexArray& array, GLuint buffer) const {
        if (array.indices != buffer) {
            array.indices = buffer;
            gl_.BindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffer);
        }
    }

    /// WebGL fixes what a buffer is for when it is first bound.
    void claim_for_indices(GLuint buffer) const;

    /// Takes a buffer out of every array, which would otherwise keep its memory after it is deleted.
    void forget_buffer(GLuint buffer);

private:
    void describe(const VertexArray& array) const;
    /// These two stand in for separate vertex bindings.
    void describe_each_attribute(const VertexArray& array) const;
    void point_attributes(const VertexArray& array, const VertexArray::Stream& stream, BufferOffset start) const;

    const Gl& gl_;
    std::list<VertexArray> arrays_;
    GLuint bound_ = 0;
};

} // namespace clipwise::backend::opengl
