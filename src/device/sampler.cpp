#include "device/access.hpp"

#include <algorithm>
#include <cmath>

namespace clipwise {
namespace detail {
namespace {

Result<backend::SamplerInfo> describe_sampler(const DeviceCore& core, const SamplerDesc& desc, std::uint64_t id) {
    const std::array filters = {desc.min_filter, desc.mag_filter, desc.mip_filter};
    const std::array wraps = {desc.wrap_u, desc.wrap_v, desc.wrap_w};
    if (!known(std::ranges::max(filters), Filter::linear) || !known(std::ranges::min(filters), Filter::linear) ||
        !known(std::ranges::max(wraps), Wrap::border) || !known(std::ranges::min(wraps), Wrap::border) ||
        !known(desc.border, Border::far_depth) || (desc.compare && !known(*desc.compare, DepthTest::always))) {
        return refuse(ErrorCode::invalid_argument, "a filter, wrap, border or comparison is not in its enumeration");
    }
    if (!(desc.min_lod >= 0 && desc.min_lod <= desc.max_lod) || std::isinf(desc.min_lod)) {
        return refuse(ErrorCode::invalid_argument, "min_lod, ", desc.min_lod, ", must be from 0 to max_lod, ",
                      desc.max_lod);
    }
    if (desc.anisotropy == 0 || (desc.anisotropy > 1 && std::ranges::min(filters) == Filter::nearest)) {
        return refuse(ErrorCode::invalid_argument, "anisotropy is ", desc.anisotropy,
                      ": it must be 1, or more with every filter linear");
    }
    if (const std::uint32_t most = core.limits().max_anisotropy; desc.anisotropy > most) {
        return refuse(most == 1 ? ErrorCode::unsupported : ErrorCode::limit_exceeded, "anisotropy ", desc.anisotropy,
                      " is past this device's max_anisotropy, ", most);
    }
    if (std::ranges::count(wraps, Wrap::border) != 0 && !core.capabilities().border_wrap) {
        return refuse(ErrorCode::unsupported, "Wrap::border needs the capability border_wrap");
    }
    const Convention convention = core.facts.convention;
    const Border far_border = convention.far_depth() == 1.0f ? Border::white : Border::black;
    constexpr float past_every_level = 1000.0f;
    return backend::SamplerInfo{.id = id,
                                .min_filter = desc.min_filter,
                                .mag_filter = desc.mag_filter,
                                .mip_filter = desc.mip_filter,
                                .wrap = wraps,
                                .min_lod = std::min(desc.min_lod, past_every_level),
                                .max_lod = std::min(desc.max_lod, past_every_level),
                                .anisotropy = desc.anisotropy,
                                .compare = desc.compare ? std::optional(convention.depth_compare(*desc.compare))
                                                        : std::nullopt,
                                .border = desc.border == Border::far_depth ? far_border : desc.border,
                                .name = std::string(debug_name(desc.name))};
}

} // namespace
} // namespace detail

Result<Sampler> Device::create_sampler(const SamplerDesc& desc) {
    using namespace detail;
    return on_any_thread(core_, "Device::create_sampler", [&](DeviceCore& core) {
        const auto build = [&](SamplerState& state, std::uint64_t id) -> Result<std::unique_ptr<backend::Sampler>> {
            Result<backend::SamplerInfo> info = describe_sampler(core, desc, id);
            CLIPWISE_CHECK(info);
            state.filters = std::max({desc.min_filter, desc.mag_filter, desc.mip_filter}) == Filter::linear;
            state.black_border = std::ranges::count(info->wrap, Wrap::border) != 0 &&
                                 (desc.border == Border::black || desc.border == Border::far_depth);
            state.compares = desc.compare.has_value();
            return core.maker().create_sampler(std::move(*info));
        };
        return make_resource<SamplerState>(core, "sampler", desc.name, build).map(Access::own<Sampler>);
    });
}

} // namespace clipwise
