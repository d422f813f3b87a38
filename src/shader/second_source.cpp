#include "shader/second_source.hpp"

#include <algorithm>

namespace clipwise::shader {

void lift_second_source(Module& module, bool blended) {
    using enum spv::Decoration;
    if (module.stage != ShaderStage::fragment) {
        return;
    }
    for (const Id output : module.variables(spv::StorageClass::Output)) {
        if (module.decoration(output, Index) != 1U) {
            continue;
        }
        if (!blended) {
            module.make_private(output);
        } else if (module.decoration(output, Location) == 0U) {
            module.undecorate(output, Index);
            module.decorate(output, Location, {1});
        } else {
            module.refuse(ErrorCode::invalid_shader,
                          "the output '" + module.name_of(output) + "' has index 1, which only location 0 may have");
        }
    }
}

void place_second_source(Module& fragment, std::vector<Location>& outputs) {
    const auto second = std::ranges::find(outputs, 1U, &Location::location);
    if (second == outputs.end()) {
        fragment.refuse(ErrorCode::shader_mismatch, "blending reads a second source, but the shader writes none; "
                                                    "write an output with layout(location = 0, index = 1)");
    }
    if (second->scalar != ScalarType::floating || second->components != 4) {
        fragment.refuse(ErrorCode::shader_mismatch, "the second source '" + second->name + "' must be a vec4");
    }
    outputs.erase(second);
    for (const Id output : fragment.variables(spv::StorageClass::Output)) {
        if (fragment.decoration(output, spv::Decoration::Location) == 1U) {
            fragment.decorate(output, spv::Decoration::Location, {0});
            fragment.decorate(output, spv::Decoration::Index, {1});
        }
    }
}

} // namespace clipwise::shader
