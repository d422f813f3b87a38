#include "shader/layers.hpp"

#include "shader/bases.hpp"
#include "shader/builtins.hpp"
#include "shader/code.hpp"

namespace clipwise::shader {
namespace {

using spv::BuiltIn;
using spv::Capability;
using spv::StorageClass;

// The view index is always an int, as OpenGL's uniform is, though HLSL's inputs are unsigned.
Id add_view_index(Module& module) {
    const Id view =
        module.add_variable(StorageClass::Input, module.declare(Op::OpTypeInt, 0, {literal(32), literal(1)}), {});
    module.decorate(view, spv::Decoration::BuiltIn, {literal(BuiltIn::ViewIndex).word});
    if (module.stage == ShaderStage::fragment) {
        module.decorate(view, spv::Decoration::Flat);
    }
    module.capabilities.insert(Capability::MultiView);
    return view;
}

Id load_as(Code& code, Id pointer, Id type) {
    const Id value = code.load(pointer);
    return code.module.type_of(value) == type ? value : code.emit(Op::OpBitcast, type, {value});
}

void read_view_index(Module& module, Id input) {
    module.make_private(input);
    module.names.erase(input);
    const Id view = add_view_index(module);
    at_start(module, [&](Code& code) { code.store(input, load_as(code, view, module.pointee_of(input))); });
}

void keep_own_layer(Module& module, Id layer, BuiltinPlace position) {
    const Id type = module.pointee_of(layer);
    module.make_private(layer);
    module.names.erase(layer);
    const Id view = add_view_index(module);
    at_start(module, [&](Code& code) { code.store(layer, module.declare(Op::OpConstant, type, {literal(0)})); });
    at_each_return(module, [&](Code& code) {
        const Id pointer =
            position.member == Target::whole ? position.variable : code.access(position.variable, position.member);
        const Id own = code.emit(Op::OpIEqual, module.bool_type(), {code.load(layer), load_as(code, view, type)});
        const Id each = code.construct(module.vector_type(module.bool_type(), 4), [&](std::uint32_t) { return own; });
        const Id inside = code.load(pointer);
        // Far enough out that no wide point reaches back in.
        const Id outside = code.construct(module.type_of(inside), [&](std::uint32_t axis) {
            return module.float_constant(module.float_type(), axis == 3 ? 1.0f : 4096.0f);
        });
        code.store(pointer, code.emit(Op::OpSelect, module.type_of(inside), {each, inside, outside}));
    });
}

} // namespace

void settle_layers(Module& module, const LinkOptions& options, Program& program) {
    const bool vertex = module.stage == ShaderStage::vertex;
    Builtins builtins = used_builtins(module, vertex ? StorageClass::Output : StorageClass::Input);
    const BuiltinPlace layer = builtins[BuiltIn::Layer];
    if (vertex) {
        program.chooses_layer = layer.variable != 0;
        program.views = program.chooses_layer && options.native_layer ? 1 : options.layers;
    }
    if (const Id view = builtin_input(module, BuiltIn::ViewIndex); view != 0) {
        if (program.chooses_layer) {
            module.refuse(ErrorCode::shader_mismatch,
                          "it reads gl_ViewIndex, but the vertex shader writes gl_Layer; use one or the other");
        }
        read_view_index(module, view);
    }
    if (layer.variable == 0) {
        return;
    }
    if (!program.chooses_layer) {
        module.refuse(ErrorCode::shader_mismatch,
                      "it reads gl_Layer, which the vertex shader does not write; for multiview, use gl_ViewIndex");
    }
    if (layer.member != Target::whole) {
        module.refuse(ErrorCode::unsupported, "gl_Layer is a member of a block; make it a variable of its own");
    }
    if (options.native_layer) {
        module.capabilities.insert(vertex ? Capability::ShaderViewportIndexLayerEXT : Capability::Geometry);
    } else if (vertex) {
        keep_own_layer(module, layer.variable, builtins.at(BuiltIn::Position));
    } else {
        read_view_index(module, layer.variable);
    }
}

} // namespace clipwise::shader
