#include "conformance/suite.hpp"

#include <algorithm>

namespace clipwise::conformance {
namespace {

Standard standard_between(const Setup& a, const Setup& b) {
    if (a.rasterizer != b.rasterizer) {
        return Standard::rasterizers;
    }
    if (a.first_vertex_provokes != b.first_vertex_provokes) {
        return Standard::vertex_order;
    }
    const bool same_depth =
        a.convention.same_depth_mapping(b.convention) && a.emulated_depth_range == b.emulated_depth_range;
    return same_depth ? Standard::same_bytes : Standard::depth_ties;
}

} // namespace

// A software driver's backends share one code generator and one rasteriser, within a release. A GPU's Vulkan and OpenGL
// drivers are two compilers, which also set the hardware up each in its own way.
std::string rasterizer_of(Backend backend, const AdapterInfo& adapter) {
    if (adapter.type != AdapterType::software) {
        return adapter.name + ", " + std::string(name(backend));
    }
    // OpenGL names Mesa twice, the second time with its release.
    const std::size_t mesa = adapter.driver.rfind("Mesa ");
    if (mesa == std::string::npos) {
        return adapter.name;
    }
    return adapter.name + ", " + adapter.driver.substr(mesa, adapter.driver.find(' ', mesa + 5) - mesa);
}

// Devices that must give the same bytes form a group, which its first device leads. A device is compared with its
// leader; a leader with the leaders of the other depth mappings; and the first with a rasteriser or a provoking vertex
// with the firsts before it.
void judge(const Scene& scene, const std::vector<Setup>& setups, std::vector<Outcome>& outcomes) {
    std::vector<std::size_t> leaders;
    std::vector<std::size_t> firsts;
    for (std::size_t index = 0; index < outcomes.size(); ++index) {
        Outcome& outcome = outcomes[index];
        if (outcome.pictures.empty()) {
            continue;
        }
        // A device that is known to be wrong is no reference: it would make the right ones fail.
        const bool may_lead = outcome.faults.empty();
        Standard standard = Standard::rasterizers;
        for (const std::size_t leader : leaders) {
            standard = std::min(standard, standard_between(setups[leader], setups[index]));
        }
        for (const std::size_t reference : standard > Standard::depth_ties ? firsts : leaders) {
            if (standard_between(setups[reference], setups[index]) != standard) {
                continue;
            }
            const auto& right = outcomes[reference].pictures;
            if (right.size() != outcome.pictures.size()) {
                outcome.faults.push_back("the number of pictures is not that of " + setups[reference].name());
                continue;
            }
            for (std::size_t i = 0; i < right.size(); ++i) {
                if (standard == Standard::rasterizers && right[i]->drivers_own) {
                    continue;
                }
                const Difference found = compare(*right[i], *outcome.pictures[i], standard, scene.shaded_from_depth);
                if (!found.fault.empty()) {
                    outcome.faults.push_back(right[i]->name + ": " + found.fault + " (" + std::string(name(standard)) +
                                             ", against " + setups[reference].name() + ")");
                }
                outcome.comparisons.push_back({i, reference, standard, found});
            }
        }
        if (may_lead && standard != Standard::same_bytes) {
            leaders.push_back(index);
        }
        if (may_lead && standard > Standard::depth_ties) {
            firsts.push_back(index);
        }
    }
}

} // namespace clipwise::conformance
