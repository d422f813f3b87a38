#include "backends/opengl/vertex_arrays.hpp"

#include "backends/formats.hpp"

namespace clipwise::backend::opengl {
namespace {

VertexArray layout_of(const PipelineInfo& pipeline) {
    VertexArray array;
    for (const AttributeInfo& attribute : pipeline.attributes) {
        array.attributes.push_back({attribute.location, attribute.stream, attribute.offset, attribute.format});
    }
    for (GLuint index = 0; index < pipeline.streams.size(); ++index) {
        if (std::ranges::count(pipeline.attributes, index, &AttributeInfo::stream) != 0) {
            const StreamInfo& stream = pipeline.streams[index];
            array.streams.push_back({index, gl_int(stream.stride), stream.rate == VertexRate::per_instance});
        }
    }
    return array;
}

} // namespace

VertexArray* VertexArrays::acquire(const PipelineInfo& pipeline) {
    VertexArray wanted = layout_of(pipeline);
    auto array = std::ranges::find_if(arrays_, [&](const VertexArray& other) {
        return other.attributes == wanted.attributes && other.streams == wanted.streams;
    });
    if (array == arrays_.end()) {
        array = arrays_.insert(array, std::move(wanted));
        gl_.GenVertexArrays(1, &array->name);
        if (array->name == 0) {
            arrays_.erase(array);
            return nullptr;
        }
        bind(*array);
        gl_.BindVertexBuffer != nullptr ? describe(*array) : describe_each_attribute(*array);
    }
    ++array->users;
    return &*array;
}

void VertexArrays::describe(const VertexArray& array) const {
    for (const auto& [location, stream, offset, format] : array.attributes) {
        const VertexFormatInfo& info = vertex_format_info(format);
        const auto [type, normalized] = to_gl(format);
        if (info.scalar == ScalarType::floating) {
            gl_.VertexAttribFormat(location, gl_int(info.components), type, normalized ? GL_TRUE : GL_FALSE, offset);
        } else {
            gl_.VertexAttribIFormat(location, gl_int(info.components), type, offset);
        }
        gl_.VertexAttribBinding(location, stream);
        gl_.EnableVertexAttribArray(location);
    }
    for (const VertexArray::Stream& stream : array.streams) {
        if (stream.per_instance) {
            gl_.VertexBindingDivisor(stream.index, 1);
        }
    }
}

void VertexArrays::describe_each_attribute(const VertexArray& array) const {
    for (const VertexArray::Attribute& attribute : array.attributes) {
        gl_.EnableVertexAttribArray(attribute.location);
        if (std::ranges::find(array.streams, attribute.stream, &VertexArray::Stream::index)->per_instance) {
            gl_.VertexAttribDivisor(attribute.location, 1);
        }
    }
}

void VertexArrays::point_attributes(const VertexArray& array, const VertexArray::Stream& stream,
                                    BufferOffset start) const {
    gl_.BindBuffer(GL_ARRAY_BUFFER, start.buffer);
    for (const auto& [location, read_stream, offset, format] : array.attributes) {
        if (read_stream != stream.index) {
            continue;
        }
        const VertexFormatInfo& info = vertex_format_info(format);
        const auto [type, normalized] = to_gl(format);
        const GLint size = gl_int(info.components);
        // Without a buffer, any pointer but null is an error.
        const void* const first = start.buffer != 0 ? gl_pointer(start.offset + offset) : nullptr;
        if (info.scalar == ScalarType::floating) {
            gl_.VertexAttribPointer(location, size, type, normalized ? GL_TRUE : GL_FALSE, stream.stride, first);
        } else {
            gl_.VertexAttribIPointer(location, size, type, stream.stride, first);
        }
    }
}

void VertexArrays::claim_for_indices(GLuint buffer) const {
    gl_.BindVertexArray(0);
    gl_.BindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffer);
    gl_.BindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0);
    gl_.BindVertexArray(bound_);
}

void VertexArrays::release(VertexArray& array) {
    if (--array.users == 0) {
        bound_ = bound_ == array.name ? 0 : bound_;
        gl_.DeleteVertexArrays(1, &array.name);
        arrays_.remove_if([](const VertexArray& other) { return other.users == 0; });
    }
}

void VertexArrays::forget_buffer(GLuint buffer) {
    for (VertexArray& array : arrays_) {
        for (const VertexArray::Stream& stream : array.streams) {
            if (array.bound[stream.index].buffer == buffer) {
                bind(array);
                set_stream(array, stream, {});
            }
        }
        if (array.indices == buffer) {
            bind(array);
            set_indices(array, 0);
        }
    }
}

} // namespace clipwise::backend::opengl
