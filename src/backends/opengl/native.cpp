#include <clipwise/native/opengl.hpp>

#include "backends/opengl/device.hpp"
#include "device/access.hpp"

namespace clipwise::native {
namespace {

namespace opengl = backend::opengl;

template <class Value, class Work>
Result<Value> with_driver(Device& device, std::string_view call, const Work& work) {
    return detail::with_device(detail::Access::core(device), call, [&](detail::DeviceCore& core) -> Result<Value> {
        if (core.facts.backend != Backend::opengl && core.facts.backend != Backend::gles) {
            return detail::refuse(ErrorCode::unsupported, call, ": the device runs on ", name(core.facts.backend));
        }
        Result<Value> result = work(core, static_cast<opengl::GlDevice&>(core.backend()).driver());
        if (!result) {
            return detail::about(call, result.error());
        }
        return result;
    });
}

} // namespace

Result<OpenGlDevice> opengl_device(Device& device) {
    return with_driver<OpenGlDevice>(device, "opengl_device", [](detail::DeviceCore&, const opengl::Driver& driver) {
        const opengl::Context::Handles handles = driver.context.handles();
        return OpenGlDevice{handles.display, handles.context, handles.robust};
    });
}

// A context is sure to see another's changes to an object only once it binds the object again.
Result<std::uint32_t> opengl_buffer(Device& device, const Buffer& buffer) {
    const auto hand_over = [&](detail::DeviceCore& core, opengl::Driver& driver) {
        return core.check_own(detail::state_of(buffer), "buffer").and_then([&] {
            const GLuint name = opengl::native(*detail::backend_buffer(buffer)).at(0, GL_ALL_BARRIER_BITS).buffer;
            driver.forget_buffer(name);
            return driver.finish(name);
        });
    };
    return with_driver<std::uint32_t>(device, "opengl_buffer", hand_over);
}

Result<OpenGlTexture> opengl_texture(Device& device, const Texture& texture) {
    const auto hand_over = [&](detail::DeviceCore& core, opengl::Driver& driver) {
        return core.check_own(detail::state_of(texture), "texture").and_then([&] {
            opengl::GlTexture& own = opengl::native(*detail::backend_texture(texture));
            own.prepare_write(GL_ALL_BARRIER_BITS);
            own.forget_bindings();
            return driver.finish(OpenGlTexture{own.bound().name, own.bound().target, own.format().internal});
        });
    };
    return with_driver<OpenGlTexture>(device, "opengl_texture", hand_over);
}

} // namespace clipwise::native
