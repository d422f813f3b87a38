#include "shader/interface.hpp"

#include "shader/builtins.hpp"
#include "shader/code.hpp"

#include <array>

namespace clipwise::shader {
namespace {

using spv::Decoration;
using spv::StorageClass;

std::map<std::uint32_t, Id> by_location(const Module& module, StorageClass storage) {
    std::map<std::uint32_t, Id> found;
    for (const Id variable : module.variables(storage)) {
        if (!is_builtin(module, variable)) {
            found.emplace(module.decoration(variable, Decoration::Location).value(), variable);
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
    const std::string subject = interface_label(StorageClass::Input, read.name, location);
    if (output == 0) {
        fragment.refuse(ErrorCode::shader_mismatch,
                        subject + " is not written by the vertex shader; write an output at that location");
    }
    const Location written = reflect(vertex, output, location);
    if (written.scalar != read.scalar || written.components < read.components) {
        fragment.refuse(ErrorCode::shader_mismatch, subject + " is " + type_name(read) + ", but in the vertex shader " +
                                                        interface_label(StorageClass::Output, written.name, location) +
                                                        " is " + type_name(written) + "; declare both as " +
                                                        type_name(read));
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

std::string interface_label(StorageClass storage, const std::string& name, std::uint32_t location) {
    return (storage == StorageClass::Input ? "the input " : "the output ") +
           describe(name, "location " + std::to_string(location));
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
