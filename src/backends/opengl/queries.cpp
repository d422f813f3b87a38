#include "backends/opengl/queries.hpp"

#include "backends/opengl/fence.hpp"

namespace clipwise::backend::opengl {
namespace {

GLenum query_target(bool exact) {
    return exact ? GL_SAMPLES_PASSED : GL_ANY_SAMPLES_PASSED;
}

} // namespace

GlQueryPool::GlQueryPool(Driver& driver, std::uint32_t count) : driver_(driver) {
    names_.reserve(count);
    while (names_.size() < count && !driver.failed()) {
        names_.emplace_back(driver, Name::Kind::query);
    }
}

void GlQueryPool::begin(std::uint32_t index, bool exact) const {
    driver_.gl.BeginQuery(query_target(exact), names_[index].get());
}

void GlQueryPool::end(bool exact) const {
    driver_.gl.EndQuery(query_target(exact));
}

bool GlQueryPool::ready() {
    for (; available_ < names_.size(); ++available_) {
        GLuint available = GL_FALSE;
        driver_.gl.GetQueryObjectuiv(names_[available_].get(), GL_QUERY_RESULT_AVAILABLE, &available);
        if (available == GL_FALSE) {
            return !driver_.poll();
        }
    }
    return true;
}

void GlQueryPool::wait() {
    wait_for_gpu(driver_);
    while (driver_.features.webgl && !ready()) {
        if (!driver_.context.let_browser_run()) {
            driver_.report({ErrorCode::invalid_state,
                            "WebGL gives a query's result only between frames, and this call cannot wait for one: use "
                            "Device::read_async, and get the result in a frame in which it is ready"});
        }
    }
}

Result<void> GlQueryPool::read(std::span<std::uint64_t> counts) {
    if (!ready()) {
        wait();
    }
    for (std::size_t index = 0; index < names_.size() && !driver_.failed(); ++index) {
        GLuint any = 0;
        GLuint64 samples = 0;
        if (driver_.features.es) {
            driver_.gl.GetQueryObjectuiv(names_[index].get(), GL_QUERY_RESULT, &any);
        } else {
            driver_.gl.GetQueryObjectui64v(names_[index].get(), GL_QUERY_RESULT, &samples);
        }
        counts[index] = any + samples;
    }
    return driver_.finish();
}

} // namespace clipwise::backend::opengl
