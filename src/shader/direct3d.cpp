#include "shader/direct3d.hpp"

#include "shader/layout.hpp"

#include <algorithm>

namespace clipwise::shader {

void pack_as_direct3d(Module& module, const std::set<std::string>& placed) {
    for (const Id block : all_blocks(module)) {
        const Id type = module.pointee_of(block);
        if (module.storage_of(block) == spv::StorageClass::PushConstant || module.part_count(type) == 0) {
            continue;
        }
        const bool structured = module.kind(module.part_type(type)) == Op::OpTypeRuntimeArray;
        const std::vector<Placement> layout =
            natural_layout(module, type, structured ? Packing::scalar : Packing::registers);
        const auto is_placed = [&](const Placement& each) { return placed.contains(module.name_of(each.target.id)); };
        if (std::ranges::none_of(layout, is_placed)) {
            set_layout(module, layout);
        }
    }
}

} // namespace clipwise::shader
