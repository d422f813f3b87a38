// The level by hand on OpenGL. The objects' blocks are sent once a frame for both passes, and an object then costs one
// bound range and one draw.
#include "level/renderers.hpp"
#include "level_sources.hpp"
#include "renderers/opengl_context.hpp"

#include <cstddef>

namespace bench::level {
namespace {

// OpenGL has no descriptor sets, and the shaders' bindings differ without them.
std::string without_sets(std::string source) {
    constexpr std::string_view example = "set = 0, ";
    for (std::size_t at = source.find("set = "); at != std::string::npos; at = source.find("set = ", at)) {
        source.erase(at, example.size());
    }
    return source;
}

class OnOpengl final : public Renderer, private OpenglContext {
public:
    explicit OnOpengl(const Level& level) : level_(level), blocks_(level.objects.size() * block_stride) {
        shadow_ = create_program(without_sets(sources::shadow_vert), "#version 430\nvoid main() {}");
        lit_ = create_program(without_sets(sources::lit_vert), without_sets(sources::lit_frag));
        post_ = create_program(sources::post_vert, without_sets(sources::post_frag));
        create_geometry();
        materials_ = create_buffer(level.material_blocks());
        objects_ = create_buffer(blocks_, GL_STREAM_DRAW);
        frame_ = create_buffer(std::vector{level.frame}, GL_STREAM_DRAW);
        for (const Material& material : level.materials) {
            albedos_.push_back(create_texture(albedo_side, GL_RGBA8, GL_LINEAR, GL_REPEAT, &material.albedo));
        }
        shadow_map_ = create_texture(shadow_side, GL_DEPTH_COMPONENT32F, GL_LINEAR, GL_CLAMP_TO_EDGE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
        radiance_ = create_texture(picture_side, GL_RGBA16F, GL_LINEAR, GL_REPEAT);
        shadow_target_ = create_framebuffer(0, shadow_map_);
        lit_target_ = create_framebuffer(radiance_, create_texture(picture_side, GL_DEPTH_COMPONENT32F));
        post_target_ = create_framebuffer(create_texture(picture_side, GL_RGBA8));
        glClearColor(sky[0], sky[1], sky[2], sky[3]);
        glEnable(GL_CULL_FACE);
        glEnable(GL_DEPTH_TEST);
    }

    void begin_turn() override { make_current(); }
    void end_turn() override { release(); }

    void frame() override {
        send_blocks();

        start(shadow_target_, shadow_side, shadow_);
        glClear(GL_DEPTH_BUFFER_BIT);
        for (std::size_t object = 0; object < level_.objects.size(); ++object) {
            draw_object(object);
        }

        start(lit_target_, picture_side, lit_);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        bind_block(0, frame_, 0, sizeof(FrameBlock));
        glActiveTexture(GL_TEXTURE1);
        glBindTexture(GL_TEXTURE_2D, shadow_map_);
        glActiveTexture(GL_TEXTURE3);
        std::uint32_t material = material_count;
        for (std::size_t object = 0; object < level_.objects.size(); ++object) {
            if (level_.objects[object].material != material) {
                material = level_.objects[object].material;
                bind_block(2, materials_, material, sizeof(MaterialBlock));
                glBindTexture(GL_TEXTURE_2D, albedos_[material]);
            }
            draw_object(object);
        }
        discard(GL_DEPTH_ATTACHMENT);

        start(post_target_, picture_side, post_);
        discard(GL_COLOR_ATTACHMENT0);
        glActiveTexture(GL_TEXTURE1);
        glBindTexture(GL_TEXTURE_2D, radiance_);
        draw(level_.cover);
        glFinish();
    }

    Pixels picture() override {
        Pixels pixels(std::size_t{picture_side} * picture_side);
        glReadPixels(0, 0, picture_side, picture_side, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
        require_no_error();
        return flipped(pixels, picture_side);
    }

    std::string adapter() const override { return adapter_name; }
    std::size_t driver_draws() const override { return level_.draws(); }

private:
    void send_blocks() {
        level_.write_object_blocks(blocks_.data());
        glBindBuffer(GL_UNIFORM_BUFFER, objects_);
        glBufferSubData(GL_UNIFORM_BUFFER, 0, static_cast<GLsizeiptr>(blocks_.size()), blocks_.data());
        // This shadow map has its bottom row first.
        FrameBlock block = level_.frame;
        block.to_shadow[1].y = -block.to_shadow[1].y;
        glBindBuffer(GL_UNIFORM_BUFFER, frame_);
        glBufferSubData(GL_UNIFORM_BUFFER, 0, sizeof(block), &block);
    }

    void start(GLuint framebuffer, GLsizei side, GLuint program) const {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glViewport(0, 0, side, side);
        glUseProgram(program);
    }

    void discard(GLenum attachment) const { glInvalidateFramebuffer(GL_FRAMEBUFFER, 1, &attachment); }

    void bind_block(GLuint binding, GLuint buffer, std::size_t index, GLsizeiptr size) const {
        glBindBufferRange(GL_UNIFORM_BUFFER, binding, buffer, static_cast<GLintptr>(index * block_stride), size);
    }

    void draw_object(std::size_t object) const {
        bind_block(4, objects_, object, sizeof(ObjectBlock));
        draw(level_.objects[object].mesh);
    }

    void draw(const Mesh& mesh) const {
        glDrawElementsBaseVertex(GL_TRIANGLES, static_cast<GLsizei>(mesh.index_count), GL_UNSIGNED_SHORT,
                                 offset_pointer(mesh.first_index * sizeof(GLushort)), mesh.base_vertex);
    }

    void create_geometry() const {
        GLuint array = 0;
        glGenVertexArrays(1, &array);
        glBindVertexArray(array);
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, create_buffer(level_.indices));
        glBindBuffer(GL_ARRAY_BUFFER, create_buffer(level_.vertices));
        const auto attribute = [&](GLuint location, GLint floats, std::size_t offset) {
            glVertexAttribPointer(location, floats, GL_FLOAT, GL_FALSE, sizeof(MeshVertex), offset_pointer(offset));
            glEnableVertexAttribArray(location);
        };
        attribute(0, 3, offsetof(MeshVertex, position));
        attribute(1, 3, offsetof(MeshVertex, normal));
        attribute(2, 2, offsetof(MeshVertex, uv));
    }

    const Level& level_;
    std::vector<std::byte> blocks_;
    GLuint shadow_ = 0, lit_ = 0, post_ = 0;
    GLuint materials_ = 0, objects_ = 0, frame_ = 0;
    GLuint shadow_map_ = 0, radiance_ = 0;
    GLuint shadow_target_ = 0, lit_target_ = 0, post_target_ = 0;
    std::vector<GLuint> albedos_;
};

} // namespace

std::unique_ptr<Renderer> make_raw_opengl(const Level& level) {
    return std::make_unique<OnOpengl>(level);
}

} // namespace bench::level
