#include "backends/opengl/host_state.hpp"

#include "backends/opengl/state.hpp"

#include <utility>

namespace clipwise::backend::opengl {
namespace {

// Of the compatibility profile, which the loader does not know.
namespace legacy {
constexpr GLenum point_smooth = 0x0B10;
constexpr GLenum line_stipple = 0x0B24;
constexpr GLenum polygon_stipple = 0x0B42;
constexpr GLenum alpha_test = 0x0BC0;
constexpr GLenum point_sprite = 0x8861;
constexpr GLenum clamp_fragment_color = 0x891B;
} // namespace legacy

// An enumerator, a name or a mask.
GLuint word(GLint value) {
    return static_cast<GLuint>(value);
}

GLboolean flag(GLint value) {
    return value != 0 ? GL_TRUE : GL_FALSE;
}

} // namespace

HostState::HostState(const Gl& gl, const Features& features) : gl_(gl), features_(features) {
    list_switches();
    list_bindings();
    list_pixel_storage();
    list_rasterizer();
    list_depth_stencil();
    list_blending();
}

bool HostState::is_compatibility_profile() const {
    return !features_.es && (get_integer(gl_, GL_CONTEXT_PROFILE_MASK) & GL_CONTEXT_COMPATIBILITY_PROFILE_BIT) != 0;
}

void HostState::add_enum(GLenum name, GLenum initial, void(GLAD_API_PTR* set)(GLenum)) {
    integers_.push_back({{name}, {static_cast<GLint>(initial)}, [set](const GLint* v) { set(word(v[0])); }});
}

void HostState::list_switches() {
    const auto add = [&](bool offered, std::initializer_list<GLenum> names, bool initial = false) {
        for (const GLenum name : offered ? names : std::initializer_list<GLenum>{}) {
            switches_.push_back({name, initial});
        }
    };
    const bool desktop = !features_.es;
    add(true, {GL_CULL_FACE, GL_DEPTH_TEST, GL_DITHER, GL_POLYGON_OFFSET_FILL, GL_RASTERIZER_DISCARD,
               GL_SAMPLE_ALPHA_TO_COVERAGE, GL_SAMPLE_COVERAGE, GL_SCISSOR_TEST, GL_STENCIL_TEST});
    add(features_.since(43, 30), {GL_PRIMITIVE_RESTART_FIXED_INDEX});
    add(features_.multisampled_textures, {GL_SAMPLE_MASK});
    add(desktop, {GL_COLOR_LOGIC_OP, GL_LINE_SMOOTH, GL_POLYGON_SMOOTH, GL_PRIMITIVE_RESTART, GL_PROGRAM_POINT_SIZE,
                  GL_SAMPLE_ALPHA_TO_ONE, GL_TEXTURE_CUBE_MAP_SEAMLESS});
    add(desktop, {GL_MULTISAMPLE}, true);
    add(desktop || features_.has("GL_EXT_sRGB_write_control"), {GL_FRAMEBUFFER_SRGB}, true);
    add(desktop || features_.has("GL_EXT_depth_clamp"), {GL_DEPTH_CLAMP});
    add(features_.since(40, 32) || features_.has("GL_OES_sample_shading") || features_.has("GL_ARB_sample_shading"),
        {GL_SAMPLE_SHADING});
    add(desktop || features_.has("GL_EXT_clip_cull_distance"),
        {GL_CLIP_DISTANCE0, GL_CLIP_DISTANCE1, GL_CLIP_DISTANCE2, GL_CLIP_DISTANCE3, GL_CLIP_DISTANCE4,
         GL_CLIP_DISTANCE5, GL_CLIP_DISTANCE6, GL_CLIP_DISTANCE7});
    add(gl_.PolygonMode != nullptr, {GL_POLYGON_OFFSET_LINE});
    add(gl_.ColorMaski == nullptr, {GL_BLEND});
    if (is_compatibility_profile()) {
        add(true, {legacy::point_smooth, legacy::line_stipple, legacy::polygon_stipple, legacy::alpha_test});
        add(true, {legacy::point_sprite}, true); // The core profile has it always.
        integers_.push_back({{legacy::clamp_fragment_color}, {GL_FALSE}, [this](const GLint* v) {
                                 gl_.ClampColor(legacy::clamp_fragment_color, word(v[0]));
                             }});
    }
}

void HostState::list_bindings() {
    const auto add = [&](PFNGLBINDBUFFERPROC bind, GLenum target, GLenum name) {
        integers_.push_back({{name}, {}, [bind, target](const GLint* v) { bind(target, word(v[0])); }});
    };
    add(gl_.BindFramebuffer, GL_DRAW_FRAMEBUFFER, GL_DRAW_FRAMEBUFFER_BINDING);
    add(gl_.BindFramebuffer, GL_READ_FRAMEBUFFER, GL_READ_FRAMEBUFFER_BINDING);
    add(gl_.BindBuffer, GL_COPY_READ_BUFFER, GL_COPY_READ_BUFFER_BINDING);
    add(gl_.BindBuffer, GL_COPY_WRITE_BUFFER, GL_COPY_WRITE_BUFFER_BINDING);
    add(gl_.BindBuffer, GL_PIXEL_PACK_BUFFER, GL_PIXEL_PACK_BUFFER_BINDING);
    add(gl_.BindBuffer, GL_PIXEL_UNPACK_BUFFER, GL_PIXEL_UNPACK_BUFFER_BINDING);
    add(gl_.BindBuffer, GL_UNIFORM_BUFFER, GL_UNIFORM_BUFFER_BINDING);
    if (features_.full_tier) {
        add(gl_.BindBuffer, GL_DRAW_INDIRECT_BUFFER, GL_DRAW_INDIRECT_BUFFER_BINDING);
        add(gl_.BindBuffer, GL_DISPATCH_INDIRECT_BUFFER, GL_DISPATCH_INDIRECT_BUFFER_BINDING);
        add(gl_.BindBuffer, GL_SHADER_STORAGE_BUFFER, GL_SHADER_STORAGE_BUFFER_BINDING);
    } else {
        add(gl_.BindBuffer, GL_ARRAY_BUFFER, GL_ARRAY_BUFFER_BINDING);
        add(gl_.BindRenderbuffer, GL_RENDERBUFFER, GL_RENDERBUFFER_BINDING);
    }
    if (features_.version >= 44 || features_.has("GL_ARB_query_buffer_object")) {
        add(gl_.BindBuffer, GL_QUERY_BUFFER, GL_QUERY_BUFFER_BINDING);
    }
    if (features_.version >= 46 || features_.has("GL_ARB_indirect_parameters")) {
        add(gl_.BindBuffer, GL_PARAMETER_BUFFER, GL_PARAMETER_BUFFER_BINDING);
    }
    add_enum(GL_VERTEX_ARRAY_BINDING, 0, gl_.BindVertexArray);
    add_enum(GL_ACTIVE_TEXTURE, GL_TEXTURE0, gl_.ActiveTexture);
    // A program that was deleted while in use has ended by the time that it is wanted back.
    integers_.push_back({{GL_CURRENT_PROGRAM}, {}, [this](const GLint* v) {
                             gl_.UseProgram(gl_.IsProgram(word(v[0])) != GL_FALSE ? word(v[0]) : 0);
                         }});
}

void HostState::list_pixel_storage() {
    const auto add = [&](std::initializer_list<GLenum> names, GLint initial) {
        for (const GLenum name : names) {
            integers_.push_back({{name}, {initial}, [this, name](const GLint* v) { gl_.PixelStorei(name, v[0]); }});
        }
    };
    add({GL_PACK_ALIGNMENT, GL_UNPACK_ALIGNMENT}, 4);
    add({GL_PACK_ROW_LENGTH, GL_PACK_SKIP_PIXELS, GL_PACK_SKIP_ROWS, GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_PIXELS,
         GL_UNPACK_SKIP_ROWS, GL_UNPACK_IMAGE_HEIGHT, GL_UNPACK_SKIP_IMAGES},
        0);
    if (!features_.es) {
        add({GL_PACK_IMAGE_HEIGHT, GL_PACK_SKIP_IMAGES, GL_PACK_SWAP_BYTES, GL_UNPACK_SWAP_BYTES}, 0);
        integers_.push_back({{GL_CLAMP_READ_COLOR}, {GL_FIXED_ONLY}, [this](const GLint* v) {
                                 gl_.ClampColor(GL_CLAMP_READ_COLOR, word(v[0]));
                             }});
    }
}

void HostState::list_rasterizer() {
    integers_.push_back({{GL_VIEWPORT}, {}, [this](const GLint* v) { gl_.Viewport(v[0], v[1], v[2], v[3]); }});
    integers_.push_back({{GL_SCISSOR_BOX}, {}, [this](const GLint* v) { gl_.Scissor(v[0], v[1], v[2], v[3]); }});
    add_enum(GL_CULL_FACE_MODE, GL_BACK, gl_.CullFace);
    add_enum(GL_FRONT_FACE, GL_CCW, gl_.FrontFace);
    integers_.push_back({{GL_FRAGMENT_SHADER_DERIVATIVE_HINT}, {GL_DONT_CARE}, [this](const GLint* v) {
                             gl_.Hint(GL_FRAGMENT_SHADER_DERIVATIVE_HINT, word(v[0]));
                         }});
    floats_.push_back({{GL_LINE_WIDTH}, {1}, [this](const GLfloat* v) { gl_.LineWidth(v[0]); }});
    floats_.push_back({{GL_POLYGON_OFFSET_FACTOR, GL_POLYGON_OFFSET_UNITS}, {}, [this](const GLfloat* v) {
                           gl_.PolygonOffset(v[0], v[1]);
                       }});
    if (gl_.PolygonMode != nullptr) {
        integers_.push_back(
            {{GL_POLYGON_MODE}, {GL_FILL}, [this](const GLint* v) { gl_.PolygonMode(GL_FRONT_AND_BACK, word(v[0])); }});
    }
    if (gl_.ClipControl != nullptr) {
        integers_.push_back({{GL_CLIP_ORIGIN, GL_CLIP_DEPTH_MODE},
                             {GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE},
                             [this](const GLint* v) { gl_.ClipControl(word(v[0]), word(v[1])); }});
    }
    if (features_.restart_switch == GL_PRIMITIVE_RESTART) {
        add_enum(GL_PRIMITIVE_RESTART_INDEX, 0, gl_.PrimitiveRestartIndex);
    }
    if (!features_.es) {
        add_enum(GL_PROVOKING_VERTEX, GL_LAST_VERTEX_CONVENTION, gl_.ProvokingVertex);
        integers_.push_back({{GL_POINT_SPRITE_COORD_ORIGIN}, {GL_UPPER_LEFT}, [this](const GLint* v) {
                                 gl_.PointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, v[0]);
                             }});
    }
}

void HostState::list_depth_stencil() {
    add_enum(GL_DEPTH_FUNC, GL_LESS, gl_.DepthFunc);
    integers_.push_back({{GL_DEPTH_WRITEMASK}, {GL_TRUE}, [this](const GLint* v) { gl_.DepthMask(flag(v[0])); }});
    floats_.push_back({{GL_DEPTH_RANGE}, {0, 1}, [this](const GLfloat* v) { set_depth_range(gl_, v[0], v[1]); }});
    const auto add_face = [&](GLenum face, std::vector<GLenum> test, std::vector<GLenum> operations, GLenum mask) {
        integers_.push_back({std::move(test), {GL_ALWAYS, 0, 0xFF}, [this, face](const GLint* v) {
                                 gl_.StencilFuncSeparate(face, word(v[0]), v[1], word(v[2]));
                             }});
        integers_.push_back({std::move(operations), {GL_KEEP, GL_KEEP, GL_KEEP}, [this, face](const GLint* v) {
                                 gl_.StencilOpSeparate(face, word(v[0]), word(v[1]), word(v[2]));
                             }});
        integers_.push_back(
            {{mask}, {0xFF}, [this, face](const GLint* v) { gl_.StencilMaskSeparate(face, word(v[0])); }});
    };
    add_face(GL_FRONT, {GL_STENCIL_FUNC, GL_STENCIL_REF, GL_STENCIL_VALUE_MASK},
             {GL_STENCIL_FAIL, GL_STENCIL_PASS_DEPTH_FAIL, GL_STENCIL_PASS_DEPTH_PASS}, GL_STENCIL_WRITEMASK);
    add_face(GL_BACK, {GL_STENCIL_BACK_FUNC, GL_STENCIL_BACK_REF, GL_STENCIL_BACK_VALUE_MASK},
             {GL_STENCIL_BACK_FAIL, GL_STENCIL_BACK_PASS_DEPTH_FAIL, GL_STENCIL_BACK_PASS_DEPTH_PASS},
             GL_STENCIL_BACK_WRITEMASK);
}

// Equal equations are set as one, since the advanced ones can be set in no other way.
void HostState::list_blending() {
    floats_.push_back({{GL_BLEND_COLOR}, {}, [this](const GLfloat* v) { gl_.BlendColor(v[0], v[1], v[2], v[3]); }});
    integers_.push_back(
        {{GL_BLEND_EQUATION_RGB, GL_BLEND_EQUATION_ALPHA}, {GL_FUNC_ADD, GL_FUNC_ADD}, [this](const GLint* v) {
             v[0] == v[1] ? gl_.BlendEquation(word(v[0])) : gl_.BlendEquationSeparate(word(v[0]), word(v[1]));
         }});
    integers_.push_back(
        {{GL_BLEND_SRC_RGB, GL_BLEND_DST_RGB, GL_BLEND_SRC_ALPHA, GL_BLEND_DST_ALPHA},
         {GL_ONE, GL_ZERO, GL_ONE, GL_ZERO},
         [this](const GLint* v) { gl_.BlendFuncSeparate(word(v[0]), word(v[1]), word(v[2]), word(v[3])); }});
    integers_.push_back({{GL_COLOR_WRITEMASK}, {1, 1, 1, 1}, [this](const GLint* v) {
                             gl_.ColorMask(flag(v[0]), flag(v[1]), flag(v[2]), flag(v[3]));
                         }});
    const GLuint buffers = gl_.ColorMaski != nullptr ? get_count(gl_, GL_MAX_DRAW_BUFFERS) : 0;
    for (GLuint buffer = 0; buffer < buffers; ++buffer) {
        list_blending_of(buffer);
    }
}

// These follow the settings of all buffers at once, which are those of the first.
void HostState::list_blending_of(GLuint buffer) {
    const auto index = static_cast<GLint>(buffer);
    integers_.push_back({{GL_BLEND},
                         {GL_FALSE},
                         [this, buffer](const GLint* v) { (v[0] != 0 ? gl_.Enablei : gl_.Disablei)(GL_BLEND, buffer); },
                         index});
    if (buffer == 0) {
        return;
    }
    integers_.push_back(
        {{GL_COLOR_WRITEMASK},
         {1, 1, 1, 1},
         [this, buffer](const GLint* v) { gl_.ColorMaski(buffer, flag(v[0]), flag(v[1]), flag(v[2]), flag(v[3])); },
         index});
    if (gl_.BlendFuncSeparatei == nullptr) {
        return;
    }
    integers_.push_back({{GL_BLEND_EQUATION_RGB, GL_BLEND_EQUATION_ALPHA},
                         {GL_FUNC_ADD, GL_FUNC_ADD},
                         [this, buffer](const GLint* v) {
                             if (v[0] != get_integer(gl_, GL_BLEND_EQUATION_RGB) ||
                                 v[1] != get_integer(gl_, GL_BLEND_EQUATION_ALPHA)) {
                                 gl_.BlendEquationSeparatei(buffer, word(v[0]), word(v[1]));
                             }
                         },
                         index});
    integers_.push_back({{GL_BLEND_SRC_RGB, GL_BLEND_DST_RGB, GL_BLEND_SRC_ALPHA, GL_BLEND_DST_ALPHA},
                         {GL_ONE, GL_ZERO, GL_ONE, GL_ZERO},
                         [this, buffer](const GLint* v) {
                             gl_.BlendFuncSeparatei(buffer, word(v[0]), word(v[1]), word(v[2]), word(v[3]));
                         },
                         index});
}

void HostState::drop_errors() const {
    // A lost context may answer with an error for ever.
    for (int left = 8; left != 0 && gl_.GetError() != GL_NO_ERROR; --left) {
    }
}

// A sampler overrides the parameters of any texture on its unit, for whoever binds none.
void HostState::unbind_samplers() const {
    for (GLuint unit = 0; unit < features_.texture_units; ++unit) {
        gl_.BindSampler(unit, 0);
    }
}

void HostState::borrow() {
    drop_errors();
    for (Setting<GLint>& setting : integers_) {
        for (std::size_t at = 0; at < setting.names.size(); ++at) {
            if (setting.index < 0) {
                gl_.GetIntegerv(setting.names[at], &setting.found[at]);
            } else if (setting.names[at] == GL_BLEND) {
                setting.found[at] = gl_.IsEnabledi(GL_BLEND, word(setting.index));
            } else {
                gl_.GetIntegeri_v(setting.names[at], word(setting.index), &setting.found[at]);
            }
        }
    }
    for (const Setting<GLint>& setting : integers_) {
        setting.set(setting.initial.data());
    }
    for (Setting<GLfloat>& setting : floats_) {
        for (std::size_t at = 0; at < setting.names.size(); ++at) {
            gl_.GetFloatv(setting.names[at], &setting.found[at]);
        }
        setting.set(setting.initial.data());
    }
    for (Switch& each : switches_) {
        each.found = gl_.IsEnabled(each.name) != GL_FALSE;
        (each.initial ? gl_.Enable : gl_.Disable)(each.name);
    }
    unbind_samplers();
    borrowed_ = true;
}

void HostState::give_back() {
    if (!std::exchange(borrowed_, false)) {
        return;
    }
    unbind_samplers();
    for (const Switch& each : switches_) {
        (each.found ? gl_.Enable : gl_.Disable)(each.name);
    }
    for (const Setting<GLint>& setting : integers_) {
        setting.set(setting.found.data());
    }
    for (const Setting<GLfloat>& setting : floats_) {
        setting.set(setting.found.data());
    }
    // The application may have had one of the device's buffers bound, which is now deleted.
    drop_errors();
}

} // namespace clipwise::backend::opengl
