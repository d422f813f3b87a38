// Chains of structures, and what an application has enabled in one.
#pragma once

#include "backends/vulkan/errors.hpp"

#include <cstddef>
#include <span>
#include <vector>

namespace clipwise::backend::vulkan {

/// Puts a structure at the front of the pNext chain of `head`.
template <class Head, class Link>
void chain(Head& head, Link& link) {
    link.pNext = const_cast<void*>(static_cast<const void*>(head.pNext));
    head.pNext = &link;
}

/// The head of a chain of feature structures. It knows their sizes, so they can be masked and copied whatever they are.
template <class Head>
struct FeatureChain : Head {
    std::vector<std::span<std::byte>> links{};
};

template <class Head, class Link>
void chain(FeatureChain<Head>& head, Link& link) {
    chain(static_cast<Head&>(head), link);
    head.links.push_back(std::as_writable_bytes(std::span(&link, 1)));
}

/// Clears each feature that `enabled` does not have, in a structure of the same type or in that of a core version.
void keep_enabled(FeatureChain<VkPhysicalDeviceFeatures2>& features, const VkPhysicalDeviceFeatures2& enabled);

/// Copies of a chain's links, which are chained to each other.
class CopiedLinks {
public:
    explicit CopiedLinks(std::span<const std::span<std::byte>> links);
    CopiedLinks(const CopiedLinks&) = delete;
    CopiedLinks& operator=(const CopiedLinks&) = delete;

    [[nodiscard]] void* first() { return copies_.empty() ? nullptr : copies_.back().data(); }

private:
    std::vector<std::vector<std::byte>> copies_;
};

} // namespace clipwise::backend::vulkan
