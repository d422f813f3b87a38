#include "backends/opengl/wrap.hpp"

#include "backends/check.hpp"

namespace clipwise::backend::opengl {
namespace {

// Asks about the texture that is bound.
struct Inspector {
    const Gl& gl;
    GLenum target;

    [[nodiscard]] std::uint32_t parameter(GLenum name) const {
        GLint value = 0;
        gl.GetTexParameteriv(target, name, &value);
        return static_cast<std::uint32_t>(value);
    }
    [[nodiscard]] std::uint32_t of_level(std::uint32_t level, GLenum name) const {
        GLint value = 0;
        gl.GetTexLevelParameteriv(face_target(target, 0), gl_int(level), name, &value);
        return static_cast<std::uint32_t>(value);
    }
    // One that was made with glTexImage2D may have left its precision to the driver.
    [[nodiscard]] GLenum internal_format(std::uint32_t level) const {
        const GLenum internal = of_level(level, GL_TEXTURE_INTERNAL_FORMAT);
        return internal == GL_RGBA && of_level(level, GL_TEXTURE_RED_SIZE) == 8 ? GL_RGBA8 : internal;
    }
};

Result<void> expect(const std::string& what, std::uint32_t found, std::uint32_t described) {
    if (found != described) {
        return fail(ErrorCode::invalid_argument, "OpenGL gives " + std::to_string(found) + " for its " + what +
                                                     ", but the description needs " + std::to_string(described));
    }
    return {};
}

Result<void> check_level(const Inspector& texture, const TextureInfo& info, std::uint32_t level) {
    const std::string at = " at level " + std::to_string(level);
    CLIPWISE_CHECK(expect("width" + at, texture.of_level(level, GL_TEXTURE_WIDTH), info.size_at(level).width));
    CLIPWISE_CHECK(expect("height" + at, texture.of_level(level, GL_TEXTURE_HEIGHT), info.size_at(level).height));
    if (is_layered(texture.target)) {
        CLIPWISE_CHECK(expect("layers" + at, texture.of_level(level, GL_TEXTURE_DEPTH), info.layers_at(level)));
    }
    return expect("internal format" + at, texture.internal_format(level), to_gl(info.format).internal);
}

Result<void> check_storage(const Inspector& texture, const TextureInfo& info, bool immutable) {
    for (std::uint32_t level = 0; level < info.levels; ++level) {
        CLIPWISE_CHECK(check_level(texture, info, level));
    }
    if (info.samples > 1) {
        CLIPWISE_CHECK(expect("samples", texture.of_level(0, GL_TEXTURE_SAMPLES), info.samples));
        // Every target of a framebuffer must agree in this.
        return expect("fixed sample locations", texture.of_level(0, GL_TEXTURE_FIXED_SAMPLE_LOCATIONS), GL_TRUE);
    }
    // OpenGL 4.2 does not tell.
    if (immutable && texture.gl.VERSION_4_3 + texture.gl.ES_VERSION_3_0 != 0) {
        CLIPWISE_CHECK(expect("levels", texture.parameter(GL_TEXTURE_IMMUTABLE_LEVELS), info.levels));
    }
    return expect("base level", texture.parameter(GL_TEXTURE_BASE_LEVEL), 0);
}

} // namespace

Result<std::unique_ptr<Texture>> wrap_texture(Driver& driver, GLuint name, TextureInfo info) {
    if (driver.gl.GetTexLevelParameteriv == nullptr) {
        return fail(ErrorCode::unsupported, "OpenGL ES 3.0 cannot tell a texture's size and format, so it wraps none");
    }
    if (driver.gl.IsTexture(name) == GL_FALSE) {
        return fail(ErrorCode::invalid_argument, std::to_string(name) + " is not a texture of the device's context");
    }
    auto texture = std::make_unique<GlTexture>(driver, std::move(info), Name::borrow_texture(driver, name));
    const TextureInfo& described = texture->info;
    // A name that the context has not been told of may now be another texture's.
    texture->forget_bindings();
    driver.state.edit_texture(texture->bound());
    if (!driver.poll() && driver.excuse(ErrorCode::driver_failure)) {
        return fail(ErrorCode::invalid_argument, "its OpenGL target is not the one for its kind and samples");
    }
    CLIPWISE_CHECK(driver.finish());
    const Inspector inspector{driver.gl, texture->bound().target};
    const bool may_be_immutable = described.samples > 1 ? driver.features.full_tier : driver.gl.TexStorage2D != nullptr;
    texture->immutable = may_be_immutable && inspector.parameter(GL_TEXTURE_IMMUTABLE_FORMAT) != GL_FALSE;
    texture->unsized = inspector.of_level(0, GL_TEXTURE_INTERNAL_FORMAT) == GL_RGBA;
    CLIPWISE_CHECK(check_storage(inspector, described, texture->immutable));
    if (texture->kept_blocks) {
        return fail(ErrorCode::unsupported,
                    "this driver cannot copy from a texture of that format that is not its own");
    }
    if (!texture->immutable && (has(described.usage, TextureUsage::format_views) ||
                                (driver.features.es && has(described.usage, TextureUsage::storage)))) {
        return fail(ErrorCode::unsupported, "that usage needs a texture that was made with glTexStorage");
    }
    // Both only make a texture complete: it could not otherwise be sampled with every sampler, or copied.
    if (described.samples == 1) {
        driver.gl.TexParameteri(inspector.target, GL_TEXTURE_MAX_LEVEL, gl_int(described.levels - 1));
    }
    if (!texture->filterable) {
        texture->use_nearest_filter(texture->bound());
    }
    texture->stores.shared(driver.gl);
    return driver.finish(std::unique_ptr<Texture>(std::move(texture)));
}

} // namespace clipwise::backend::opengl
