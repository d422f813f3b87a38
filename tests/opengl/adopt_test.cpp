// Devices in the application's context, and textures of the application's.
#include "kit.hpp"
#include "own_context.hpp"
#include "support/scenes.hpp"

#include <optional>
#include <thread>

namespace clipwise::test {
namespace {

// An application with a context of its own. The device only finds it a display.
struct Host {
    explicit Host(Backend api, bool core = false)
        : finder(api), own(api, {.display = must(native::opengl_device(finder)).display}, core) {}

    TestDevice finder;
    OwnContext own;
    const GladGLContext& gl = own.gl;
};

// All that glGetFloatv tells, which owes nothing to the backend's own list, but for what a call may change.
std::map<GLenum, std::array<GLfloat, 4>> all_state(const GladGLContext& gl) {
    const std::set<GLenum> left_open{GL_TIMESTAMP, GL_SAMPLER_BINDING, GL_TEXTURE_BINDING_2D};
    std::map<GLenum, std::array<GLfloat, 4>> state;
    std::vector<GLfloat> values(1024);
    // Mesa 22.3 crashes on some of the names from 0x9500 on, which tell of the hardware.
    for (GLenum name = 0x0B00; name < 0x9500; name = name == 0x4100 ? 0x8000 : name + 1) {
        std::fill_n(values.begin(), 4, 0.0f);
        gl.GetFloatv(name, values.data());
        const bool tells_free_memory = (name >= 0x87FB && name <= 0x87FD) || (name >= 0x9047 && name <= 0x904B);
        if (gl.GetError() == GL_NO_ERROR && !left_open.contains(name) && !tells_free_memory) {
            std::copy_n(values.begin(), 4, state[name].begin());
        }
    }
    return state;
}

// Each of these would spoil some scene. What the context lacks only raises errors, which are left standing.
void spoil_state(const GladGLContext& gl) {
    constexpr GLenum alpha_test = 0x0BC0;
    for (const GLenum name : std::initializer_list<GLenum>{
             GL_BLEND, GL_CULL_FACE, GL_DEPTH_TEST, GL_STENCIL_TEST, GL_SCISSOR_TEST, GL_RASTERIZER_DISCARD,
             GL_POLYGON_OFFSET_FILL, GL_SAMPLE_ALPHA_TO_COVERAGE, GL_SAMPLE_COVERAGE, GL_SAMPLE_MASK, GL_DEPTH_CLAMP,
             GL_COLOR_LOGIC_OP, GL_PRIMITIVE_RESTART, GL_CLIP_DISTANCE1, GL_POLYGON_SMOOTH, alpha_test}) {
        gl.Enable(name);
    }
    gl.Disable(GL_MULTISAMPLE);
    gl.Disable(GL_FRAMEBUFFER_SRGB);
    gl.BlendFuncSeparate(GL_ZERO, GL_ONE, GL_DST_ALPHA, GL_ONE);
    gl.BlendEquationSeparate(GL_MIN, GL_MAX);
    gl.BlendColor(0.5f, 0, 1, 0);
    gl.ColorMask(GL_FALSE, GL_TRUE, GL_FALSE, GL_FALSE);
    gl.CullFace(GL_FRONT_AND_BACK);
    gl.FrontFace(GL_CW);
    gl.DepthFunc(GL_NEVER);
    gl.DepthMask(GL_FALSE);
    gl.DepthRangef != nullptr ? gl.DepthRangef(0.75f, 0.25f) : gl.DepthRange(0.75, 0.25);
    gl.StencilFuncSeparate(GL_BACK, GL_NEVER, 0, 1);
    gl.StencilOp(GL_INVERT, GL_ZERO, GL_INCR);
    gl.StencilMask(0);
    gl.PolygonOffset(3, 500);
    gl.SampleCoverage(0, GL_FALSE);
    gl.LineWidth(5);
    gl.Viewport(1, 2, 3, 4);
    gl.Scissor(4, 3, 0, 1);
    for (const GLenum name : std::initializer_list<GLenum>{
             GL_PACK_ALIGNMENT, GL_PACK_ROW_LENGTH, GL_PACK_SKIP_ROWS, GL_PACK_SWAP_BYTES, GL_UNPACK_ALIGNMENT,
             GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_PIXELS, GL_UNPACK_IMAGE_HEIGHT, GL_UNPACK_SWAP_BYTES}) {
        gl.PixelStorei(name, 8);
    }
    GLuint name = 0;
    gl.GenBuffers(1, &name);
    for (const GLenum target : std::initializer_list<GLenum>{
             GL_PIXEL_PACK_BUFFER, GL_PIXEL_UNPACK_BUFFER, GL_COPY_WRITE_BUFFER, GL_UNIFORM_BUFFER, GL_QUERY_BUFFER}) {
        gl.BindBuffer(target, name);
    }
    gl.GenVertexArrays(1, &name);
    gl.BindVertexArray(name);
    gl.GenFramebuffers(1, &name);
    gl.BindFramebuffer(GL_FRAMEBUFFER, name);
    gl.ActiveTexture(GL_TEXTURE0 + 31);
    if (gl.ColorMaski != nullptr) {
        gl.ColorMaski(1, GL_TRUE, GL_FALSE, GL_FALSE, GL_FALSE);
    }
    if (gl.BlendEquationi != nullptr) {
        gl.BlendEquationi(1, GL_FUNC_SUBTRACT);
    }
    if (gl.SampleMaski != nullptr) {
        gl.SampleMaski(0, 0);
    }
    if (gl.PrimitiveRestartIndex != nullptr) {
        gl.PrimitiveRestartIndex(2);
    }
    if (gl.PolygonMode != nullptr) {
        gl.PolygonMode(GL_FRONT_AND_BACK, GL_POINT);
    }
    if (gl.ClipControl != nullptr) {
        gl.ClipControl(GL_UPPER_LEFT, GL_ZERO_TO_ONE);
    }
}

// A column of two texels.
GLuint own_texture(const GladGLContext& gl, GLenum internal, bool immutable, const Words& texels) {
    GLuint name = 0;
    gl.GenTextures(1, &name);
    gl.BindTexture(GL_TEXTURE_2D, name);
    if (immutable) {
        gl.TexStorage2D(GL_TEXTURE_2D, 1, internal, 1, 2);
        gl.TexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 2, GL_RGBA, GL_UNSIGNED_BYTE, texels.data());
    } else {
        gl.TexImage2D(GL_TEXTURE_2D, 0, static_cast<GLint>(internal), 1, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                      texels.data());
    }
    return name;
}

Words read_own(const GladGLContext& gl, GLuint texture) {
    GLuint framebuffer = 0;
    gl.GenFramebuffers(1, &framebuffer);
    gl.BindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer);
    gl.FramebufferTexture2D(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    Words texels(2);
    gl.ReadPixels(0, 0, 1, 2, GL_RGBA, GL_UNSIGNED_BYTE, texels.data());
    gl.DeleteFramebuffers(1, &framebuffer);
    return texels;
}

void GLAD_API_PTR note_error(GLenum /*source*/, GLenum type, GLuint /*id*/, GLenum /*severity*/, GLsizei /*length*/,
                             const GLchar* message, const void* errors) {
    if (type == GL_DEBUG_TYPE_ERROR) {
        static_cast<std::string*>(const_cast<void*>(errors))->append(message).append("\n");
    }
}

// The application's own validation.
class Listener {
public:
    explicit Listener(const GladGLContext& gl) : gl_(gl) {
        (gl.DebugMessageCallback != nullptr ? gl.DebugMessageCallback : gl.DebugMessageCallbackKHR)(note_error,
                                                                                                    &errors_);
        gl.Enable(GL_DEBUG_OUTPUT);
    }
    Listener(const Listener&) = delete;
    Listener& operator=(const Listener&) = delete;
    ~Listener() {
        gl_.Disable(GL_DEBUG_OUTPUT);
        INFO(errors_);
        CHECK(errors_.empty());
    }

private:
    const GladGLContext& gl_;
    std::string errors_;
};

} // namespace

TEST_CASE("Every scene passes in an adopted context, whose state is then as it was", "[.][adopted-scenes]") {
    const Backend backend = each_gl_backend();
    const Host host(backend);
    const Listener quiet(host.gl);
    host.gl.Disable(GL_DEBUG_OUTPUT);
    spoil_state(host.gl);
    static_cast<void>(all_state(host.gl)); // The first answer would be taken for an error.
    const auto before = all_state(host.gl);
    const int objects = shim_controls().live_objects;
    const int changes = shim_controls().context_changes;
    host.gl.Enable(0);
    host.gl.Enable(GL_DEBUG_OUTPUT);
    {
        Device device = must(native::adopt_opengl_context(
            {.convention = Convention::vulkan(), .merge_at_once = true, .allow_lower_tier = true}));
        CHECK(device.backend() == backend);
        CHECK_FALSE(check_scenes(device).contains("lit_cubes"));
    }
    host.gl.Disable(GL_DEBUG_OUTPUT);
    for (const auto& [name, value] : all_state(host.gl)) {
        CAPTURE(name);
        CHECK(value == before.at(name));
    }
    CHECK(shim_controls().live_objects == objects);
    CHECK(shim_controls().context_changes == changes);
}

TEST_CASE("The application's textures are sampled and drawn to, in its own context", "[any-profile]") {
    const Backend backend = each_gl_backend();
    const bool immutable = GENERATE(true, false);
    const Host host(backend, immutable);
    const GladGLContext& gl = host.gl;
    const Listener quiet(gl);
    const GLuint source = own_texture(gl, immutable ? GL_RGBA8 : GL_RGBA, immutable, {0xFF000033, 0xFF00FF00});
    const GLuint target = own_texture(gl, GL_SRGB8_ALPHA8, immutable, {0, 0});
    {
        Device device = must(native::adopt_opengl_context());
        CHECK(must(native::opengl_device(device)).context != nullptr);
        const Texture from =
            must(native::wrap_opengl_texture(device, source, {.size = {1, 2}, .format = Format::rgba8_unorm}));
        const Texture to =
            must(native::wrap_opengl_texture(device, target, {.size = {1, 2}, .usage = TextureUsage::target}));
        const Sampler sampler = must(device.create_sampler());
        const Pipeline copy = must(device.create_pipeline(
            {.vertex_shader = fullscreen_shader(), .fragment_shader = glsl(ShaderStage::fragment, R"(
                layout(binding = 0) uniform sampler2D picture;
                layout(location = 0) in vec2 uv;
                layout(location = 0) out vec4 color;
                void main() { color = texture(picture, uv) + vec4(0, 0, uv.y < 0.5, 0); })")}));
        const auto draw = [&](const TextureView& view) {
            must(render(device, to, [&](RenderPass& pass) {
                pass.set_pipeline(copy);
                pass.bind(0, view, sampler);
                pass.draw({3});
            }));
            return read_own(gl, must(native::opengl_texture(device, to)).name);
        };
        // The top row is the first, and 0.2 is stored as sRGB.
        CHECK(draw(from) == Words{0xFFFF007C, 0xFF00FF00});
        const TextureView turned = from.view({.swizzle = {Swizzle::green, Swizzle::red, Swizzle::zero, Swizzle::one}});
        CHECK(draw(turned) == Words{0xFFFF7C00, 0xFF0000FF});

        gl.BindTexture(GL_TEXTURE_2D, source);
        gl.TexSubImage2D(GL_TEXTURE_2D, 0, 0, 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, Words{0xFF0000FF}.data());
        must(native::opengl_texture(device, from));
        CHECK(draw(turned) == Words{0xFFFF7C00, 0xFF00FF00});
    }
    CHECK(read_own(gl, target) == Words{0xFFFF7C00, 0xFF00FF00});
}

TEST_CASE("A context of the lower tier is adopted only when that is allowed, and wraps what it can check",
          "[.][lower]") {
    const Host host(each_gl_backend(), true);
    const Listener quiet(host.gl);
    check_error(native::adopt_opengl_context(), ErrorCode::backend_unavailable, "allow_lower_tier");
    Device device = must(native::adopt_opengl_context({.allow_lower_tier = true}));
    const Words texels{0xFF000033, 0xFF00FF00};
    const Result<Texture> wrapped = native::wrap_opengl_texture(device, own_texture(host.gl, GL_RGBA8, false, texels),
                                                                {.size = {1, 2}, .format = Format::rgba8_unorm});
    if (device.backend() == Backend::gles) {
        check_error(wrapped, ErrorCode::unsupported, "OpenGL ES 3.0");
    } else {
        CHECK(as_values<std::uint32_t>(must(device.read(wrapped.value()))) == texels);
    }
}

TEST_CASE("A device with a context of its own wraps a texture of one that shares with it") {
    const Backend backend = each_gl_backend();
    TestDevice device(backend);
    const OwnContext own(backend, must(native::opengl_device(device)));
    const GLuint name = own_texture(own.gl, GL_SRGB8_ALPHA8, true, {1, 2});
    own.gl.Finish();
    const Texture texture = must(native::wrap_opengl_texture(device, name, {.size = {1, 2}}));
    CHECK(as_values<std::uint32_t>(must(device.read(texture))) == Words{1, 2});
}

TEST_CASE("An adopted device waits while its context is not current") {
    const Backend backend = each_gl_backend();
    std::optional<Host> host(backend);
    Device device = must(native::adopt_opengl_context());
    Buffer dropped = must(device.create_buffer({.size = 16}));
    const GLuint name = must(native::opengl_buffer(device, dropped));
    {
        const OwnContext other(backend, {.display = must(native::opengl_device(host->finder)).display});
        dropped = {};
        check_error(device.wait(), ErrorCode::invalid_state, "is not current");
        CHECK(other.current());
    }
    host->own.make_current();
    CHECK(host->gl.IsBuffer(name) == GL_TRUE);
    CHECK(cleared_pixel(device, {1, 0, 0, 1}) == 0xFF0000FF);
    CHECK(host->gl.IsBuffer(name) == GL_FALSE);
    host.reset();
}

TEST_CASE("What cannot be adopted or wrapped is refused") {
    const Backend backend = each_gl_backend();
    {
        TestDevice keeper(DeviceDesc{.backend = backend, .keep_context_current = true});
        must(keeper.wait());
        check_error(native::adopt_opengl_context(), ErrorCode::invalid_state, "no OpenGL context");
    }
    const Host host(backend);
    constexpr ErrorCode invalid = ErrorCode::invalid_argument;
    check_error(native::adopt_opengl_context({.backend = Backend::vulkan}), invalid, "to run on vulkan");
    check_error(native::adopt_opengl_context({.validation = true}), invalid, "validation");
    check_error(native::adopt_opengl_context({.display = {WindowSystem::win32}}), invalid, "display");

    Device device = must(native::adopt_opengl_context());
    Result<Buffer> elsewhere;
    std::thread([&] { elsewhere = device.create_buffer({.size = 16}); }).join();
    check_error(elsewhere, ErrorCode::wrong_thread, "cannot share");
    const GLuint name = own_texture(host.gl, GL_SRGB8_ALPHA8, false, {1, 2});
    const auto wrap = [&](const TextureDesc& desc) { return native::wrap_opengl_texture(device, name, desc); };
    check_error(native::wrap_opengl_texture(device, name + 99, {.size = {1, 2}}), invalid, "is not a texture");
    check_error(wrap({.size = {1, 3}, .name = "theirs"}), invalid, "\"theirs\": OpenGL gives 2 for its height");
    check_error(wrap({.size = {1, 2}, .format = Format::rgba8_unorm}), invalid, "internal format");
    check_error(wrap({.size = {1, 2}, .kind = TextureKind::array}), invalid, "target");
    check_error(wrap({.size = {1, 2}, .levels = 2}), invalid, "at level 1");
    check_error(wrap({.size = {1, 2}, .data = Words{1, 2}}), invalid, "takes no data");
    check_error(wrap({.size = {1, 2}, .usage = TextureUsage::format_views}), ErrorCode::unsupported, "glTexStorage");
    CHECK(as_values<std::uint32_t>(must(device.read(must(wrap({.size = {1, 2}}))))) == Words{1, 2});
}

} // namespace clipwise::test
