// Windows. Any number share the device's one context, which meets each only to present to it.
#pragma once

#include "backends/opengl/fence.hpp"
#include "backends/opengl/transfer.hpp"

namespace clipwise::backend::opengl {

class GlSurface final : public Surface {
public:
    GlSurface(Driver& driver, Transfer& transfer, std::unique_ptr<Window> window)
        : driver_(driver), transfer_(transfer), window_(std::move(window)) {}

    Result<void> present(const View& picture, bool vsync) override;

private:
    [[nodiscard]] Attachment unconverted(const View& picture);
    void show(Size picture, Size window);

    Driver& driver_;
    Transfer& transfer_;
    std::unique_ptr<Window> window_;
    std::optional<GlTexture> bytes_; // An sRGB picture's bytes, where a blit would decode them.
    std::array<Fence, 2> shown_;
    std::size_t frame_ = 0;
};

} // namespace clipwise::backend::opengl
