#include "backends/vulkan/targets.hpp"

#include "backends/vulkan/convert.hpp"
#include "backends/vulkan/driver.hpp"
#include "backends/vulkan/transfer.hpp"

#include <algorithm>

namespace clipwise::backend::vulkan {
namespace {

constexpr std::size_t framebuffers_a_view = 16;

struct Attachments {
    std::uint32_t count = 0;
    std::array<const View*, max_attachments> views{};
    std::array<std::uint64_t, max_attachments> ids{};
    std::array<VkClearValue, max_attachments> clears{};

    void add(const View* view, VkClearValue clear = {}) {
        if (view != nullptr) {
            views[count] = view;
            ids[count] = view->id;
            clears[count++] = clear;
        }
    }
};

Usage depth_usage(bool read_only) {
    return read_only ? usages::read_only_depth : usages::depth_target;
}

bool resolves_late(const Context& context, const command::ColorTarget& target) {
    return context.adapter.passes_resolve_to_first_layer && target.resolve != nullptr &&
           (target.resolve->layer != 0 || target.resolve->level != 0);
}

command::BeginRenderPass without_late_resolves(const Context& context, command::BeginRenderPass pass) {
    for (command::ColorTarget& target : std::span(pass.color).first(pass.color_count)) {
        if (resolves_late(context, target)) {
            target.resolve = nullptr;
            target.store = Store::keep;
        }
    }
    return pass;
}

// vkCmdResolveImage knows nothing of views.
Result<void> check_late_resolves(const Context& context, const command::BeginRenderPass& pass) {
    const auto as_created = [](const View& view) { return view.format == view.texture->info.format; };
    for (const command::ColorTarget& target : std::span(pass.color).first(pass.color_count)) {
        if (resolves_late(context, target) && !(as_created(*target.view) && as_created(*target.resolve))) {
            return fail(ErrorCode::unsupported,
                        "this driver resolves a view of another format only into the first level and layer");
        }
        if (resolves_late(context, target) &&
            ((own(*target.view->texture).usage() & VK_IMAGE_USAGE_TRANSFER_SRC_BIT) == 0 ||
             (own(*target.resolve->texture).usage() & VK_IMAGE_USAGE_TRANSFER_DST_BIT) == 0)) {
            return fail(
                ErrorCode::unsupported,
                "without transfer usage, this driver resolves wrapped images only into the first level and layer");
        }
    }
    return {};
}

Attachments attachments_of(const command::BeginRenderPass& pass) {
    Attachments attachments;
    for (const command::ColorTarget& target : std::span(pass.color).first(pass.color_count)) {
        attachments.add(target.view, std::bit_cast<VkClearValue>(target.clear));
        attachments.add(target.resolve);
    }
    attachments.add(pass.depth.view, {.depthStencil = {pass.depth.clear, pass.depth.clear_stencil}});
    return attachments;
}

PassShape shape_of(const command::BeginRenderPass& pass) {
    PassShape shape{.samples = pass.samples, .views = pass.views, .color_count = pass.color_count};
    for (std::uint32_t index = 0; index < pass.color_count; ++index) {
        const command::ColorTarget& target = pass.color[index];
        shape.color[index] = {target.view->format, target.load, target.store, target.resolve != nullptr};
    }
    if (pass.depth.view != nullptr) {
        shape.depth = {pass.depth.view->texture->info.format, pass.depth.load, pass.depth.store};
        shape.stencil_load = pass.depth.stencil_load;
        shape.stencil_store = pass.depth.stencil_store;
        shape.read_only_depth = pass.depth.read_only;
    }
    return shape;
}

Result<VkFramebuffer> framebuffer_for(Queue& queue, const Attachments& attachments, VkRenderPass pass,
                                      const command::BeginRenderPass& begin) {
    const View& first = *attachments.views[0];
    Framebuffers& known = own(*first.texture).handles_of(first).framebuffers;
    auto found = std::ranges::find_if(known, [&](const Framebuffer& framebuffer) {
        return framebuffer.views == begin.views && framebuffer.view_ids == attachments.ids;
    });
    if (found == known.end()) {
        std::array<VkImageView, max_attachments> views{};
        for (std::uint32_t index = 0; index < attachments.count; ++index) {
            const View& view = *attachments.views[index];
            auto handle = own(*view.texture).target_view(view);
            CLIPWISE_CHECK(handle);
            views[index] = *handle;
        }
        const VkFramebufferCreateInfo info{.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                           .renderPass = pass,
                                           .attachmentCount = attachments.count,
                                           .pAttachments = views.data(),
                                           .width = begin.size.width,
                                           .height = begin.size.height,
                                           .layers = begin.views > 1 ? 1 : begin.layers};
        Framebuffer made{attachments.ids, begin.views};
        CLIPWISE_CHECK(made.handle.create(queue, info));
        if (known.size() == framebuffers_a_view) {
            known.pop_back();
        }
        found = known.insert(known.end(), std::move(made));
    }
    std::rotate(known.begin(), found, found + 1);
    return known.front().handle.get();
}

} // namespace

Result<VkRenderPass> RenderPasses::get(const PassShape& shape) {
    if (const auto found = passes_.find(shape); found != passes_.end()) {
        return found->second.get();
    }
    std::vector<VkAttachmentDescription> attachments;
    const auto attach = [&](const PassShape::Target& target, std::uint32_t samples, VkImageLayout layout) {
        const FormatInfo& format = format_info(target.format);
        // Storing counts as a write, even of what nothing has changed.
        const bool untouched = format.depth && shape.read_only_depth && !queue_.context.adapter.store_op_none.empty();
        attachments.push_back({.format = to_vk(target.format),
                               .samples = static_cast<VkSampleCountFlagBits>(samples),
                               .loadOp = to_vk(target.load),
                               .storeOp = untouched ? VK_ATTACHMENT_STORE_OP_NONE_EXT : to_vk(target.store),
                               .stencilLoadOp = to_vk(format.stencil ? shape.stencil_load : Load::discard),
                               .stencilStoreOp = to_vk(format.stencil ? shape.stencil_store : Store::discard),
                               .initialLayout = layout,
                               .finalLayout = layout});
        return VkAttachmentReference{count_of(attachments) - 1, layout};
    };
    constexpr VkAttachmentReference unused{VK_ATTACHMENT_UNUSED, VK_IMAGE_LAYOUT_UNDEFINED};
    std::array<VkAttachmentReference, max_color_targets> colors{};
    std::array<VkAttachmentReference, max_color_targets> resolves{};
    for (std::uint32_t index = 0; index < shape.color_count; ++index) {
        const PassShape::Target& target = shape.color[index];
        colors[index] = attach(target, shape.samples, usages::color_target.layout);
        resolves[index] =
            target.resolved ? attach({target.format, Load::discard}, 1, usages::color_target.layout) : unused;
    }
    const bool has_depth = shape.depth.format != Format::none;
    const VkAttachmentReference depth =
        has_depth ? attach(shape.depth, shape.samples, depth_usage(shape.read_only_depth).layout) : unused;
    const bool resolves_any = std::ranges::any_of(shape.color, &PassShape::Target::resolved);
    const VkSubpassDescription subpass{.pipelineBindPoint = VK_PIPELINE_BIND_POINT_GRAPHICS,
                                       .colorAttachmentCount = shape.color_count,
                                       .pColorAttachments = colors.data(),
                                       .pResolveAttachments = resolves_any ? resolves.data() : nullptr,
                                       .pDepthStencilAttachment = has_depth ? &depth : nullptr};
    const std::uint32_t view_mask = UINT32_MAX >> (32 - shape.views);
    const VkRenderPassMultiviewCreateInfo multiview{
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_MULTIVIEW_CREATE_INFO, .subpassCount = 1, .pViewMasks = &view_mask};
    const VkRenderPassCreateInfo info{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                      .pNext = shape.views > 1 ? &multiview : nullptr,
                                      .attachmentCount = count_of(attachments),
                                      .pAttachments = attachments.data(),
                                      .subpassCount = 1,
                                      .pSubpasses = &subpass};
    OwnedRenderPass pass;
    CLIPWISE_CHECK(pass.create(queue_, info));
    return passes_.emplace(shape, std::move(pass)).first->second.get();
}

Result<void> begin_pass(Driver& driver, const command::BeginRenderPass& given, std::span<const Use> uses) {
    CLIPWISE_CHECK(check_late_resolves(driver.context, given));
    const command::BeginRenderPass pass = without_late_resolves(driver.context, given);
    auto render_pass = driver.render_passes.get(shape_of(pass));
    CLIPWISE_CHECK(render_pass);
    const Attachments attachments = attachments_of(pass);
    auto framebuffer = framebuffer_for(driver.queue, attachments, *render_pass, pass);
    CLIPWISE_CHECK(framebuffer);

    for (const View* view : std::span(attachments.views).first(attachments.count)) {
        driver.barriers.use(*view, view == pass.depth.view ? depth_usage(pass.depth.read_only) : usages::color_target);
    }
    driver.barriers.use(uses, VK_PIPELINE_STAGE_VERTEX_SHADER_BIT | VK_PIPELINE_STAGE_FRAGMENT_SHADER_BIT);
    driver.barriers.record();

    const VkRenderPassBeginInfo begin{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                      .renderPass = *render_pass,
                                      .framebuffer = *framebuffer,
                                      .renderArea = {{0, 0}, {pass.size.width, pass.size.height}},
                                      .clearValueCount = attachments.count,
                                      .pClearValues = attachments.clears.data()};
    driver.context.vk.vkCmdBeginRenderPass(driver.queue.commands(), &begin, VK_SUBPASS_CONTENTS_INLINE);
    return {};
}

void end_pass(Driver& driver, const command::BeginRenderPass& pass) {
    driver.context.vk.vkCmdEndRenderPass(driver.queue.commands());
    for (const command::ColorTarget& target : std::span(pass.color).first(pass.color_count)) {
        if (resolves_late(driver.context, target)) {
            resolve(driver, *target.view, *target.resolve);
        }
    }
}

} // namespace clipwise::backend::vulkan
