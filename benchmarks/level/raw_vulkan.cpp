// The level by hand on Vulkan. Descriptor sets are written in advance, one for each rate of change. The objects' blocks
// go to mapped memory once a frame for both passes, and an object then costs one dynamic offset and one draw.
#include "level/renderers.hpp"
#include "renderers/vulkan_pipeline.hpp"

#include "lit.frag.hpp"
#include "lit.vert.hpp"
#include "post.frag.hpp"
#include "post.vert.hpp"
#include "shadow.vert.hpp"

#include <cstddef>
#include <cstring>

namespace bench::level {
namespace {

constexpr VkDescriptorType block_type = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER;
constexpr VkDescriptorType moving_block_type = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC;
constexpr VkDescriptorType texture_type = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;

class OnVulkan final : public Renderer, private VulkanContext {
public:
    explicit OnVulkan(const Level& level) : level_(level) {
        create_passes();
        VkCommandBuffer commands = begin();
        vertices_ =
            create_buffer(commands, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT, std::as_bytes(std::span(level.vertices)));
        indices_ = create_buffer(commands, VK_BUFFER_USAGE_INDEX_BUFFER_BIT, std::as_bytes(std::span(level.indices)));
        create_sets(commands);
        submit_and_wait(commands);
        create_pipelines();
    }

    void frame() override {
        std::memcpy(frame_block_.mapped, &level_.frame, sizeof(FrameBlock));
        level_.write_object_blocks(object_blocks_.mapped);
        VkCommandBuffer commands = begin();
        const VkDeviceSize offset = 0;
        vk.vkCmdBindVertexBuffers(commands, 0, 1, &vertices_, &offset);
        vk.vkCmdBindIndexBuffer(commands, indices_, 0, VK_INDEX_TYPE_UINT16);

        start(commands, shadow_pass_, shadow_);
        for (std::uint32_t object = 0; object < level_.objects.size(); ++object) {
            draw_object(commands, object);
        }
        vk.vkCmdEndRenderPass(commands);

        start(commands, lit_pass_, lit_);
        bind(commands, 0, frame_set_);
        std::uint32_t material = material_count;
        for (std::uint32_t object = 0; object < level_.objects.size(); ++object) {
            if (level_.objects[object].material != material) {
                material = level_.objects[object].material;
                bind(commands, 1, material_sets_[material]);
            }
            draw_object(commands, object);
        }
        vk.vkCmdEndRenderPass(commands);

        start(commands, post_pass_, post_);
        bind(commands, 0, post_set_);
        draw(commands, level_.cover);
        vk.vkCmdEndRenderPass(commands);
        submit_and_wait(commands);
    }

    Pixels picture() override {
        Pixels pixels(std::size_t{picture_side} * picture_side);
        const VulkanStaging staging = create_staging(pixels.size() * sizeof(Rgba), true);
        VkCommandBuffer commands = begin();
        copy_from_image(commands, picture_, staging.buffer);
        submit_and_wait(commands);
        std::memcpy(pixels.data(), staging.mapped, pixels.size() * sizeof(Rgba));
        return pixels;
    }

    std::string adapter() const override { return adapter_name; }
    std::size_t driver_draws() const override { return level_.draws(); }

private:
    void start(VkCommandBuffer commands, const VulkanPass& pass, VkPipeline pipeline) const {
        pass.begin(*this, commands);
        vk.vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    }

    void bind(VkCommandBuffer commands, std::uint32_t index, VkDescriptorSet set) const {
        vk.vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, layout_, index, 1, &set, 0, nullptr);
    }

    void draw_object(VkCommandBuffer commands, std::uint32_t object) const {
        const std::uint32_t offset = object * block_stride;
        vk.vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, layout_, 2, 1, &object_set_, 1, &offset);
        draw(commands, level_.objects[object].mesh);
    }

    void draw(VkCommandBuffer commands, const Mesh& mesh) const {
        vk.vkCmdDrawIndexed(commands, mesh.index_count, 1, mesh.first_index, mesh.base_vertex, 0);
    }

    void create_passes() {
        constexpr VkImageUsageFlags color = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
        constexpr VkImageUsageFlags depth = VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
        constexpr VkImageLayout for_sampling = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
        constexpr VkClearValue farthest{.depthStencil = {1, 0}};
        shadow_map_ = create_image(shadow_side, depth | VK_IMAGE_USAGE_SAMPLED_BIT, VK_FORMAT_D32_SFLOAT);
        radiance_ = create_image(picture_side, color | VK_IMAGE_USAGE_SAMPLED_BIT, VK_FORMAT_R16G16B16A16_SFLOAT);
        picture_ = create_image(picture_side, color);
        shadow_pass_ = VulkanPass(
            *this, {}, VulkanAttachment{.image = shadow_map_, .final_layout = for_sampling, .clear = farthest});
        lit_pass_ = VulkanPass(*this,
                               VulkanAttachment{.image = radiance_,
                                                .final_layout = for_sampling,
                                                .clear = {.color = {.float32 = {sky[0], sky[1], sky[2], sky[3]}}}},
                               VulkanAttachment{.image = create_image(picture_side, depth, VK_FORMAT_D32_SFLOAT),
                                                .final_layout = VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
                                                .clear = farthest});
        post_pass_ = VulkanPass(
            *this, VulkanAttachment{picture_, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, VK_ATTACHMENT_LOAD_OP_DONT_CARE});
    }

    void create_sets(VkCommandBuffer commands) {
        constexpr VkShaderStageFlags fragment = VK_SHADER_STAGE_FRAGMENT_BIT;
        const std::array layouts = {
            create_set_layout(*this, {{0, block_type, 1, fragment}, {1, texture_type, 1, fragment}}),
            create_set_layout(*this, {{2, block_type, 1, fragment}, {3, texture_type, 1, fragment}}),
            create_set_layout(*this, {{4, moving_block_type, 1, VK_SHADER_STAGE_VERTEX_BIT}})};
        layout_ = create(vk.vkCreatePipelineLayout, vk.vkDestroyPipelineLayout,
                         {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                          .setLayoutCount = layouts.size(),
                          .pSetLayouts = layouts.data()});

        VkSamplerCreateInfo linear{.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                                   .magFilter = VK_FILTER_LINEAR,
                                   .minFilter = VK_FILTER_LINEAR};
        VkSampler repeating = create(vk.vkCreateSampler, vk.vkDestroySampler, linear);
        linear.addressModeU = linear.addressModeV = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
        linear.compareEnable = VK_TRUE;
        linear.compareOp = VK_COMPARE_OP_LESS_OR_EQUAL;
        VkSampler comparing = create(vk.vkCreateSampler, vk.vkDestroySampler, linear);

        frame_block_ = create_mapped_blocks(sizeof(FrameBlock));
        const VulkanBinding frame_binding{0, block_type, {frame_block_.buffer, 0, sizeof(FrameBlock)}};
        frame_set_ =
            create_set(*this, layouts[0], {frame_binding, {.binding = 1, .image = sampled(comparing, shadow_map_)}});
        post_set_ =
            create_set(*this, layouts[0], {frame_binding, {.binding = 1, .image = sampled(repeating, radiance_)}});
        VkBuffer blocks = create_buffer(commands, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT, level_.material_blocks());
        for (const Material& material : level_.materials) {
            material_sets_.push_back(create_set(
                *this, layouts[1],
                {{2, block_type, {blocks, material_sets_.size() * block_stride, sizeof(MaterialBlock)}},
                 {.binding = 3, .image = sampled(repeating, create_texture(commands, albedo_side, material.albedo))}}));
        }
        object_blocks_ = create_mapped_blocks(level_.objects.size() * block_stride);
        object_set_ =
            create_set(*this, layouts[2], {{4, moving_block_type, {object_blocks_.buffer, 0, sizeof(ObjectBlock)}}});
    }

    void create_pipelines() {
        VulkanPipelineDesc desc{.vertex_shader = shaders::post_vert,
                                .fragment_shader = shaders::post_frag,
                                .stride = sizeof(MeshVertex),
                                .attributes = {{0, 0, VK_FORMAT_R32G32B32_SFLOAT, offsetof(MeshVertex, position)}},
                                .layout = layout_};
        post_ = create_pipeline(*this, post_pass_, desc);
        desc.vertex_shader = shaders::shadow_vert;
        desc.fragment_shader = {};
        desc.cull = VK_CULL_MODE_BACK_BIT;
        shadow_ = create_pipeline(*this, shadow_pass_, desc);
        desc.vertex_shader = shaders::lit_vert;
        desc.fragment_shader = shaders::lit_frag;
        desc.attributes.push_back({1, 0, VK_FORMAT_R32G32B32_SFLOAT, offsetof(MeshVertex, normal)});
        desc.attributes.push_back({2, 0, VK_FORMAT_R32G32_SFLOAT, offsetof(MeshVertex, uv)});
        lit_ = create_pipeline(*this, lit_pass_, desc);
    }

    const Level& level_;
    VkBuffer vertices_{}, indices_{};
    VulkanStaging frame_block_{}, object_blocks_{};
    VulkanImage shadow_map_{}, radiance_{}, picture_{};
    VulkanPass shadow_pass_, lit_pass_, post_pass_;
    VkPipelineLayout layout_{};
    VkPipeline shadow_{}, lit_{}, post_{};
    VkDescriptorSet frame_set_{}, post_set_{}, object_set_{};
    std::vector<VkDescriptorSet> material_sets_;
};

} // namespace

std::unique_ptr<Renderer> make_raw_vulkan(const Level& level) {
    return std::make_unique<OnVulkan>(level);
}

} // namespace bench::level
