// Buffers. A function that fails tells the driver why.
#pragma once

#include "backends/opengl/index_twin.hpp"

#include <map>
#include <memory>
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

    /// The same, for the GPU to write to.
    [[nodiscard]] BufferOffset to_write(std::uint64_t offset, GLbitfield accesses = GL_BUFFER_UPDATE_BARRIER_BIT) {
        if (twin_ != nullptr) {
            twin_->outdate();
        }
        return at(offset, accesses);
    }
    void write(Driver& driver, std::uint64_t offset, std::span<const std::byte> data);
    /// Up to date. Only a buffer of WebGL's with index usage has one.
    [[nodiscard]] const IndexTwin& twin(Driver& driver) {
        twin_->catch_up(driver, name());
        return *twin_;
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
    std::unique_ptr<IndexTwin> twin_;
};

[[nodiscard]] inline GlBuffer& native(Buffer& buffer) {
    return static_cast<GlBuffer&>(buffer);
}

/// What a buffer may hold, which only WebGL asks: see IndexTwin.
enum class Contents { any, indices };

/// A buffer of this size and use, with `data` or unknown contents; empty on failure.
[[nodiscard]] Name allocate_buffer(Driver& driver, std::uint64_t size, GLenum usage, const void* data = nullptr,
                                   Contents contents = Contents::any);

void write_buffer(Driver& driver, BufferOffset to, std::span<const std::byte> data);
void read_buffer(Driver& driver, BufferOffset from, std::span<std::byte> out);
void copy_buffer(Driver& driver, BufferOffset from, BufferOffset to, std::uint64_t size);
/// Whole words.
void fill_buffer(Driver& driver, BufferOffset to, std::uint64_t size, std::uint32_t word);

/// A range of a buffer in the CPU's reach, while this lives. Only one at a time, and not in WebGL.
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
