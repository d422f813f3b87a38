// Samplers. Equal ones share a VkSampler, of which a driver may allow only 4,000.
#pragma once

#include "backends/vulkan/owned.hpp"

#include <map>
#include <tuple>

namespace clipwise::backend::vulkan {

class SamplerCache {
public:
    using Key = std::tuple<Filter, Filter, Filter, std::array<Wrap, 3>, float, float, std::uint32_t,
                           std::optional<Compare>, VkBorderColor>;
    struct Shared {
        OwnedSampler sampler;
        std::size_t users = 0;
    };
    using Reference = std::map<Key, Shared>::iterator;

    explicit SamplerCache(Queue& queue) : queue_(queue) {}

    [[nodiscard]] Result<Reference> acquire(const SamplerInfo& info, VkBorderColor border);
    void release(Reference reference);
    /// A sampler that filters nothing. It is made at the first call, and kept.
    [[nodiscard]] Result<VkSampler> nearest();
    /// Whether released samplers, which live until the GPU has passed them, may leave no room for another Sampler.
    [[nodiscard]] bool crowded() const;
    /// Follows a wait for all recorded work.
    void forget_released() { released_ = 0; }

private:
    Queue& queue_;
    std::map<Key, Shared> samplers_;
    std::optional<Reference> nearest_;
    std::size_t released_ = 0;
};

class Sampler final : public backend::Sampler {
public:
    Sampler(SamplerCache& cache, SamplerInfo description) : Described(std::move(description)), cache_(cache) {}
    ~Sampler() override;

    [[nodiscard]] static Result<std::unique_ptr<Sampler>> create(SamplerCache& cache, SamplerInfo info);

    /// Vulkan wants a border of the texture's own type.
    [[nodiscard]] VkSampler handle(bool integer_texture) const {
        return (integer_texture && integer_border_ ? *integer_border_ : *usual_)->second.sampler.get();
    }
    /// What stands in for it with a texture that it cannot filter, and that the shader only fetches from. Vulkan
    /// would take the sampler itself, but validation layer 1.3 would not.
    [[nodiscard]] Result<VkSampler> for_fetches() const { return cache_.nearest(); }

private:
    SamplerCache& cache_;
    std::optional<SamplerCache::Reference> usual_;
    std::optional<SamplerCache::Reference> integer_border_;
};

inline Sampler& own(backend::Sampler& sampler) {
    return static_cast<Sampler&>(sampler);
}

} // namespace clipwise::backend::vulkan
