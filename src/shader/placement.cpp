#include "shader/placement.hpp"

#include "shader/builtins.hpp"
#include "shader/code.hpp"
#include "shader/describe.hpp"
#include "shader/numbers.hpp"

#include <algorithm>
#include <bitset>

namespace clipwise::shader {
namespace {

using spv::Decoration;
using spv::StorageClass;

bool is_block(const Module& module, Id type) {
    return module.decoration(type, Decoration::Block) || module.decoration(type, Decoration::BufferBlock);
}

// Stages know a block by its own name, and may each give its variable another.
std::string shared_name(const Module& module, Id variable) {
    Id type = module.pointee_of(variable);
    while (module.kind(type) == Op::OpTypeArray) {
        type = module.part_type(type);
    }
    return module.name_of(is_block(module, type) ? type : variable);
}

// Such as "vec3", "float[4]" or "{vec2 uv; vec3 normal;}".
std::string type_text(const Module& module, Id type) {
    if (module.kind(type) == Op::OpTypeArray) {
        return type_text(module, module.part_type(type)) + "[" + std::to_string(module.part_count(type)) + "]";
    }
    if (module.kind(type) != Op::OpTypeStruct) {
        return name(value_type(module, type));
    }
    std::string text;
    for (std::uint32_t i = 0; i < module.part_count(type); ++i) {
        text += (i == 0 ? "" : " ") + type_text(module, module.part_type(type, i));
        text += " " + module.name_of({type, i}) + ";";
    }
    return "{" + text + "}";
}

std::uint32_t locations_in(const Module& module, Id type) {
    switch (module.kind(type)) {
    case Op::OpTypeMatrix:
    case Op::OpTypeArray: return module.part_count(type) * locations_in(module, module.part_type(type));
    case Op::OpTypeStruct: {
        std::uint32_t sum = 0;
        for (std::uint32_t i = 0; i < module.part_count(type); ++i) {
            sum += locations_in(module, module.part_type(type, i));
        }
        return sum;
    }
    case Op::OpTypeVector: return width_of(module, type) == 64 && module.part_count(type) > 2 ? 2 : 1;
    default: return 1;
    }
}

std::optional<std::uint32_t> location_of(const Module& module, Id variable) {
    const auto own = module.decoration(variable, Decoration::Location);
    return own ? own : module.decoration({module.pointee_of(variable), 0}, Decoration::Location);
}

std::vector<Id> user_variables(const Module& module, StorageClass storage) {
    std::vector<Id> found = module.variables(storage);
    std::erase_if(found, [&](Id variable) { return is_builtin(module, variable); });
    return found;
}

class Locations {
public:
    /// Notes those that the source gives.
    void reserve(const Module& module, StorageClass storage) {
        for (const Id variable : user_variables(module, storage)) {
            const Id type = module.pointee_of(variable);
            std::optional<std::uint32_t> next = location_of(module, variable);
            const bool by_member = module.kind(type) == Op::OpTypeStruct;
            for (std::uint32_t i = 0; next && i < (by_member ? module.part_count(type) : 1); ++i) {
                next = module.decoration({type, i}, Decoration::Location).value_or(*next);
                next = take(*next, locations_in(module, by_member ? module.part_type(type, i) : type));
            }
        }
    }

    /// The variable's location; the lowest that has room, if it had none.
    std::uint32_t place(Module& module, Id variable) {
        if (const auto given = location_of(module, variable)) {
            return *given;
        }
        const std::uint32_t count = locations_in(module, module.pointee_of(variable));
        std::uint32_t first = 0;
        for (const std::uint32_t taken : taken_) {
            first = taken < first + count ? taken + 1 : first;
        }
        take(first, count);
        module.decorate(variable, Decoration::Location, {first});
        return first;
    }

    void place_all(Module& module, StorageClass storage) {
        reserve(module, storage);
        for (const Id variable : user_variables(module, storage)) {
            place(module, variable);
        }
    }

private:
    std::uint32_t take(std::uint32_t first, std::uint32_t count) {
        for (std::uint32_t i = 0; i < count; ++i) {
            taken_.insert(first + i);
        }
        return first + count;
    }

    std::set<std::uint32_t> taken_;
};

void match_varying(DialectStage& vertex, Module& fragment, Id input, Locations& locations) {
    Module& writer = vertex.module;
    const std::string name = shared_name(fragment, input);
    const std::optional<std::uint32_t> given = location_of(fragment, input);
    Id output = 0;
    std::string outputs;
    for (const Id each : user_variables(writer, StorageClass::Output)) {
        if (given && location_of(writer, each) == given) {
            return;
        }
        output = !name.empty() && shared_name(writer, each) == name ? each : output;
        outputs += (outputs.empty() ? "" : ", ") + shared_name(writer, each);
    }
    if (given && (output == 0 || location_of(writer, output))) {
        return; // It goes by its location, like any input for Vulkan.
    }
    if (output == 0) {
        fragment.refuse(ErrorCode::shader_mismatch, "the input '" + name +
                                                        "' is not an output of the vertex shader, which has " +
                                                        (outputs.empty() ? "none" : outputs));
    }
    const std::string read = type_text(fragment, fragment.pointee_of(input));
    const std::string written = type_text(writer, writer.pointee_of(output));
    if (read != written) {
        fragment.refuse(ErrorCode::shader_mismatch,
                        "the input '" + name + "' is " + read + ", but in the vertex shader it is " + written);
    }
    if (given) {
        writer.decorate(output, Decoration::Location, {*given});
    } else {
        fragment.decorate(input, Decoration::Location, {locations.place(writer, output)});
    }
    // OpenGL links an output that is declared and never written, and leaves its value open.
    if (!vertex.used.contains(output)) {
        at_start(writer, [&](Code& code) {
            code.store(output, writer.declare(Op::OpConstantNull, writer.pointee_of(output), {}));
        });
    }
}

// In the order in which they get the numbers that they ask for.
enum class ResourceClass { uniform_block, sampled_texture, texture, sampler, storage_block, image };

struct Claim {
    DialectStage* stage = nullptr;
    Id variable = 0;
    ResourceClass kind = ResourceClass::uniform_block;
    std::string identity; // The same in both stages for one resource.
    std::optional<std::uint32_t> wanted;
    std::optional<std::uint32_t> slot;
};

ResourceClass class_of(const Module& module, Id variable) {
    const Instruction& type = module.global(element_type(module, variable));
    switch (type.op) {
    case Op::OpTypeSampledImage: return ResourceClass::sampled_texture;
    case Op::OpTypeSampler: return ResourceClass::sampler;
    case Op::OpTypeImage:
        // A texel buffer takes no sampler as its partner.
        return type[5] == 2                                         ? ResourceClass::image
               : static_cast<spv::Dim>(type[1]) == spv::Dim::Buffer ? ResourceClass::sampled_texture
                                                                    : ResourceClass::texture;
    default:
        return module.storage_of(variable) == StorageClass::StorageBuffer ||
                       module.decoration(type.result, Decoration::BufferBlock)
                   ? ResourceClass::storage_block
                   : ResourceClass::uniform_block;
    }
}

Claim claim_of(DialectStage& stage, Id variable) {
    const Module& module = stage.module;
    Claim claim{&stage, variable, class_of(module, variable), shared_name(module, variable),
                declared_slot(module, variable)};
    if (stage.dialect == Dialect::vulkan) {
        claim.slot = claim.wanted;
    } else if (stage.dialect == Dialect::hlsl && claim.kind == ResourceClass::storage_block) {
        claim.identity = module.name_of(variable); // Structured buffers of one element type share their block.
    } else if (stage.dialect == Dialect::hlsl && claim.kind == ResourceClass::uniform_block) {
        // Direct3D's stages share nothing, so two files may well have different buffers of one name.
        claim.identity += type_text(module, module.pointee_of(variable));
    }
    return claim;
}

bool is_same_resource(const Claim& a, const Claim& b) {
    if (a.stage == b.stage) {
        // glslang declares an HLSL texture twice if it is both compared and read.
        return a.kind == ResourceClass::texture && b.kind == a.kind && !a.identity.empty() && a.identity == b.identity;
    }
    // Each of OpenGL's binding points serves both stages.
    const bool by_number = a.stage->dialect != Dialect::hlsl && b.stage->dialect != Dialect::hlsl;
    return a.kind == b.kind &&
           (a.wanted ? a.wanted == b.wanted && (by_number || a.identity == b.identity) : a.identity == b.identity);
}

// As HLSL's t0 and s0 are, which are bound together.
bool is_partner(const Claim& sampler, const Claim& texture) {
    return sampler.kind == ResourceClass::sampler && texture.kind == ResourceClass::texture && sampler.wanted &&
           sampler.wanted == texture.wanted && sampler.stage == texture.stage;
}

[[noreturn]] void refuse_count(const Module& module) {
    module.refuse(ErrorCode::limit_exceeded, "the shaders declare more textures, samplers and blocks than the " +
                                                 std::to_string(slot_count) + " slots");
}

std::uint32_t choose_slot(const Claim& claim, std::span<const Claim> all, const std::bitset<slot_count>& taken) {
    const auto has_sampler = [&](std::uint32_t slot) {
        return std::ranges::any_of(all, [&](const Claim& c) { return c.slot == slot && c.kind == claim.kind; });
    };
    for (const Claim& other : all) {
        if (other.slot && is_same_resource(claim, other)) {
            return *other.slot;
        }
    }
    for (const Claim& other : all) {
        if (other.slot && is_partner(claim, other) && !has_sampler(*other.slot)) {
            return *other.slot;
        }
    }
    for (std::uint32_t slot = claim.wanted.value_or(slot_count); slot < slot_count; slot += max_bindings) {
        if (!taken[slot]) {
            return slot;
        }
    }
    for (std::uint32_t slot = 0; slot < slot_count; ++slot) {
        if (!taken[slot]) {
            return slot;
        }
    }
    refuse_count(claim.stage->module);
}

} // namespace

void assign_locations(std::span<DialectStage> stages) {
    DialectStage& vertex = stages.front();
    Locations().place_all(vertex.module, StorageClass::Input);
    Locations varyings;
    varyings.reserve(vertex.module, StorageClass::Output);
    if (stages.size() > 1) {
        Module& fragment = stages[1].module;
        Locations().place_all(fragment, StorageClass::Output);
        varyings.reserve(fragment, StorageClass::Input);
        for (const Id input : user_variables(fragment, StorageClass::Input)) {
            if (stages[1].used.contains(input)) {
                match_varying(vertex, fragment, input, varyings);
            }
        }
    }
    varyings.place_all(vertex.module, StorageClass::Output);
}

std::uint32_t assign_slots(std::span<DialectStage> stages, bool spare) {
    std::vector<Claim> claims;
    std::bitset<slot_count> taken;
    for (DialectStage& stage : stages) {
        for (const Id variable : stage.resources) {
            if (const auto& slot = claims.emplace_back(claim_of(stage, variable)).slot) {
                taken.set(*slot);
            }
        }
    }
    std::ranges::stable_sort(claims, {}, [](const Claim& claim) {
        return std::pair(!claim.wanted, claim.wanted ? claim.kind : ResourceClass{});
    });
    for (Claim& claim : claims) {
        if (claim.stage->dialect != Dialect::vulkan) {
            claim.slot = choose_slot(claim, claims, taken);
            taken.set(*claim.slot);
            set_slot(claim.stage->module, claim.variable, *claim.slot);
        }
    }
    for (std::uint32_t slot = slot_count; slot-- > 0;) {
        if (!spare || !taken[slot]) {
            return slot;
        }
    }
    refuse_count(stages.front().module);
}

void set_slot(Module& module, Id variable, std::uint32_t slot) {
    module.decorate(variable, Decoration::DescriptorSet, {slot / max_bindings});
    module.decorate(variable, Decoration::Binding, {slot % max_bindings});
}

} // namespace clipwise::shader
