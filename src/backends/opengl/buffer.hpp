// Buffers. A function that fails tells the driver why.
#pragma once

#include "backends/opengl/driver.hpp"

#include <map>
#include <span>

namespace clipwise::backend::opengl {

class GlBuffer final : public Buffer {
public:
    GlBuffer(Driver& driver, BufferInfo description, std::span<const std::byte> data);

    /// See Name::hand_to().
    void hand_to(Driver& driver) {
        gl_ = &driver.gl;
        name_.hand_to(driver);
    }

    [[nodiscard]] GLuint name() const { return name_.get(); }
    /// A place in it, once these accesses may follow what shaders have stored.
    [[nodiscard]] BufferOffset at(std::uint64_t offset, GLbitfield accesses = GL_BUFFER_UPDATE_BARRIER_BIT) {
        stores.prepare(*gl_, accesses);
        return {name(), offset};
    }

    /// A buffer texture over a range. Making it takes the unit.
    [[nodiscard]] BoundTexture texels(Driver& driver, const TexelRange& range, GLuint unit);
    /// Drops those textures if there are too many. Not while a program's bindings are being made.
    void trim_texels();

    StoreTracker stores;

private:
    const Gl* gl_;
    Name name_;
    std::map<TexelRange, Name> textures_;
};

[[nodiscard]] inline GlBuffer& native(Buffer& buffer) {
    return static_cast<GlBuffer&>(buffer);
}

/// A buffer of this size and use, with `data` or unknown contents; empty on failure.
[[nodiscard]] Name allocate_buffer(Driver& driver, std::uint64_t size, GLenum usage, const void* data = nullptr);

void write_buffer(Driver& driver, BufferOffset to, std::span<const std::byte> data);
void read_buffer(Driver& driver, BufferOffset from, std::span<std::byte> out);
void copy_buffer(Driver& driver, BufferOffset from, BufferOffset to, std::uint64_t size);
/// Whole words.
void fill_buffer(Driver& driver, BufferOffset to, std::uint64_t size, std::uint32_t word);

/// A range of a buffer in the CPU's reach, while this lives. Only one at a time.
class Mapping {
public:
    Mapping(Driver& driver, BufferOffset start, std::uint64_t size, GLbitfield access);
    Mapping(const Mapping&) = delete;
    Mapping& operator=(const Mapping&) = delete;
    ~Mapping();

    /// Null on failure.
    [[nodiscard]] std::byte* data() const { return data_; }

private:
    Driver& driver_;
    GLuint buffer_;
    std::byte* data_ = nullptr;
};

/// A buffer that the GPU fills and reads for the backend's own ends, and that grows as needed.
class ScratchBuffer {
public:
    /// Its name, or 0 on failure.
    [[nodiscard]] GLuint fit(Driver& driver, std::uint64_t size);

private:
    Name name_;
    std::uint64_t size_ = 0;
};

} // namespace clipwise::backend::opengl
