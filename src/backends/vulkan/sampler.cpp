#include "backends/vulkan/sampler.hpp"

#include "backends/vulkan/convert.hpp"

#include <algorithm>
#include <cmath>

namespace clipwise::backend::vulkan {

Result<SamplerCache::Reference> SamplerCache::acquire(const SamplerInfo& info, VkBorderColor border) {
    const Key key{info.min_filter, info.mag_filter, info.mip_filter, info.wrap, info.min_lod,
                  info.max_lod,    info.anisotropy, info.compare,    border};
    auto found = samplers_.find(key);
    if (found == samplers_.end()) {
        const Adapter& adapter = queue_.context.adapter;
        if (info.compare && adapter.subset && adapter.subset->mutableComparisonSamplers == VK_FALSE) {
            return fail(ErrorCode::unsupported, "this device cannot bind samplers that compare depth");
        }
        if (samplers_.size() >= adapter.limits.maxSamplerAllocationCount) {
            return fail(ErrorCode::limit_exceeded, "this device allows only " +
                                                       std::to_string(adapter.limits.maxSamplerAllocationCount) +
                                                       " different samplers at a time");
        }
        // Given equal limits, SwiftShader takes that level even for a gather, which must read the first.
        const bool widen = adapter.gathers_at_fixed_level && info.min_lod == info.max_lod && info.min_lod > 0;
        const VkSamplerCreateInfo create{
            .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
            .magFilter = to_vk(info.mag_filter),
            .minFilter = to_vk(info.min_filter),
            .mipmapMode =
                info.mip_filter == Filter::linear ? VK_SAMPLER_MIPMAP_MODE_LINEAR : VK_SAMPLER_MIPMAP_MODE_NEAREST,
            .addressModeU = to_vk(info.wrap[0]),
            .addressModeV = to_vk(info.wrap[1]),
            .addressModeW = to_vk(info.wrap[2]),
            .anisotropyEnable = info.anisotropy > 1,
            .maxAnisotropy = static_cast<float>(info.anisotropy),
            .compareEnable = info.compare.has_value(),
            .compareOp = to_vk(info.compare.value_or(Compare::never)),
            .minLod = info.min_lod,
            .maxLod = widen ? std::nextafter(info.max_lod, 2 * info.max_lod) : info.max_lod,
            .borderColor = border};
        Shared shared;
        CLIPWISE_CHECK(shared.sampler.create(queue_, create));
        shared.sampler.set_name(VK_OBJECT_TYPE_SAMPLER, info.name);
        found = samplers_.emplace(key, std::move(shared)).first;
    }
    ++found->second.users;
    return found;
}

void SamplerCache::release(Reference reference) {
    if (--reference->second.users == 0) {
        samplers_.erase(reference);
        ++released_;
    }
}

Result<VkSampler> SamplerCache::nearest() {
    if (!nearest_) {
        auto made =
            acquire({.min_filter = Filter::nearest, .mag_filter = Filter::nearest, .mip_filter = Filter::nearest},
                    VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK);
        CLIPWISE_CHECK(made);
        nearest_ = *made;
    }
    return (*nearest_)->second.sampler.get();
}

bool SamplerCache::crowded() const {
    constexpr std::size_t handles_a_sampler = 2;
    return released_ != 0 &&
           samplers_.size() + released_ + handles_a_sampler > queue_.context.adapter.limits.maxSamplerAllocationCount;
}

Sampler::~Sampler() {
    for (const auto& reference : {usual_, integer_border_}) {
        if (reference) {
            cache_.release(*reference);
        }
    }
}

Result<std::unique_ptr<Sampler>> Sampler::create(SamplerCache& cache, SamplerInfo info) {
    auto sampler = std::make_unique<Sampler>(cache, std::move(info));
    const SamplerInfo& wanted = sampler->info;
    auto usual = cache.acquire(wanted, border_color(wanted.border, false));
    CLIPWISE_CHECK(usual);
    sampler->usual_ = *usual;
    if (std::ranges::count(wanted.wrap, Wrap::border) != 0 && !wanted.compare) {
        auto integer = cache.acquire(wanted, border_color(wanted.border, true));
        CLIPWISE_CHECK(integer);
        sampler->integer_border_ = *integer;
    }
    return sampler;
}

} // namespace clipwise::backend::vulkan
