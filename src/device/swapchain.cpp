#include "device/access.hpp"
#include "device/adapters.hpp"
#include "device/texture.hpp"

namespace clipwise {
namespace detail {
namespace {

Result<void> check_swapchain(const DeviceCore& core, const SwapchainDesc& desc) {
    if (desc.format != Format::rgba8_srgb && desc.format != Format::rgba8_unorm && desc.format != Format::bgra8_srgb &&
        desc.format != Format::bgra8_unorm) {
        return refuse(ErrorCode::unsupported,
                      "its format must be rgba8_srgb, rgba8_unorm, bgra8_srgb or bgra8_unorm, not ", desc.format);
    }
    CLIPWISE_CHECK(check_window(core.facts.window_system, desc.window));
    if (desc.depth_format != Format::none) {
        if (!format_info(desc.depth_format).depth) {
            return refuse(ErrorCode::invalid_argument, desc.depth_format, " is not a depth format");
        }
        CLIPWISE_CHECK(check_target_format(core, desc.depth_format, desc.samples));
    }
    return check_target_format(core, desc.format, desc.samples);
}

// On failure the swapchain keeps the targets that it had.
Result<void> resize_targets(DeviceCore& core, SwapchainState& state, Size size) {
    const auto target = [&](Format format, std::uint32_t samples, std::string_view name) -> Result<Texture> {
        if (format == Format::none) {
            return Texture{};
        }
        const bool sampled = samples == 1 && core.support(format).sampled;
        return make_texture(core,
                            {.size = size,
                             .format = format,
                             .usage = TextureUsage::target | (sampled ? TextureUsage::sampled : TextureUsage::none),
                             .samples = samples,
                             .name = name});
    };
    Result<Texture> picture = target(state.format, 1, "frame picture");
    CLIPWISE_CHECK(picture);
    Result<Texture> multisampled =
        target(state.samples > 1 ? state.format : Format::none, state.samples, "frame samples");
    CLIPWISE_CHECK(multisampled);
    Result<Texture> depth = target(state.depth_format, state.samples, "frame depth");
    CLIPWISE_CHECK(depth);
    state.picture = std::move(*picture);
    state.multisampled = std::move(*multisampled);
    state.depth = std::move(*depth);
    return {};
}

} // namespace
} // namespace detail

Result<Swapchain> Device::create_swapchain(const SwapchainDesc& desc) {
    using namespace detail;
    return with_device(core_, "Device::create_swapchain", [&](DeviceCore& core) {
        const auto build = [&](SwapchainState& state, std::uint64_t) -> Result<std::unique_ptr<backend::Surface>> {
            CLIPWISE_CHECK(check_swapchain(core, desc));
            state.format = desc.format;
            state.depth_format = desc.depth_format;
            state.samples = desc.samples;
            state.vsync = desc.vsync;
            if (desc.window.handle == 0) {
                return nullptr;
            }
            return core.backend().create_surface(desc.window, desc.format);
        };
        return make_resource<SwapchainState>(core, "swapchain", desc.name, build).map(Access::own<Swapchain>);
    });
}

Result<Frame> Swapchain::next_frame(Size size) {
    using namespace detail;
    SwapchainState* const state = state_of(*this);
    return with_device_of(state, "Swapchain::next_frame", [&](DeviceCore& core) -> Result<Frame> {
        state->skipped = true;
        if (size.width == 0 || size.height == 0) {
            return Frame{.size = size, .skipped = true};
        }
        if (size != state->picture.size()) {
            CLIPWISE_CHECK(labelled(*state, resize_targets(core, *state, size)));
        }
        state->skipped = false;
        Frame frame{.size = size};
        (state->multisampled ? frame.color.resolve : frame.color.target) = state->picture;
        if (state->multisampled) {
            frame.color.target = state->multisampled;
        }
        if (state->depth) {
            frame.depth.target = state->depth;
        }
        return frame;
    });
}

Result<void> Swapchain::present() {
    using namespace detail;
    const SwapchainState* const state = state_of(*this);
    return with_device_of(state, "Swapchain::present", [&](DeviceCore&) -> Result<void> {
        if (!state->skipped) {
            return refuse(ErrorCode::invalid_state, state->label, ": present() came before any next_frame()");
        }
        if (*state->skipped || state->native == nullptr) {
            return {};
        }
        return labelled(*state, state->native->present(state_of(state->picture)->whole.native, state->vsync));
    });
}

void Swapchain::set_vsync(bool vsync) {
    if (*this) {
        detail::state_of(*this)->vsync = vsync;
    }
}

const Texture& Swapchain::picture() const {
    static const Texture none;
    return *this ? detail::state_of(*this)->picture : none;
}

} // namespace clipwise
