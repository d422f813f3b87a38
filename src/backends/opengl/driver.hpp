// One context with all that the backend knows of it, and the owner of an object in it.
#pragma once

#include "backends/opengl/adapter.hpp"
#include "backends/opengl/debug.hpp"
#include "backends/opengl/host_state.hpp"
#include "backends/opengl/platform/context.hpp"
#include "backends/opengl/targets.hpp"
#include "backends/opengl/vertex_arrays.hpp"

#include <optional>
#include <utility>

namespace clipwise::backend::opengl {

/// Errors gather here as they do in OpenGL: a step that fails reports it and returns, later steps do nothing unsafe,
/// and each call of the backend ends with finish().
class Driver {
public:
    Driver(std::unique_ptr<Context> made, ContextOptions options) : owned_context(std::move(made)), options_(options) {}
    Driver(const Driver&) = delete;
    Driver& operator=(const Driver&) = delete;
    ~Driver();

    /// Enters the context, and finds out what it offers.
    [[nodiscard]] Result<void> open();
    /// As those of the context. An adopted one has the state of a new context in between.
    [[nodiscard]] Result<void> enter();
    void leave();

    /// Keeps the first error.
    void report(Error error);
    [[nodiscard]] bool failed() const { return error_.has_value(); }
    [[nodiscard]] bool lost() const { return failed() && error_->code == ErrorCode::device_lost; }
    /// Takes in OpenGL's errors and resets, and says whether all is still well.
    bool poll();
    /// Whether an object was made; if not, reports why.
    [[nodiscard]] bool made(GLuint name);
    /// Forgets the error if it has this code, and says whether it had.
    bool excuse(ErrorCode code);
    /// The first error since the last call. A lost context stays lost.
    [[nodiscard]] Result<void> finish();

    template <class T>
    [[nodiscard]] Result<T> finish(T value) {
        if (Result<void> result = finish(); !result) {
            return fail(std::move(result.error()));
        }
        return value;
    }

    /// Drops all that the context is known to hold of an object, so that its next use binds it anew.
    void forget_buffer(GLuint buffer) {
        vertex_arrays.forget_buffer(buffer);
        state.forget_buffer(buffer);
    }
    void forget_texture(GLuint texture) {
        targets.forget_texture(texture);
        state.forget_texture(texture);
    }

    /// Counts the events, such as a change of the GPU's clock, after which ES timestamps cannot be compared.
    [[nodiscard]] std::uint32_t clock_breaks();

    /// Turns sRGB conversion in framebuffers off or on. ES has it always.
    void convert_srgb(bool enabled) const;

    Gl gl{};
    Features features;
    std::shared_ptr<cache::Disk> disk; // Null without a cache.
    const std::shared_ptr<Context> owned_context;
    Context& context = *owned_context;
    Debug debug{gl, context};
    State state{gl, features};
    Targets targets{*this};
    VertexArrays vertex_arrays{gl};
    std::uint64_t finishes = 0; // How often a wait in WebGL has finished all work.

private:
    ContextOptions options_;
    std::uint32_t clock_breaks_ = 0;
    std::optional<Error> error_;
    std::optional<HostState> host_; // For an adopted context.
};

/// Owns an OpenGL object.
class Name {
public:
    enum class Kind { buffer, texture, sampler, query, program, borrowed_texture, renderbuffer, shader };

    Name() = default;
    /// Empty if the driver could not make one, which it has then been told.
    Name(Driver& driver, Kind kind);
    /// A texture of the application's, which is forgotten but never deleted.
    [[nodiscard]] static Name borrow_texture(Driver& driver, GLuint texture);
    /// A shader of this stage, likewise.
    Name(Driver& driver, ShaderStage stage);
    Name(Name&& other) noexcept { swap(other); }
    Name& operator=(Name other) noexcept {
        swap(other);
        return *this;
    }
    ~Name();

    /// Gives a new object to a driver whose context shares it, on the thread that made it.
    void hand_to(Driver& driver);

    [[nodiscard]] GLuint get() const { return name_; }
    explicit operator bool() const { return name_ != 0; }

private:
    void swap(Name& other) noexcept {
        std::swap(driver_, other.driver_);
        std::swap(name_, other.name_);
        std::swap(kind_, other.kind_);
    }

    Driver* driver_ = nullptr;
    GLuint name_ = 0;
    Kind kind_ = Kind::buffer;
};

/// What a shader stores is seen by each other kind of access only after that kind's memory barrier.
class StoreTracker {
public:
    // Not GL_ALL_BARRIER_BITS, which is valid only whole.
    static constexpr GLbitfield every_access =
        GL_VERTEX_ATTRIB_ARRAY_BARRIER_BIT | GL_ELEMENT_ARRAY_BARRIER_BIT | GL_UNIFORM_BARRIER_BIT |
        GL_TEXTURE_FETCH_BARRIER_BIT | GL_SHADER_IMAGE_ACCESS_BARRIER_BIT | GL_COMMAND_BARRIER_BIT |
        GL_PIXEL_BUFFER_BARRIER_BIT | GL_TEXTURE_UPDATE_BARRIER_BIT | GL_BUFFER_UPDATE_BARRIER_BIT |
        GL_FRAMEBUFFER_BARRIER_BIT | GL_SHADER_STORAGE_BARRIER_BIT;

    void stored(GLbitfield unseen_by = every_access) { unseen_by_ |= unseen_by; }
    /// For an object that the application has, whose shaders may store to it if the context has stores at all.
    void shared(const Gl& gl) { stored(gl.MemoryBarrier != nullptr ? every_access : 0); }
    /// The barriers that these accesses still need, which the caller then issues.
    [[nodiscard]] GLbitfield take(GLbitfield accesses) {
        const GLbitfield needed = unseen_by_ & accesses;
        unseen_by_ &= ~accesses;
        return needed;
    }
    void prepare(const Gl& gl, GLbitfield accesses) { issue(gl, take(accesses)); }
    /// Without stores, barriers are wanted only for Features::misses_pending_draws, and a wait serves that too.
    static void issue(const Gl& gl, GLbitfield barriers) {
        if (barriers != 0) {
            gl.MemoryBarrier != nullptr ? gl.MemoryBarrier(barriers) : gl.Finish();
        }
    }

private:
    GLbitfield unseen_by_ = 0;
};

} // namespace clipwise::backend::opengl
