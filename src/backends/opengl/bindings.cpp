#include "backends/opengl/bindings.hpp"

namespace clipwise::backend::opengl {

void Bindings::apply(const GlProgram& program) {
    const BindingPoints& points = program.points;
    apply_blocks(BlockKind::uniform, points.uniform_blocks);
    apply_blocks(BlockKind::storage, points.storage_blocks);
    // Images before textures: making a view for one takes a texture unit.
    for (GLuint unit = 0; unit < points.images.size(); ++unit) {
        BoundImage image = image_at(points.images[unit]);
        image.access = points.images[unit].written ? GL_READ_WRITE : GL_READ_ONLY;
        state_.bind_image(unit, image);
    }
    for (GLuint unit = 0; unit < points.textures.size() && !driver_.failed(); ++unit) {
        const auto [texture, sampler, texel_buffer] = points.textures[unit];
        if (texel_buffer) {
            const command::BindTexels& command = *texels_[texture];
            state_.bind_texture(unit, native(*command.buffer).texels(driver_, command.range, unit));
            continue;
        }
        const View& view = *textures_[texture]->view;
        state_.bind_texture(unit, sampled(view));
        state_.bind_sampler(unit, sampler != no_slot ? native(*textures_[sampler]->sampler).name(view) : 0);
    }
}

BoundImage Bindings::image_at(const BindingPoints::ImageUnit& unit) {
    if (!unit.texel_buffer) {
        const View& view = *textures_[unit.slot]->view;
        return native(*view.texture).image(view);
    }
    const command::BindTexels& command = *texels_[unit.slot];
    return {.texture = native(*command.buffer).texels(driver_, command.range, 0).name,
            .layer = 0,
            .format = to_gl(command.range.format).internal};
}

void Bindings::apply_blocks(BlockKind kind, std::span<const std::uint32_t> slots) {
    for (GLuint index = 0; index < slots.size(); ++index) {
        const command::BindBuffer& command = *buffers_[slots[index]];
        if (const BufferOffset start = data_.locate(command.buffer, command.offset); start.buffer != 0) {
            state_.bind_block(kind, index, start, command.size);
        }
    }
}

} // namespace clipwise::backend::opengl
