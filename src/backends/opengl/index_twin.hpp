// In WebGL a buffer holds either indices or other data, and nothing is copied between the two kinds. So there a buffer
// with index usage is of the second kind, and has a twin of the first, which follows it through the CPU's memory.
#pragma once

#include "backends/opengl/driver.hpp"

#include <span>
#include <vector>

namespace clipwise::backend::opengl {

/// A function that fails tells the driver why.
class IndexTwin {
public:
    /// The buffer starts with `data`, and the rest is zero.
    IndexTwin(Driver& driver, std::uint64_t size, std::span<const std::byte> data);

    /// Follows a write from the CPU.
    void write(Driver& driver, std::uint64_t offset, std::span<const std::byte> data);
    /// Follows a write from the GPU.
    void outdate() { outdated_ = true; }
    /// Comes before those below. If the GPU has written to the buffer, this waits for it.
    void catch_up(Driver& driver, GLuint buffer);

    [[nodiscard]] GLuint name() const { return name_.get(); }
    [[nodiscard]] std::span<const std::byte> bytes() const { return bytes_; }
    /// Whether it may hold a 16-bit index of 0xFFFF, at which WebGL restarts even a list of primitives.
    [[nodiscard]] bool may_restart() const { return may_restart_; }

private:
    void upload(Driver& driver, std::size_t offset, std::size_t size);

    std::vector<std::byte> bytes_;
    Name name_;
    bool outdated_ = false;
    bool may_restart_ = false;
};

} // namespace clipwise::backend::opengl
