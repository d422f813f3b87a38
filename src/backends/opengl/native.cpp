#include <clipwise/native/opengl.hpp>

#include "backends/opengl/device.hpp"
#include "backends/opengl/wrap.hpp"
#include "device/access.hpp"
#include "device/adoption.hpp"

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

// The context is current.
bool is_es(const opengl::Context& context) {
    const auto get_string = reinterpret_cast<PFNGLGETSTRINGPROC>(context.find("glGetString"));
    const GLubyte* const version = get_string != nullptr ? get_string(GL_VERSION) : nullptr;
    return version != nullptr && std::string_view(reinterpret_cast<const char*>(version)).starts_with("OpenGL ES");
}

} // namespace

Result<Device> adopt_opengl_context(const DeviceDesc& desc) try {
    constexpr std::string_view call = "adopt_opengl_context";
    if (desc.display.system != WindowSystem::none) {
        return detail::refuse(ErrorCode::invalid_argument, call,
                              ": it takes no display, since the application presents");
    }
    Result<std::unique_ptr<opengl::Context>> context = opengl::adopt_current_context();
    if (!context) {
        return detail::about(call, context.error());
    }
    const bool es = is_es(**context);
    return detail::adopt_device(es ? Backend::gles : Backend::opengl, desc, [&](const backend::DeviceInfo& info) {
        auto driver = std::make_unique<opengl::Driver>(std::move(*context),
                                                       opengl::ContextOptions{.es = es, .lower_tier = info.lower_tier});
        return driver->open().and_then([&] { return opengl::start_device(std::move(driver), info); });
    });
} catch (...) {
    return fail(detail::current_failure());
}

Result<Texture> wrap_opengl_texture(Device& device, std::uint32_t texture, const TextureDesc& desc) {
    return with_driver<Texture>(device, "wrap_opengl_texture", [&](detail::DeviceCore& core, opengl::Driver& driver) {
        return detail::wrap_texture(core, desc, [&](backend::TextureInfo info) {
            return opengl::wrap_texture(driver, texture, std::move(info));
        });
    });
}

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
            opengl::GlBuffer& own = opengl::native(*detail::backend_buffer(buffer));
            const GLuint name = own.at(0, GL_ALL_BARRIER_BITS).buffer;
            own.stores.shared(driver.gl);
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
            own.stores.shared(driver.gl);
            own.forget_bindings();
            return driver.finish(OpenGlTexture{own.bound().name, own.bound().target, own.format().internal});
        });
    };
    return with_driver<OpenGlTexture>(device, "opengl_texture", hand_over);
}

} // namespace clipwise::native
