// What the renderers on Clipwise share.
#pragma once

#include "renderers/renderer.hpp"

#include <clipwise/clipwise.hpp>

#include <stdexcept>
#include <utility>

namespace bench {

namespace cw = clipwise;

template <class T>
T checked(cw::Result<T> result) {
    if (!result) {
        throw std::runtime_error(result.error().message);
    }
    if constexpr (!std::is_void_v<T>) {
        return std::move(*result);
    }
}

/// A renderer with a device of its own.
class DeviceRenderer : public Renderer {
public:
    std::string adapter() const override { return device.adapter().name; }
    std::size_t driver_draws() const override { return driver_draws_; }
    void settle() override {
        do {
            frame();
        } while (pending_merges_ != 0);
    }

protected:
    explicit DeviceRenderer(const Case& test)
        : device(checked(cw::Device::create(
              {.backend = test.backend, .merge_draws = test.merge_draws, .keep_context_current = true}))) {}

    void submit_and_wait(cw::CommandList commands) {
        const cw::Submission submitted = checked(device.submit(std::move(commands)));
        driver_draws_ = submitted.statistics.driver_draws;
        pending_merges_ = submitted.pending_merges;
        checked(device.wait());
    }

    void read(const cw::Texture& texture, Pixels& pixels) {
        pixels.resize(std::size_t{texture.size().width} * texture.size().height);
        checked(device.read_into(std::as_writable_bytes(std::span(pixels)), texture));
    }

    cw::Device device;

private:
    std::size_t driver_draws_ = 0;
    std::uint32_t pending_merges_ = 0;
};

} // namespace bench
