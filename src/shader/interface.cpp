#include "shader/interface.hpp"

#include "shader/builtins.hpp"
#include "shader/code.hpp"

#include <algorithm>
#include <iterator>

namespace clipwise::shader {
namespace {

using spv::Decoration;
using spv::StorageClass;

// Above every device's limit, which the device checks.
constexpr std::uint32_t max_locations = 256;
constexpr std::array qualifiers = {Decoration::Flat, Decoration::NoPerspective, Decoration::Centroid,
                                   Decoration::Sample, Decoration::Invariant};

std::string label(StorageClass storage, const std::string& name, std::uint32_t location) {
    return (storage == StorageClass::Input ? "the input " : "the output ") +
           describe(name, "location " + std::to_string(location));
}

bool fills_one_location(const Module& module, Id type) {
    return module.is_scalar(type) || module.kind(type) == Op::OpTypeVector;
}

// One location of a variable.
struct Leaf {
    Id type = 0;
    std::string name;
    std::vector<std::uint32_t> path;
    std::set<Decoration> qualifiers;
    std::uint32_t location = 0;
    Id variable = 0;
};

using Path = std::vector<std::uint32_t>;
constexpr std::uint32_t any_index = ~0U;

// The parts of a variable that the code uses, by the indices that lead to each.
std::set<Path> used_parts(const Module& module, Id variable) {
    std::map<Id, Path> pointers{{variable, {}}};
    std::set<Path> used;
    for (const Function& function : module.functions) {
        for (const Instruction& in : function) {
            if (derives_pointer(in.op) && pointers.contains(in[0])) {
                Path path = pointers[in[0]];
                for (std::size_t i = 1; i < in.size(); ++i) {
                    path.push_back(module.constant_bits(in[i]).value_or(any_index));
                }
                pointers[in.result] = std::move(path);
                continue;
            }
            for (const Operand& operand : in.operands) {
                if (operand.is_id && pointers.contains(operand.word)) {
                    used.insert(pointers[operand.word]);
                }
            }
        }
    }
    return used;
}

bool overlap(const Path& used, const Path& leaf) {
    const auto same = [](std::uint32_t a, std::uint32_t b) { return a == b || a == any_index; };
    const auto [in_used, in_leaf] = std::ranges::mismatch(used, leaf, same);
    return in_used == used.end() || in_leaf == leaf.end();
}

class Flattener {
public:
    Flattener(Module& module, StorageClass storage, Id variable)
        : module_(module), storage_(storage), variable_(variable) {
        const Id type = module.pointee_of(variable);
        const std::string name = module.name_of(variable);
        walk(variable, {.type = type, .name = name.empty() ? module.name_of(type) : name});
    }

    // The old variable stays, as a private one that is copied from or to the new ones.
    void apply() {
        if (fills_one_location(module_, module_.pointee_of(variable_))) {
            return;
        }
        if (storage_ == StorageClass::Input && module_.stage == ShaderStage::fragment) {
            // The vertex shader need not write what is never read.
            const std::set<Path> used = used_parts(module_, variable_);
            std::erase_if(leaves_, [&](const Leaf& leaf) {
                return std::ranges::none_of(used, [&](const Path& path) { return overlap(path, leaf.path); });
            });
        }
        module_.make_private(variable_);
        for (const Target target : inner_targets_) {
            module_.undecorate(target, Decoration::Location);
            module_.undecorate(target, Decoration::Component);
            module_.undecorate(target.id, Decoration::Block);
            for (const Decoration qualifier : qualifiers) {
                module_.undecorate(target, qualifier);
            }
        }
        for (Leaf& leaf : leaves_) {
            leaf.variable = add_located(module_, storage_, leaf.type, leaf.location, leaf.name);
            for (const Decoration qualifier : leaf.qualifiers) {
                module_.decorate(leaf.variable, qualifier);
            }
        }
        const bool input = storage_ == StorageClass::Input;
        (input ? at_start : at_each_return)(module_, [&](Code& code) {
            for (const Leaf& leaf : leaves_) {
                Id part = variable_;
                for (const std::uint32_t index : leaf.path) {
                    part = code.access(part, index);
                }
                code.store(input ? part : leaf.variable, code.load(input ? leaf.variable : part));
            }
        });
    }

private:
    void walk(std::optional<Target> target, Leaf leaf) {
        if (target) {
            next_ = module_.decoration(*target, Decoration::Location).value_or(next_);
            for (const auto& [packing, word] :
                 {std::pair{Decoration::Component, "component"}, {Decoration::Index, "index"}}) {
                if (module_.decoration(*target, packing).value_or(0) != 0) {
                    module_.refuse(ErrorCode::unsupported,
                                   label(storage_, leaf.name, next_) + " has layout(" + word +
                                       "), which not every backend can run; give it a location of its own");
                }
                module_.undecorate(*target, packing);
            }
            std::ranges::copy_if(qualifiers, std::inserter(leaf.qualifiers, leaf.qualifiers.end()),
                                 [&](Decoration each) { return module_.decoration(*target, each).has_value(); });
        }
        if (next_ >= max_locations || ++visited_ > max_locations * 8) {
            module_.refuse(ErrorCode::limit_exceeded,
                           label(storage_, leaf.name, next_) + " is past the last location; give it a lower one");
        }
        if (fills_one_location(module_, leaf.type)) {
            leaf.location = next_++;
            leaves_.push_back(std::move(leaf));
            return;
        }
        const Op kind = module_.kind(leaf.type);
        if (kind != Op::OpTypeStruct && kind != Op::OpTypeArray && kind != Op::OpTypeMatrix) {
            module_.refuse(ErrorCode::invalid_shader,
                           label(storage_, leaf.name, next_) + " does not hold numbers; use floats or integers");
        }
        for (std::uint32_t i = 0; i < module_.part_count(leaf.type); ++i) {
            Leaf part = leaf;
            part.type = module_.part_type(leaf.type, i);
            part.path.push_back(i);
            const auto member = kind == Op::OpTypeStruct ? std::optional(Target(leaf.type, i)) : std::nullopt;
            if (!part.name.empty()) {
                part.name += member ? "." + module_.name_of(*member) : "[" + std::to_string(i) + "]";
            }
            if (member) {
                inner_targets_.push_back(*member);
            }
            walk(member, std::move(part));
        }
    }

    Module& module_;
    StorageClass storage_;
    Id variable_;
    std::uint32_t next_ = 0;
    std::uint32_t visited_ = 0;
    std::vector<Leaf> leaves_;
    std::vector<Target> inner_targets_;
};

std::map<std::uint32_t, Id> by_location(const Module& module, StorageClass storage) {
    std::map<std::uint32_t, Id> found;
    for (const Id variable : module.variables(storage)) {
        if (!is_builtin(module, variable)) {
            const std::uint32_t location = module.decoration(variable, Decoration::Location).value();
            if (!found.emplace(location, variable).second) {
                module.refuse(ErrorCode::invalid_shader, label(storage, module.name_of(variable), location) +
                                                             " shares its location with '" +
                                                             module.name_of(found[location]) + "'; give each its own");
            }
        }
    }
    return found;
}

Location reflect(const Module& module, Id variable, std::uint32_t location) {
    const Id type = module.pointee_of(variable);
    return {location, scalar_type(module, module.part_type(type)), module.part_count(type), module.name_of(variable)};
}

std::string type_name(const Location& location) {
    constexpr std::array scalars = {"float", "int", "uint"};
    constexpr std::array vectors = {"vec", "ivec", "uvec"};
    const auto scalar = static_cast<std::size_t>(location.scalar);
    return location.components == 1 ? scalars.at(scalar) : vectors.at(scalar) + std::to_string(location.components);
}

// Vulkan drops the components that are not read, but OpenGL wants one type at both ends.
Id narrow(Module& vertex, Id output, const Location& read) {
    const bool invariant = vertex.decoration(output, Decoration::Invariant).has_value();
    const Id type = vertex.vector_type(vertex.part_type(vertex.pointee_of(output)), read.components);
    vertex.make_private(output);
    const Id narrower = add_located(vertex, StorageClass::Output, type, read.location, {});
    if (invariant) {
        vertex.decorate(narrower, Decoration::Invariant);
    }
    at_each_return(vertex, [&](Code& code) {
        const Id whole = code.load(output);
        code.store(narrower, code.construct(type, [&](std::uint32_t i) { return code.extract(whole, i); }));
    });
    return narrower;
}

void connect(Module& vertex, Id output, Module& fragment, Id input, std::uint32_t location) {
    const Location read = reflect(fragment, input, location);
    const std::string subject = label(StorageClass::Input, read.name, location);
    if (output == 0) {
        fragment.refuse(ErrorCode::shader_mismatch,
                        subject + " is not written by the vertex shader; write an output at that location");
    }
    const Location written = reflect(vertex, output, location);
    if (written.scalar != read.scalar || written.components < read.components) {
        fragment.refuse(ErrorCode::shader_mismatch, subject + " is " + type_name(read) + ", but in the vertex shader " +
                                                        label(StorageClass::Output, written.name, location) + " is " +
                                                        type_name(written) + "; declare both as " + type_name(read));
    }
    if (written.components > read.components) {
        output = narrow(vertex, output, read);
    }
    // Vulkan heeds only the fragment shader's interpolation; OpenGL ES wants both ends to agree.
    for (const Decoration qualifier : {Decoration::Flat, Decoration::NoPerspective, Decoration::Centroid}) {
        vertex.undecorate(output, qualifier);
        if (fragment.decoration(input, qualifier)) {
            vertex.decorate(output, qualifier);
        }
    }
    fragment.undecorate(input, Decoration::Invariant);
    vertex.names[output] = fragment.names[input] = varying_name(location);
}

} // namespace

void flatten_interface(Module& module) {
    // All are read before any is changed, since two may share a type.
    std::vector<Flattener> all;
    for (const StorageClass storage : {StorageClass::Input, StorageClass::Output}) {
        for (const Id variable : module.variables(storage)) {
            if (!is_builtin(module, variable)) {
                all.emplace_back(module, storage, variable);
            }
        }
    }
    for (Flattener& each : all) {
        each.apply();
    }
}

std::vector<Location> reflect_locations(const Module& module, StorageClass storage) {
    std::vector<Location> locations;
    for (const auto& [location, variable] : by_location(module, storage)) {
        locations.push_back(reflect(module, variable, location));
    }
    return locations;
}

void connect_stages(Module& vertex, Module* fragment, Program& program) {
    auto outputs = by_location(vertex, StorageClass::Output);
    if (fragment != nullptr) {
        for (const auto& [location, input] : by_location(*fragment, StorageClass::Input)) {
            connect(vertex, outputs[location], *fragment, input, location);
            outputs.erase(location);
            program.varying_locations = location + 1;
            program.flat_varyings = program.flat_varyings || fragment->decoration(input, Decoration::Flat);
        }
    }
    for (const auto& [location, unread] : outputs) {
        vertex.make_private(unread);
    }
}

Id add_located(Module& module, StorageClass storage, Id type, std::uint32_t location, std::string name) {
    const Id variable = module.add_variable(storage, type, std::move(name));
    module.decorate(variable, Decoration::Location, {location});
    return variable;
}

std::string varying_name(std::uint32_t location) {
    return "cw_varying_" + std::to_string(location);
}

ScalarType scalar_type(const Module& module, Id scalar) {
    if (module.kind(scalar) != Op::OpTypeInt) {
        return ScalarType::floating;
    }
    return module.global(scalar)[1] != 0 ? ScalarType::signed_int : ScalarType::unsigned_int;
}

} // namespace clipwise::shader
