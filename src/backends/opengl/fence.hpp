// A point in the context's work that the CPU can wait for.
#pragma once

#include "backends/opengl/driver.hpp"

namespace clipwise::backend::opengl {

/// One that was never placed has passed.
class Fence {
public:
    Fence() = default;
    Fence(const Fence&) = delete;
    Fence& operator=(const Fence&) = delete;
    ~Fence() { drop(); }

    /// Places it after all earlier calls, and starts the GPU on those.
    void place(Driver& driver);
    /// The same, for one that only keeps the CPU from running ahead or from overwriting what the GPU reads. WebGL sees
    /// to both itself, so there it passes at once.
    void place_to_pace(Driver& driver);
    /// True too if the wait failed, which the driver has then been told.
    [[nodiscard]] bool passed() { return passed_within(0); }
    /// Returns when it has passed or the context is lost.
    void wait();

private:
    bool passed_within(GLuint64 nanoseconds);
    void drop();

    Driver* driver_ = nullptr;
    GLsync sync_ = nullptr;
    std::uint64_t finishes_ = 0; // The driver's, when it was placed.
};

/// Waits for all earlier calls.
void wait_for_gpu(Driver& driver);

} // namespace clipwise::backend::opengl
