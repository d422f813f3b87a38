// The workloads by hand on Vulkan: push constants and a draw each, descriptor sets written in advance, staging memory
// mapped once, and no call to spare.
#include "renderers/renderer.hpp"
#include "renderers/spirv.hpp"
#include "renderers/vulkan_pipeline.hpp"

#include <cstddef>
#include <cstring>

namespace bench {
namespace {

std::size_t byte_size(const Pixels& pixels) {
    return pixels.size() * sizeof(Rgba);
}

class RawVulkan final : public Renderer, private VulkanContext {
public:
    explicit RawVulkan(const Scene& scene) : scene_(scene), pixels_(std::size_t{scene.side} * scene.side) {
        const bool draws = draws_dots(scene.workload);
        target_ = create_image(scene.side, draws ? VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT : VK_IMAGE_USAGE_SAMPLED_BIT);
        staging_ = create_staging(byte_size(pixels_), scene.workload != Workload::upload);
        if (scene.workload == Workload::readback) {
            write_target();
            std::memset(staging_.mapped, 0, byte_size(pixels_));
        }
        if (!draws) {
            return;
        }
        pass_ = VulkanPass(*this, VulkanAttachment{.image = target_,
                                                   .final_layout = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
                                                   .clear = {.color = {.float32 = {0, 0, 0, 1}}}});
        create_layout();
        VkCommandBuffer commands = begin();
        indices_ = create_buffer(commands, VK_BUFFER_USAGE_INDEX_BUFFER_BIT, std::as_bytes(std::span(scene.indices)));
        for (const Material& material : scene.materials) {
            vertices_.push_back(create_buffer(commands, VK_BUFFER_USAGE_VERTEX_BUFFER_BIT,
                                              std::as_bytes(std::span(material.vertices))));
            pipelines_.push_back(
                create_pipeline(*this, pass_,
                                {.vertex_shader = vertex_spirv(),
                                 .fragment_shader = fragment_spirv(material.shading),
                                 .stride = sizeof(Vertex),
                                 .attributes = {{0, 0, VK_FORMAT_R32G32B32_SFLOAT, offsetof(Vertex, position)},
                                                {1, 0, VK_FORMAT_R8G8B8A8_UNORM, offsetof(Vertex, color)}},
                                 .layout = layout_}));
        }
        if (!scene.textures.empty()) {
            create_textures(commands);
        }
        submit_and_wait(commands);
    }

    void frame() override {
        if (scene_.workload == Workload::upload) {
            write_target();
        } else if (scene_.workload == Workload::readback) {
            read_target();
        } else {
            VkCommandBuffer commands = begin();
            record(commands);
            submit_and_wait(commands);
        }
    }

    Pixels picture() override {
        if (scene_.workload != Workload::readback) {
            std::memset(staging_.mapped, 0, byte_size(pixels_));
            read_target();
        }
        return pixels_;
    }

    std::string adapter() const override { return adapter_name; }
    std::size_t driver_draws() const override { return scene_.transforms.size(); }

private:
    void record(VkCommandBuffer commands) const {
        pass_.begin(*this, commands);
        vk.vkCmdBindIndexBuffer(commands, indices_, 0, VK_INDEX_TYPE_UINT16);
        const auto bind_material = [&](std::size_t material) {
            const VkDeviceSize offset = 0;
            vk.vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipelines_[material]);
            vk.vkCmdBindVertexBuffers(commands, 0, 1, &vertices_[material], &offset);
        };
        bind_material(0);
        for_draw_workload(scene_.workload, [&]<Workload Kind>() {
            std::size_t draw = 0;
            for (const Matrix& transform : scene_.transforms) {
                if (Kind == Workload::switching && draw % draws_per_switch == 0) {
                    bind_material(material_of(draw));
                }
                if constexpr (Kind == Workload::unmergeable) {
                    vk.vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, layout_, 0, 1,
                                               &sets_[texture_of(draw)], 0, nullptr);
                }
                vk.vkCmdPushConstants(commands, layout_, VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof(Matrix), &transform);
                vk.vkCmdDrawIndexed(commands, 3, 1, Kind == Workload::many_meshes ? first_index_of(draw) : 0, 0, 0);
                ++draw;
            }
        });
        vk.vkCmdEndRenderPass(commands);
    }

    void write_target() {
        std::memcpy(staging_.mapped, scene_.image.data(), byte_size(scene_.image));
        VkCommandBuffer commands = begin();
        copy_to_image(commands, staging_.buffer, target_, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL);
        submit_and_wait(commands);
    }

    void read_target() {
        VkCommandBuffer commands = begin();
        copy_from_image(commands, target_, staging_.buffer);
        submit_and_wait(commands);
        std::memcpy(pixels_.data(), staging_.mapped, byte_size(pixels_));
    }

    void create_layout() {
        set_layout_ =
            create_set_layout(*this, {{0, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1, VK_SHADER_STAGE_FRAGMENT_BIT}});
        const VkPushConstantRange constants{VK_SHADER_STAGE_VERTEX_BIT, 0, sizeof(Matrix)};
        layout_ = create(vk.vkCreatePipelineLayout, vk.vkDestroyPipelineLayout,
                         {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                          .setLayoutCount = scene_.textures.empty() ? 0U : 1U,
                          .pSetLayouts = &set_layout_,
                          .pushConstantRangeCount = 1,
                          .pPushConstantRanges = &constants});
    }

    void create_textures(VkCommandBuffer commands) {
        VkSampler sampler = create(vk.vkCreateSampler, vk.vkDestroySampler,
                                   {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                                    .addressModeU = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
                                    .addressModeV = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE});
        for (const Pixels& texels : scene_.textures) {
            sets_.push_back(create_set(*this, set_layout_,
                                       {{.image = sampled(sampler, create_texture(commands, texture_side, texels))}}));
        }
    }

    const Scene& scene_;
    Pixels pixels_;
    VulkanImage target_{};
    VulkanStaging staging_{};
    VulkanPass pass_;
    VkDescriptorSetLayout set_layout_ = VK_NULL_HANDLE;
    VkPipelineLayout layout_ = VK_NULL_HANDLE;
    VkBuffer indices_ = VK_NULL_HANDLE;
    std::vector<VkBuffer> vertices_;
    std::vector<VkPipeline> pipelines_;
    std::vector<VkDescriptorSet> sets_;
};

} // namespace

std::unique_ptr<Renderer> make_raw_vulkan(const Scene& scene) {
    return std::make_unique<RawVulkan>(scene);
}

} // namespace bench
