// One way of running a workload: through Clipwise, or by hand on one graphics API. Failures are thrown.
#pragma once

#include "scene.hpp"

#include <clipwise/capabilities.hpp>

#include <cstdint>
#include <memory>
#include <string>

namespace bench {

enum class Path { clipwise, raw };

[[nodiscard]] constexpr std::string_view name(Path path) {
    return path == Path::clipwise ? "clipwise" : "raw";
}

/// One thing to measure.
struct Case {
    clipwise::Backend backend = clipwise::Backend::vulkan;
    Workload workload = Workload::same_mesh;
    std::uint32_t draws = standard_draws;
    bool merge_draws = true;
};

/// A new renderer is in its turn. Only one may be in its turn at a time.
class Renderer {
public:
    Renderer() = default;
    Renderer(const Renderer&) = delete;
    Renderer& operator=(const Renderer&) = delete;
    virtual ~Renderer() = default;

    /// Takes the thread for this renderer's context, so that no timed frame pays for a change of context.
    virtual void begin_turn() {}
    virtual void end_turn() {}

    /// Runs one whole frame and waits for the GPU to finish it.
    virtual void frame() = 0;
    /// Runs frames until nothing is being built in the background, so that later ones are all alike.
    virtual void settle() {}
    /// What the last frame left, top row first.
    [[nodiscard]] virtual Pixels picture() = 0;

    [[nodiscard]] virtual std::string adapter() const = 0;
    /// The draw calls that the last frame made to the driver.
    [[nodiscard]] virtual std::size_t driver_draws() const = 0;
};

/// The workload's data, in the clip space of the case's backend.
[[nodiscard]] Scene make_scene(const Case& test);

/// The scene must outlive the renderer.
[[nodiscard]] std::unique_ptr<Renderer> make_renderer(Path path, const Case& test, const Scene& scene);

/// Throws unless the picture is the one that the scene should give.
void check_picture(const Pixels& picture, Path path, const Case& test, const Scene& scene);

/// Whether two paths drew the same: exactly, or a level as nearly as their own rounding lets them.
[[nodiscard]] bool same_picture(const Pixels& first, const Pixels& second, const Scene& scene);

[[nodiscard]] std::unique_ptr<Renderer> make_clipwise(const Case& test, const Scene& scene);
[[nodiscard]] std::unique_ptr<Renderer> make_raw_opengl(const Scene& scene);
[[nodiscard]] std::unique_ptr<Renderer> make_raw_vulkan(const Scene& scene);

} // namespace bench
