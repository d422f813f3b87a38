#include "backends/opengl/fence.hpp"

namespace clipwise::backend::opengl {

void Fence::place(Driver& driver) {
    drop();
    driver_ = &driver;
    finishes_ = driver.finishes;
    sync_ = driver.gl.FenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    if (driver.made(sync_ != nullptr ? 1 : 0)) {
        driver.gl.Flush();
    } else {
        // It will read as passed, so it must have.
        driver.gl.Finish();
    }
}

void Fence::place_to_pace(Driver& driver) {
    driver.features.webgl ? driver.gl.Flush() : place(driver);
}

void Fence::wait() {
    // WebGL's fences pass only between frames, and no wait for one blocks.
    if (sync_ != nullptr && driver_->features.webgl) {
        driver_->gl.Finish();
        ++driver_->finishes;
    }
    // In steps, since not every driver wakes a waiter when the context is lost.
    constexpr GLuint64 step = 100'000'000;
    while (!passed_within(step)) {
        driver_->poll();
        if (driver_->lost()) {
            return;
        }
    }
}

bool Fence::passed_within(GLuint64 nanoseconds) {
    if (sync_ == nullptr || finishes_ != driver_->finishes) {
        drop();
        return true;
    }
    const GLenum status = driver_->gl.ClientWaitSync(sync_, 0, nanoseconds);
    if (status == GL_TIMEOUT_EXPIRED) {
        return false;
    }
    if (status == GL_WAIT_FAILED && driver_->poll()) {
        driver_->report({ErrorCode::driver_failure, "glClientWaitSync failed"});
    }
    drop();
    return true;
}

void Fence::drop() {
    if (sync_ != nullptr && driver_->context.current()) {
        driver_->gl.DeleteSync(sync_);
    }
    sync_ = nullptr;
}

void wait_for_gpu(Driver& driver) {
    Fence fence;
    fence.place(driver);
    fence.wait();
}

} // namespace clipwise::backend::opengl
