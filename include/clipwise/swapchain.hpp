/// @file
/// Swapchains: the targets of a window, and presenting them.
#pragma once

#include <clipwise/native_window.hpp>
#include <clipwise/pass.hpp>
#include <clipwise/result.hpp>

#include <cstdint>
#include <string_view>

namespace clipwise {

/// How to make a swapchain.
struct SwapchainDesc {
    NativeWindow window{};              ///< Without one, frames are drawn as usual and shown nowhere.
    Format format = Format::rgba8_srgb; ///< Or rgba8_unorm, whose bytes are shown as they are; or either as bgra8.
    Format depth_format = Format::none; ///< Of the frames' depth target, if any.
    std::uint32_t samples = 1;          ///< Above 1, Frame::pass() resolves.
    bool vsync = true;                  ///< Whether presenting waits for the display.
    std::string_view name{};            ///< For errors and graphics debuggers.
};

/// The targets of one frame. They are good until the swapchain's next frame.
struct Frame {
    Size size;             ///< In pixels.
    bool skipped = false;  ///< The window has no pixels, as when minimised: there are no targets, so draw nothing.
    ColorAttachment color; ///< The colour target, with its resolve target when multisampled.
    DepthAttachment depth; ///< The depth target, if the swapchain has one.

    /// A pass that clears and draws to these targets.
    [[nodiscard]] RenderPassDesc pass(Color clear = {}) const {
        RenderPassDesc desc{.color = {color}, .depth = depth};
        desc.color[0].clear = clear;
        return desc;
    }
};

/// Owns the targets of one window. Its calls belong to the device's thread.
class CLIPWISE_API Swapchain : public detail::Owner {
public:
    /// An empty one.
    Swapchain() = default;

    /// The targets for a window that is now `size` pixels, which are made anew when that changes.
    [[nodiscard]] Result<Frame> next_frame(Size size);
    /// Shows what submitted work has drawn to the current frame. After a skipped frame it does nothing.
    [[nodiscard]] Result<void> present();
    /// Turns waiting for the display on or off, from the next present.
    void set_vsync(bool vsync);
    /// The single-sampled texture that present() shows, to read back or sample. Empty before the first frame.
    [[nodiscard]] const Texture& picture() const;
};

} // namespace clipwise
