// Sampler objects.
#pragma once

#include "backends/opengl/texture.hpp"

namespace clipwise::backend::opengl {

class GlSampler final : public Sampler {
public:
    GlSampler(Driver& driver, SamplerInfo description);

    /// See Name::hand_to().
    void hand_to(Driver& driver) {
        for (Name& object : names_) {
            object.hand_to(driver);
        }
    }

    /// The object to sample a view with: a border must have the type of the texels. A multisampled texture takes none,
    /// since older specifications let a linear filter make one of integers incomplete. Nor does a texture that the
    /// filter would make incomplete: the shader only fetches from that one.
    [[nodiscard]] GLuint name(const View& view) const {
        const TextureInfo& texture = view.texture->info;
        const auto scalar = names_.back() ? static_cast<std::size_t>(format_info(view.format).scalar) : 0;
        return texture.samples > 1 || ((!native(*view.texture).filterable || view.stencil) && info.blends_texels())
                   ? 0
                   : names_[scalar].get();
    }

private:
    [[nodiscard]] bool has_colored_border() const;
    void create(Driver& driver, ScalarType scalar);

    std::array<Name, 3> names_; // By ScalarType. Only the first, unless the border is coloured.
};

[[nodiscard]] inline const GlSampler& native(const Sampler& sampler) {
    return static_cast<const GlSampler&>(sampler);
}

} // namespace clipwise::backend::opengl
