#include "backends/opengl/buffer.hpp"

#include <cstring>
#include <vector>

namespace clipwise::backend::opengl {

GlBuffer::GlBuffer(Driver& driver, BufferInfo description, std::span<const std::byte> data)
    : Buffer(std::move(description)), gl_(&driver.gl) {
    const auto size = round_up<std::uint64_t>(info.size, 16);
    const bool complete = data.size() == size;
    const GLenum usage = data.empty() || has(info.usage, BufferUsage::uniform) ? GL_DYNAMIC_DRAW : GL_STATIC_DRAW;
    name_ = allocate_buffer(driver, size, usage, complete ? data.data() : nullptr);
    if (!name_) {
        return;
    }
    driver.debug.label(GL_BUFFER, name(), info.name);
    if (driver.features.webgl && has(info.usage, BufferUsage::index)) {
        twin_ = std::make_unique<IndexTwin>(driver, size, data);
    }
    if (complete) {
        return;
    }
    // WebGL zeroes a new buffer itself.
    if (driver.features.webgl) {
        write_buffer(driver, {name()}, data);
        return;
    }
    const Mapping mapping(driver, {name()}, size, GL_MAP_WRITE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT);
    if (mapping.data() != nullptr) {
        std::memset(std::ranges::copy(data, mapping.data()).out, 0, host_size(size) - data.size());
    }
}

void GlBuffer::write(Driver& driver, std::uint64_t offset, std::span<const std::byte> data) {
    write_buffer(driver, at(offset), data);
    if (twin_ != nullptr) {
        twin_->write(driver, offset, data);
    }
}

BoundTexture GlBuffer::texels(Driver& driver, const TexelRange& range, GLuint unit) {
    Name& texture = textures_[range];
    if (!texture) {
        Name made(driver, Name::Kind::texture);
        if (made) {
            driver.state.bind_texture(unit, {made.get(), GL_TEXTURE_BUFFER});
            driver.gl.TexBufferRange(GL_TEXTURE_BUFFER, to_gl(range.format).internal, name(), gl_size(range.offset),
                                     gl_size(range.size));
        }
        texture = driver.poll() ? std::move(made) : Name();
    }
    return {texture.get(), GL_TEXTURE_BUFFER};
}

void GlBuffer::trim_texels() {
    if (textures_.size() >= max_texel_ranges) {
        textures_.clear();
    }
}

Name allocate_buffer(Driver& driver, std::uint64_t size, GLenum usage, const void* data, Contents contents) {
    Name name(driver, Name::Kind::buffer);
    if (name && contents == Contents::indices) {
        driver.vertex_arrays.claim_for_indices(name.get());
    }
    if (name) {
        driver.state.bind_buffer(GL_COPY_WRITE_BUFFER, name.get());
        driver.gl.BufferData(GL_COPY_WRITE_BUFFER, gl_size(size), data, usage);
    }
    return driver.poll() ? std::move(name) : Name();
}

void write_buffer(Driver& driver, BufferOffset to, std::span<const std::byte> data) {
    if (data.empty()) {
        return;
    }
    driver.state.bind_buffer(GL_COPY_WRITE_BUFFER, to.buffer);
    driver.gl.BufferSubData(GL_COPY_WRITE_BUFFER, gl_size(to.offset), gl_size(data.size()), data.data());
}

void read_buffer(Driver& driver, BufferOffset from, std::span<std::byte> out) {
    if (driver.gl.MapBufferRange == nullptr) {
        driver.state.bind_buffer(GL_COPY_READ_BUFFER, from.buffer);
        driver.gl.GetBufferSubData(GL_COPY_READ_BUFFER, gl_size(from.offset), gl_size(out.size()), out.data());
        return;
    }
    const Mapping mapping(driver, from, out.size(), GL_MAP_READ_BIT);
    if (mapping.data() != nullptr) {
        std::memcpy(out.data(), mapping.data(), out.size());
    }
}

void copy_buffer(Driver& driver, BufferOffset from, BufferOffset to, std::uint64_t size) {
    driver.state.bind_buffer(GL_COPY_READ_BUFFER, from.buffer);
    driver.state.bind_buffer(GL_COPY_WRITE_BUFFER, to.buffer);
    driver.gl.CopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, gl_size(from.offset), gl_size(to.offset),
                                gl_size(size));
}

void fill_buffer(Driver& driver, BufferOffset to, std::uint64_t size, std::uint32_t word) {
    if (driver.gl.ClearBufferSubData != nullptr) {
        driver.state.bind_buffer(GL_COPY_WRITE_BUFFER, to.buffer);
        driver.gl.ClearBufferSubData(GL_COPY_WRITE_BUFFER, GL_R32UI, gl_size(to.offset), gl_size(size), GL_RED_INTEGER,
                                     GL_UNSIGNED_INT, &word);
        return;
    }
    // The start is written, and each copy doubles what is filled.
    const std::vector<std::uint32_t> start(std::min<std::size_t>(host_size(size / 4), 4096), word);
    write_buffer(driver, to, std::as_bytes(std::span(start)));
    for (std::uint64_t filled = start.size() * 4; filled < size; filled *= 2) {
        copy_buffer(driver, to, {to.buffer, to.offset + filled}, std::min(filled, size - filled));
    }
}

Mapping::Mapping(Driver& driver, BufferOffset start, std::uint64_t size, GLbitfield access)
    : driver_(driver), buffer_(start.buffer) {
    if (driver.features.forgets_read_buffers && (access & GL_MAP_READ_BIT) != 0) {
        driver.state.rebind_blocks(buffer_);
    }
    driver.state.bind_buffer(GL_COPY_READ_BUFFER, buffer_);
    data_ = static_cast<std::byte*>(
        driver.gl.MapBufferRange(GL_COPY_READ_BUFFER, gl_size(start.offset), gl_size(size), access));
    if (data_ == nullptr && driver.poll()) {
        driver.report({ErrorCode::out_of_memory, "OpenGL could not map a buffer"});
    }
}

Mapping::~Mapping() {
    if (data_ != nullptr) {
        driver_.state.bind_buffer(GL_COPY_READ_BUFFER, buffer_);
        if (driver_.gl.UnmapBuffer(GL_COPY_READ_BUFFER) == GL_FALSE) {
            driver_.report({ErrorCode::device_lost, "OpenGL lost a buffer"});
        }
    }
}

GLuint ScratchBuffer::fit(Driver& driver, std::uint64_t size) {
    if (size > size_) {
        name_ = allocate_buffer(driver, size, GL_STREAM_COPY);
        size_ = name_ ? size : 0;
    }
    return name_.get();
}

} // namespace clipwise::backend::opengl
