#include "backends/opengl/driver.hpp"

#include <memory>

namespace clipwise::backend::opengl {
namespace {

Error context_lost() {
    return {ErrorCode::device_lost, "the OpenGL context was lost in a reset of the GPU"};
}

Error describe_gl_error(GLenum error, bool webgl) {
    const auto refused = [](const std::string& name) {
        return Error{ErrorCode::driver_failure, "OpenGL refused a call with " + name};
    };
    switch (error) {
    case GL_CONTEXT_LOST: return context_lost();
    case GL_OUT_OF_MEMORY: return {ErrorCode::out_of_memory, "OpenGL ran out of memory"};
    case GL_INVALID_ENUM: return refused("GL_INVALID_ENUM");
    case GL_INVALID_VALUE: return refused("GL_INVALID_VALUE");
    case GL_INVALID_OPERATION:
        return refused(webgl ? "GL_INVALID_OPERATION, as WebGL may for an index past the vertices. The browser's "
                               "console names the call"
                             : "GL_INVALID_OPERATION");
    case GL_INVALID_FRAMEBUFFER_OPERATION: return refused("GL_INVALID_FRAMEBUFFER_OPERATION");
    default: return refused("error " + std::to_string(error));
    }
}

} // namespace

Driver::~Driver() {
    if (host_) {
        host_->give_back();
    }
    context.leave_wholly();
}

Result<void> Driver::open() {
    if (auto entered = context.enter(); !entered) {
        return fail(ErrorCode::backend_unavailable, entered.error().message);
    }
    const bool loaded = load_gl(gl, context, options_.es) && (options_.es ? gl.ES_VERSION_3_0 : gl.VERSION_3_3) != 0;
    if (loaded) {
        features = query_features(gl, options_.es, context.is_webgl());
    }
    if (!loaded || !(features.full_tier || options_.lower_tier || features.webgl)) {
        return fail(ErrorCode::backend_unavailable, "the driver does not offer " + least_version(options_));
    }
    debug.start();
    if (context.adopted()) {
        host_.emplace(gl, features).borrow();
    }
    return finish();
}

Result<void> Driver::enter() {
    Result<void> entered = context.enter();
    if (entered && host_) {
        host_->borrow();
        std::destroy_at(&state);
        std::construct_at(&state, gl, features);
        vertex_arrays.forget_binding();
    }
    return entered;
}

void Driver::leave() {
    if (host_) {
        host_->give_back();
    }
    context.leave();
}

void Driver::report(Error error) {
    if (!error_ || (error.code == ErrorCode::device_lost && !lost())) {
        error_ = std::move(error);
    }
}

bool Driver::poll() {
    // A driver may keep a flag for each kind of error, and a lost context may answer with an error for ever.
    constexpr int error_kinds = 8;
    for (int taken = 0; taken < error_kinds; ++taken) {
        const GLenum error = gl.GetError();
        if (error == GL_NO_ERROR) {
            break;
        }
        report(describe_gl_error(error, features.webgl));
    }
    if (gl.GetGraphicsResetStatus != nullptr && gl.GetGraphicsResetStatus() != GL_NO_ERROR) {
        report(context_lost());
    }
    return !failed();
}

bool Driver::made(GLuint name) {
    if (name == 0 && poll()) {
        report({ErrorCode::out_of_memory, "OpenGL could not make an object"});
    }
    return name != 0;
}

bool Driver::excuse(ErrorCode code) {
    const bool matches = failed() && error_->code == code;
    if (matches) {
        error_.reset();
    }
    return matches;
}

Result<void> Driver::finish() {
    if (poll()) {
        return {};
    }
    return fail(lost() ? *error_ : *std::exchange(error_, std::nullopt));
}

std::uint32_t Driver::clock_breaks() {
    // Asking clears the flag.
    return features.es && get_integer(gl, GL_GPU_DISJOINT_EXT) != 0 ? ++clock_breaks_ : clock_breaks_;
}

void Driver::convert_srgb(bool enabled) const {
    if (!features.es) {
        (enabled ? gl.Enable : gl.Disable)(GL_FRAMEBUFFER_SRGB);
    }
}

Name::Name(Driver& driver, Kind kind) : driver_(&driver), kind_(kind) {
    const Gl& gl = driver.gl;
    switch (kind) {
    case Kind::buffer: gl.GenBuffers(1, &name_); break;
    case Kind::texture: gl.GenTextures(1, &name_); break;
    case Kind::sampler: gl.GenSamplers(1, &name_); break;
    case Kind::query: gl.GenQueries(1, &name_); break;
    case Kind::program: name_ = gl.CreateProgram(); break;
    case Kind::renderbuffer: gl.GenRenderbuffers(1, &name_); break;
    case Kind::borrowed_texture:
    case Kind::shader: break;
    }
    static_cast<void>(driver.made(name_));
}

Name::Name(Driver& driver, ShaderStage stage)
    : driver_(&driver), name_(driver.gl.CreateShader(stage == ShaderStage::vertex     ? GL_VERTEX_SHADER
                                                     : stage == ShaderStage::fragment ? GL_FRAGMENT_SHADER
                                                                                      : GL_COMPUTE_SHADER)),
      kind_(Kind::shader) {
    static_cast<void>(driver.made(name_));
}

Name Name::borrow_texture(Driver& driver, GLuint texture) {
    Name name;
    name.driver_ = &driver;
    name.name_ = texture;
    name.kind_ = Kind::borrowed_texture;
    return name;
}

void Name::hand_to(Driver& driver) {
    // What stays bound here would keep its memory after it is deleted there.
    if (name_ != 0 && kind_ == Kind::buffer) {
        driver_->forget_buffer(name_);
    } else if (name_ != 0 && kind_ == Kind::texture) {
        driver_->forget_texture(name_);
    } else if (name_ != 0 && kind_ == Kind::renderbuffer) {
        driver_->targets.forget_texture(name_);
    }
    driver_ = &driver;
}

Name::~Name() {
    // A context that cannot be entered takes its objects with it.
    if (name_ == 0 || !driver_->context.current()) {
        return;
    }
    const Gl& gl = driver_->gl;
    State& state = driver_->state;
    switch (kind_) {
    case Kind::buffer:
        driver_->forget_buffer(name_);
        gl.DeleteBuffers(1, &name_);
        break;
    case Kind::texture:
        driver_->forget_texture(name_);
        gl.DeleteTextures(1, &name_);
        break;
    case Kind::borrowed_texture: driver_->forget_texture(name_); break;
    case Kind::renderbuffer:
        driver_->targets.forget_texture(name_);
        gl.DeleteRenderbuffers(1, &name_);
        break;
    case Kind::sampler:
        state.forget_sampler(name_);
        gl.DeleteSamplers(1, &name_);
        break;
    case Kind::shader: gl.DeleteShader(name_); break;
    case Kind::query: gl.DeleteQueries(1, &name_); break;
    case Kind::program:
        state.forget_program(name_);
        gl.DeleteProgram(name_);
        break;
    }
}

} // namespace clipwise::backend::opengl
