#include "backends/opengl/translate.hpp"

#include "backends/opengl/glsl_compiler.hpp"

namespace clipwise::backend::opengl {
namespace {

std::string stage_name(ShaderStage stage) {
    return stage == ShaderStage::vertex ? "vertex" : stage == ShaderStage::fragment ? "fragment" : "compute";
}

template <class Range, class Value, class Projection = std::identity>
std::uint32_t index_of(const Range& range, const Value& value, Projection projection = {}) {
    return static_cast<std::uint32_t>(std::ranges::find(range, value, projection) - range.begin());
}

// In the order of the slots, so that pipelines which use the same ones agree and nothing is bound again.
BindingPoints assign_points(const shader::Program& program) {
    BindingPoints points;
    for (const shader::Binding& binding : program.bindings) {
        switch (binding.kind) {
        case shader::BindingKind::uniform_buffer: points.uniform_blocks.push_back(binding.slot); break;
        case shader::BindingKind::storage_buffer: points.storage_blocks.push_back(binding.slot); break;
        case shader::BindingKind::sampled_texture: points.textures.push_back({binding.slot, binding.slot}); break;
        case shader::BindingKind::storage_texture: points.images.push_back({binding.slot, binding.written}); break;
        case shader::BindingKind::texel_buffer: points.textures.push_back({binding.slot, no_slot, true}); break;
        case shader::BindingKind::storage_texel_buffer:
            points.images.push_back({binding.slot, binding.written, true});
            break;
        case shader::BindingKind::texture:
        case shader::BindingKind::sampler: break; // Each pair that is used takes a unit, as it is met.
        }
    }
    return points;
}

class StageTranslator final : public GlslCompiler {
public:
    StageTranslator(shader::Stage stage, const Features& features, GlslProgram& program)
        : GlslCompiler(std::move(stage.spirv), features), stage_(stage.stage), features_(features), program_(program) {
        // For GLSL 4.10 varyings would get locations, which its grammar does not allow beside `invariant`.
        options.version = features.version == 41 ? 400 : static_cast<std::uint32_t>(features.version * 10);
        options.es = features.es;
        options.enable_420pack_extension = false;
        options.vertex.support_nonzero_base_instance = false;
        options.fragment.default_float_precision = Options::Highp;
        auto& declared = ir.declared_capabilities;
        if (const auto multiview = std::ranges::find(declared, spv::CapabilityMultiView); multiview != declared.end()) {
            declared.erase(multiview); // It would ask for OVR_multiview2.
            reads_view_ = true;
        }
        if (std::ranges::count(declared, spv::CapabilityShaderViewportIndexLayerEXT) != 0) {
            require_extension("GL_ARB_shader_viewport_layer_array");
        }
    }

    std::string run(std::vector<std::uint32_t>& sampled_varyings) {
        forget_names_and_precision();
        bind_resources(get_shader_resources());
        combine_samplers();
        match_sample_qualifiers(sampled_varyings);
        match_invariance();
        set_invariant_colors_apart();
        allow_second_source();
        disguise_draw_index();
        std::string source = compile();
        if (!features_.binding_layouts) {
            name_points();
        }
        return source;
    }

private:
    // The author's names could clash with GLSL's or with another stage's, and reduced precision would let ES round
    // otherwise than the other backends.
    void forget_names_and_precision() {
        for (auto& [id, meta] : ir.meta) {
            const auto forget = [](spirv_cross::Meta::Decoration& decoration) {
                if (!decoration.alias.starts_with("cw_varying_")) {
                    decoration.alias.clear();
                }
                decoration.decoration_flags.clear(spv::DecorationRelaxedPrecision);
            };
            forget(meta.decoration);
            std::ranges::for_each(meta.members, forget);
        }
    }

    std::uint32_t slot_of(spirv_cross::ID variable) const { return get_decoration(variable, spv::DecorationBinding); }

    // Each stage has names of its own: they meet only at binding points.
    void bind(spirv_cross::ID variable, std::uint32_t point) {
        set_name(variable, "cw_" + stage_name(stage_) + "_" + std::to_string(std::uint32_t{variable}));
        set_decoration(variable, spv::DecorationBinding, point);
        bound_.push_back(variable);
    }

    // After compiling, which may change a name.
    void name_points() {
        for (const spirv_cross::ID variable : bound_) {
            const bool block = get_storage_class(variable) == spv::StorageClassUniform;
            program_.named_points.push_back({block ? get_remapped_declared_block_name(variable) : get_name(variable),
                                             get_decoration(variable, spv::DecorationBinding), block});
        }
    }

    void bind_block(const spirv_cross::Resource& block, const std::vector<std::uint32_t>& slots) {
        bind(block.id, index_of(slots, slot_of(block.id)));
        set_name(block.base_type_id, get_name(block.id) + "_block");
    }

    bool is_buffer(const spirv_cross::Resource& texture) const {
        return get_type(texture.type_id).image.dim == spv::DimBuffer;
    }

    void bind_resources(const spirv_cross::ShaderResources& used) {
        const BindingPoints& points = program_.points;
        for (const auto& block : used.uniform_buffers) {
            bind_block(block, points.uniform_blocks);
        }
        for (const auto& block : used.storage_buffers) {
            bind_block(block, points.storage_blocks);
        }
        for (const auto& texture : used.sampled_images) {
            const std::uint32_t slot = slot_of(texture.id);
            bind(texture.id, is_buffer(texture) ? texture_unit({slot, no_slot, true}) : texture_unit({slot, slot}));
        }
        for (const auto& texture : used.separate_images) {
            if (is_buffer(texture)) {
                bind(texture.id, texture_unit({slot_of(texture.id), no_slot, true}));
            }
        }
        for (const auto& image : used.storage_images) {
            bind(image.id, index_of(points.images, slot_of(image.id), &BindingPoints::ImageUnit::slot));
        }
        for (const auto& constants : used.push_constant_buffers) {
            set_name(constants.id, "cw_constants");
            set_name(constants.base_type_id, "cw_constants_block");
            set_member_name(constants.base_type_id, 0, "words");
        }
    }

    std::uint32_t texture_unit(BindingPoints::TextureUnit unit) {
        auto& units = program_.points.textures;
        const std::uint32_t index = index_of(units, unit);
        if (index == units.size()) {
            units.push_back(unit);
        }
        return index;
    }

    void combine_samplers() {
        const spirv_cross::VariableID no_sampler = build_dummy_sampler_for_combined_images();
        build_combined_image_samplers();
        for (const auto& pair : get_combined_image_samplers()) {
            const std::uint32_t sampler_slot = pair.sampler_id == no_sampler ? no_slot : slot_of(pair.sampler_id);
            bind(pair.combined_id, texture_unit({slot_of(pair.image_id), sampler_slot}));
        }
    }

    // Vulkan heeds `sample` only on an input, but a GLSL linker may want it on the output too.
    void match_sample_qualifiers(std::vector<std::uint32_t>& locations) {
        const spirv_cross::ShaderResources all = get_shader_resources();
        for (const auto& varying : stage_ == ShaderStage::fragment ? all.stage_inputs : all.stage_outputs) {
            const std::uint32_t location = get_decoration(varying.id, spv::DecorationLocation);
            if (stage_ == ShaderStage::fragment) {
                if (has_decoration(varying.id, spv::DecorationSample)) {
                    locations.push_back(location);
                }
            } else if (std::ranges::count(locations, location) != 0) {
                set_decoration(varying.id, spv::DecorationSample);
            } else {
                unset_decoration(varying.id, spv::DecorationSample);
            }
        }
        if (!locations.empty() && features_.es && !features_.es_3_2()) {
            require_extension("GL_OES_shader_multisample_interpolation");
        }
    }

    // Before GLSL 4.20, a varying must be invariant at both ends or at neither.
    void match_invariance() {
        if (features_.since(42, 30)) {
            return;
        }
        const spirv_cross::ShaderResources all = get_shader_resources();
        for (const auto& varying : stage_ == ShaderStage::fragment ? all.stage_inputs : all.stage_outputs) {
            set_decoration(varying.id, spv::DecorationInvariant);
        }
    }

    // Before GLSL 4.20 and GLSL ES 3.10, no declaration has both a layout and `invariant`.
    void set_invariant_colors_apart() {
        if (stage_ != ShaderStage::fragment || features_.since(42, 31)) {
            return;
        }
        for (const auto& color : get_shader_resources().stage_outputs) {
            if (has_decoration(color.id, spv::DecorationInvariant)) {
                unset_decoration(color.id, spv::DecorationInvariant);
                invariant_colors_.push_back(color.id);
            }
        }
    }

    // The first function follows all declarations.
    void emit_function_prototype(spirv_cross::SPIRFunction& function, const spirv_cross::Bitset& flags) override {
        if (std::exchange(before_functions_, false)) {
            for (const spirv_cross::ID color : invariant_colors_) {
                statement("invariant ", to_name(color), ";");
            }
        }
        GlslCompiler::emit_function_prototype(function, flags);
    }

    // SPIRV-Cross writes an #error for gl_DrawID without the extension. No linked module has a VertexId of its own.
    void disguise_draw_index() {
        ir.for_each_typed_id<spirv_cross::SPIRVariable>([&](std::uint32_t id, const auto& /*variable*/) {
            if (get_decoration(id, spv::DecorationBuiltIn) == spv::BuiltInDrawIndex) {
                set_decoration(id, spv::DecorationBuiltIn, spv::BuiltInVertexId);
            }
        });
    }

    void allow_second_source() {
        for (const auto& output : get_shader_resources().stage_outputs) {
            if (features_.es && has_decoration(output.id, spv::DecorationIndex)) {
                require_extension("GL_EXT_blend_func_extended");
            }
        }
    }

    void emit_header() override {
        GlslCompiler::emit_header();
        before_functions_ = true;
        if (reads_view_) {
            statement("uniform highp int ", view_uniform, ";");
        }
        if (stage_ == ShaderStage::vertex) {
            statement("uniform ivec2 ", bases_uniform, ";");
            statement("uniform int ", base_vertex_uniform, ";");
            statement("uniform int ", draw_index_uniform, ";");
        }
    }

    std::string draw_index() {
        if (!features_.draw_parameters) {
            return draw_index_uniform;
        }
        require_extension_internal("GL_ARB_shader_draw_parameters");
        return "(gl_DrawIDARB + " + std::string(draw_index_uniform) + ")";
    }

    std::string first_instance() {
        if (features_.draw_parameters) {
            require_extension_internal("GL_ARB_shader_draw_parameters");
            return "gl_BaseInstanceARB";
        }
        program_.needs_first_instance = true;
        return std::string(bases_uniform) + ".y";
    }

    std::string builtin_to_glsl(spv::BuiltIn builtin, spv::StorageClass storage) override {
        switch (builtin) {
        case spv::BuiltInVertexIndex:
            return features_.base_vertex ? "gl_VertexID" : "(gl_VertexID + " + std::string(bases_uniform) + ".x)";
        case spv::BuiltInInstanceIndex: return "(gl_InstanceID + " + first_instance() + ")";
        case spv::BuiltInBaseVertex: return base_vertex_uniform;
        case spv::BuiltInVertexId: return draw_index();
        case spv::BuiltInBaseInstance: return first_instance();
        case spv::BuiltInViewIndex: return view_uniform;
        case spv::BuiltInPointCoord:
            // ES cannot move its origin to row 0.
            return features_.es ? "vec2(gl_PointCoord.x, 1.0 - gl_PointCoord.y)" : "gl_PointCoord";
        case spv::BuiltInClipDistance:
        case spv::BuiltInCullDistance:
            if (features_.es) {
                require_extension_internal(features_.webgl ? "GL_ANGLE_clip_cull_distance"
                                                           : "GL_EXT_clip_cull_distance");
            } else if (builtin == spv::BuiltInCullDistance && features_.version < 45) {
                require_extension_internal("GL_ARB_cull_distance");
            }
            return builtin == spv::BuiltInClipDistance ? "gl_ClipDistance" : "gl_CullDistance";
        default: return GlslCompiler::builtin_to_glsl(builtin, storage);
        }
    }

    ShaderStage stage_;
    const Features& features_;
    GlslProgram& program_;
    bool reads_view_ = false;
    bool before_functions_ = false;
    std::vector<spirv_cross::ID> bound_;
    std::vector<spirv_cross::ID> invariant_colors_;
};

} // namespace

Result<GlslProgram> translate(const shader::Program& program, const shader::Adaptation& adaptation,
                              const Features& features) {
    auto stages = shader::adapt(program, adaptation);
    if (!stages) {
        return fail(stages.error());
    }
    GlslProgram glsl{.points = assign_points(program)};
    std::vector<std::uint32_t> sampled_varyings;
    std::ranges::reverse(*stages); // The vertex shader follows the fragment shader's qualifiers.
    for (shader::Stage& stage : *stages) {
        const ShaderStage kind = stage.stage;
        try {
            glsl.stages.push_back({kind, StageTranslator(std::move(stage), features, glsl).run(sampled_varyings)});
        } catch (const spirv_cross::CompilerError& error) {
            return fail(ErrorCode::unsupported, "the " + stage_name(kind) + " shader has no form in this " +
                                                    (features.es ? "OpenGL ES: " : "OpenGL: ") + error.what());
        }
    }
    if (features.es && glsl.stages.front().stage == ShaderStage::vertex) {
        glsl.stages.push_back({ShaderStage::fragment, features.glsl_version() + "void main() {}\n"});
    }
    if (glsl.points.textures.size() > features.texture_units) {
        return fail(ErrorCode::limit_exceeded, "the shaders sample more pairs of texture and sampler than the " +
                                                   std::to_string(features.texture_units) + " texture units");
    }
    return glsl;
}

} // namespace clipwise::backend::opengl
