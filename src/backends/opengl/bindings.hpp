// What a list has bound to its slots, and how that reaches OpenGL's binding points.
#pragma once

#include "backends/opengl/pipeline.hpp"
#include "backends/opengl/sampler.hpp"
#include "backends/opengl/stream.hpp"
#include "backends/opengl/texture.hpp"

namespace clipwise::backend::opengl {

/// A list's transient data, which goes to the GPU when something is first bound from it.
class ListData {
public:
    ListData(Stream& stream, std::span<const std::byte> bytes) : stream_(stream), bytes_(bytes) {}

    [[nodiscard]] std::span<const std::byte> bytes() const { return bytes_; }

    /// A place in a command's buffer. The result's buffer is 0 on failure, which the driver has then been told.
    [[nodiscard]] BufferOffset locate(Buffer* buffer, std::uint64_t offset) {
        if (buffer != nullptr) {
            return {native(*buffer).name(), offset};
        }
        if (start_.buffer == 0) {
            start_ = stream_.push(bytes_);
        }
        return {start_.buffer, start_.offset + offset};
    }

private:
    Stream& stream_;
    std::span<const std::byte> bytes_;
    BufferOffset start_;
};

class Bindings {
public:
    Bindings(Driver& driver, ListData& data) : driver_(driver), state_(driver.state), data_(data) {}

    void set(const command::BindBuffer& command) { buffers_[command.slot] = &command; }
    void set(const command::BindTexture& command) { textures_[command.slot] = &command; }
    void set(const command::BindTexels& command) {
        native(*command.buffer).trim_texels();
        texels_[command.slot] = &command;
    }

    /// Binds all that a program needs. The driver hears only of what has changed.
    void apply(const GlProgram& program);

private:
    [[nodiscard]] BoundImage image_at(const BindingPoints::ImageUnit& unit);
    void apply_blocks(BlockKind kind, std::span<const std::uint32_t> slots);

    Driver& driver_;
    State& state_;
    ListData& data_;
    std::array<const command::BindBuffer*, slot_count> buffers_{};
    std::array<const command::BindTexture*, slot_count> textures_{};
    std::array<const command::BindTexels*, slot_count> texels_{};
};

} // namespace clipwise::backend::opengl
