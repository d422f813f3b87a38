/// @file
/// Runs scenes on many devices, and holds their pictures to the standard that fits each pair.
#pragma once

#include "conformance/compare.hpp"
#include "conformance/scene.hpp"

#include <array>
#include <map>
#include <memory>
#include <optional>

namespace clipwise::conformance {

/// Both clip paths.
inline constexpr std::array all_clip_paths{ClipPath::automatic, ClipPath::epilogue};

/// The clip path as it is spelled in the enumeration.
[[nodiscard]] std::string_view name(ClipPath path);

/// What to run: each scene on a device of each backend, clip path and convention.
struct Plan {
    std::vector<Scene> scenes;                 ///< In the order of the report.
    std::vector<Backend> backends;             ///< The first gives the reference pictures.
    std::vector<Convention> conventions;       ///< Likewise.
    std::vector<ClipPath> clip_paths;          ///< Likewise.
    std::map<Backend, std::uint32_t> adapters; ///< For the backends that are not to choose their own.
    bool validate = false;                     ///< Under validation, any message fails the scene that caused it.
    unsigned jobs = 1;                         ///< How many devices run at once.
    /// Called after each scene on each device, by one thread at a time.
    std::function<void(std::size_t done, std::size_t total)> on_progress;
};

/// One of the devices that ran the scenes.
struct Setup {
    Backend backend = Backend::vulkan;        ///< Its backend.
    ClipPath clip_path = ClipPath::automatic; ///< Its clip path.
    Convention convention;                    ///< Its convention.
    AdapterInfo adapter;                      ///< Empty if it did not start.
    std::string rasterizer;                   ///< Equal for devices that turn triangles into the same pixels.
    bool first_vertex_provokes = true;        ///< As in its Capabilities.
    bool emulated_depth_range = false;        ///< Whether the vertex shader's epilogue remaps z.

    /// Such as `vulkan lh-zo-yup epilogue`.
    [[nodiscard]] std::string name() const;
};

/// How a scene fared on a device.
enum class Verdict { passed, unsupported, failed };

/// The verdict as it is spelled in the enumeration.
[[nodiscard]] std::string_view name(Verdict verdict);

/// One picture held against the same picture from an earlier device.
struct Comparison {
    std::size_t picture = 0;                  ///< An index into the pictures of both outcomes.
    std::size_t reference = 0;                ///< The earlier device, as an index into Results::setups.
    Standard standard = Standard::same_bytes; ///< What was required.
    Difference difference;                    ///< What was found.
};

/// One scene on one device.
struct Outcome {
    std::vector<std::string> faults; ///< Wrong values, mismatches, errors and validation messages.
    std::string refusal;             ///< The library's error, if the device rightly refused the scene.
    std::vector<std::shared_ptr<const Picture>> pictures; ///< Equal pictures of a scene share their memory.
    std::vector<Comparison> comparisons;                  ///< None for the first device.
    double seconds = 0;                                   ///< How long it took.

    /// See Verdict.
    [[nodiscard]] Verdict verdict() const;
    /// The standard that was applied, if it was compared at all.
    [[nodiscard]] std::optional<Standard> standard() const;
    /// The most pixels that counted as different in any of its comparisons.
    [[nodiscard]] std::uint64_t differing_pixels() const;
};

/// All that a plan came to.
struct Results {
    std::vector<Scene> scenes;                  ///< The plan's.
    std::vector<Setup> setups;                  ///< By backend, then clip path, then convention.
    std::vector<std::vector<Outcome>> outcomes; ///< By scene, then by setup.
    bool validated = false;                     ///< Whether it ran under validation.

    /// How many outcomes have this verdict.
    [[nodiscard]] std::size_t count(Verdict verdict) const;
};

/// Runs a plan. A device that does not start fails every scene.
[[nodiscard]] Results run(const Plan& plan);

/// What Setup::rasterizer is for an adapter.
[[nodiscard]] std::string rasterizer_of(Backend backend, const AdapterInfo& adapter);

/// Compares each outcome of a scene with earlier ones, and adds the comparisons and their faults to it.
void judge(const Scene& scene, const std::vector<Setup>& setups, std::vector<Outcome>& outcomes);

} // namespace clipwise::conformance
