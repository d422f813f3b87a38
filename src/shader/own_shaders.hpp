// The shaders that the library itself draws with. They are SPIR-V assembly, since the core has no compiler.
#pragma once

#include <cstdint>
#include <vector>

namespace clipwise::shader {

/// A triangle of three vertices that covers the target under every convention.
[[nodiscard]] std::vector<std::uint32_t> covering_vertex_shader();

/// The constants of depth_resolve_shader().
struct DepthResolveConstants {
    std::uint32_t samples = 1; // How many are looked at, from sample 0.
    float sign = 1.0f;         // The sample for which `sign * depth` is greatest wins.
    std::uint64_t padding = 0;
};

/// Writes as its depth one sample of the multisampled depth texture at binding 0.
[[nodiscard]] std::vector<std::uint32_t> depth_resolve_shader();

} // namespace clipwise::shader
