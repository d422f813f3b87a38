// Render passes and framebuffers. A pass changes no layout: the barriers before it do.
#pragma once

#include "backends/vulkan/owned.hpp"

#include <map>

namespace clipwise::backend::vulkan {

class Driver;

inline constexpr std::size_t max_attachments = 2 * max_color_targets + 1;

/// All that tells one VkRenderPass from another. Only formats, samples and views matter to a pipeline.
struct PassShape {
    struct Target {
        Format format = Format::none;
        Load load = Load::clear;
        Store store = Store::keep;
        bool resolved = false;

        friend auto operator<=>(const Target&, const Target&) = default;
    };
    std::uint32_t samples = 1;
    std::uint32_t views = 1;
    std::uint32_t color_count = 0;
    Target depth;
    Load stencil_load = Load::clear;
    Store stencil_store = Store::keep;
    bool read_only_depth = false;
    std::array<Target, max_color_targets> color;

    friend auto operator<=>(const PassShape&, const PassShape&) = default;
};

class RenderPasses {
public:
    explicit RenderPasses(Queue& queue) : queue_(queue) {}

    /// Its attachments are each colour target followed by its resolve target, if any, and then depth.
    [[nodiscard]] Result<VkRenderPass> get(const PassShape& shape);

private:
    Queue& queue_;
    std::map<PassShape, OwnedRenderPass> passes_;
};

struct Framebuffer {
    std::array<std::uint64_t, max_attachments> view_ids{};
    std::uint32_t views = 1;
    OwnedFramebuffer handle;
};
/// The most recently used first. One whose other views are gone is never found again, and falls off the end.
using Framebuffers = std::vector<Framebuffer>;

/// Records the barriers of a pass and begins it. If it fails, it has recorded nothing.
[[nodiscard]] Result<void> begin_pass(Driver& driver, const command::BeginRenderPass& given, std::span<const Use> uses);

/// Ends a pass that began. Where the driver's passes resolve into the first layer and level whatever the view, a
/// command after the pass resolves into any other.
void end_pass(Driver& driver, const command::BeginRenderPass& pass);

} // namespace clipwise::backend::vulkan
