// Runs the conformance scenes on a device that the suite could not start itself.
#pragma once

#include "conformance/scene.hpp"
#include "conformance/shader_cache.hpp"
#include "conformance/stage.hpp"
#include "support/catch.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <string_view>

namespace clipwise::test {

/// Each must give its known values, or be refused for something that the device says it lacks. Returns those refused.
inline std::set<std::string> check_scenes(Device& device) {
    static conformance::ShaderCache shaders;
    std::set<std::string> refused;
    for (const conformance::Scene& scene : conformance::built_in_scenes()) {
        conformance::Stage stage(device, shaders);
        try {
            scene.run(stage);
        } catch (const conformance::Refusal& refusal) {
            const auto present = [&](const conformance::Feature& need) { return need.present(device); };
            const bool lacks = refusal.code == ErrorCode::unsupported && !std::ranges::all_of(scene.needs, present);
            const std::string_view why = refusal.what();
            // Only an adopted device can be without multiview, so no scene lists it.
            const bool one_view = refusal.code == ErrorCode::limit_exceeded &&
                                  device.capabilities().limits.max_views == 1 &&
                                  (why.ends_with("max_views, 1") || why.ends_with("max_target_layers, 1"));
            if (!lacks && !one_view) {
                stage.faults.emplace_back(refusal.what());
            }
            refused.insert(scene.name);
        }
        CAPTURE(scene.name, stage.faults);
        CHECK(stage.faults.empty());
    }
    return refused;
}

} // namespace clipwise::test
