// The controls of the stand-in for the OpenGL driver.
#pragma once

#include <array>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace clipwise::test {

struct ShimControls {
    /// The allocation with this number, counted from 1, fails as if memory had run out.
    int failing_allocation = 0;
    int allocations = 0;
    /// The context reports a reset, and its fences never pass.
    bool lost = false;
    /// Fences never pass, and the context is lost at this wait for one, counted from 1.
    int lose_at_wait = 0;
    /// The next glFlush comes with a call that OpenGL refuses.
    bool misuse_at_flush = false;
    /// The next question about GL_GPU_DISJOINT_EXT gets a yes.
    bool disjoint = false;
    /// Each program binary reaches the driver with its last bytes missing.
    bool spoils_binaries = false;
    /// No context is made that would share with another.
    bool refuses_sharing = false;
    std::vector<std::string> hidden_extensions;
    /// Every extension but KHR_debug is hidden, even those that Mesa cannot drop.
    bool hides_extensions = false;
    /// A context has exactly the version that was asked for, as NVIDIA's do.
    bool exact_version = false;
    /// Unless empty, the GL_RENDERER of OpenGL and that of OpenGL ES.
    std::array<std::string, 2> renderer;
    /// EGL lists a GPU first, which then gives no display.
    bool lists_gpu = false;
    bool gpu_was_tried = false;
    /// Wine passes for Windows itself.
    bool hides_wine = false;
    /// Each swap of a Wayland window sets `swapped_size` to what NVIDIA's driver would have shown.
    bool nvidia_wayland = false;
    std::array<int, 2> swapped_size{};

    /// OpenGL objects and contexts that have been made and not deleted.
    int live_objects = 0;
    int live_contexts = 0;
    /// Calls of eglMakeCurrent or wglMakeCurrent.
    int context_changes = 0;
    /// How often the watched functions were called, and the argument of each glMemoryBarrier.
    std::map<std::string, int, std::less<>> calls;
    std::vector<unsigned> barriers;
    /// Is shown the GLSL of each shader.
    std::function<void(const char*)> on_source;
    /// The OpenGL functions that have been looked up. Nothing is linked, so no other can be called.
    std::set<std::string> looked_up;
};

/// Puts the stand-in in place, so that every later device uses it.
ShimControls& shim_controls();

} // namespace clipwise::test
