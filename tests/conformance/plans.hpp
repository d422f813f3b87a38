// What the tests of the suite share.
#pragma once

#include "conformance/report.hpp"
#include "support/catch.hpp"
#include "support/drivers.hpp"

#include <algorithm>

namespace clipwise::conformance {

/// The scenes of the suite that have these names.
inline std::vector<Scene> scenes_named(const std::vector<std::string>& names) {
    std::vector<Scene> scenes = built_in_scenes();
    std::erase_if(scenes, [&](const Scene& scene) { return std::ranges::count(names, scene.name) == 0; });
    REQUIRE(scenes.size() == names.size());
    return scenes;
}

/// All the faults of an outcome, a line each.
inline std::string faults_of(const Outcome& outcome) {
    std::string text;
    for (const std::string& fault : outcome.faults) {
        text += fault + '\n';
    }
    return text;
}

} // namespace clipwise::conformance
