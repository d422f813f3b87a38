// Makes tables.
#include "device/table.hpp"

#include "device/access.hpp"

#include <algorithm>
#include <set>

namespace clipwise {
namespace detail {
namespace {

Result<std::size_t> count_elements(const DeviceCore& core, const TextureTableDesc& desc) {
    const std::size_t count = desc.textures.empty() ? desc.samplers.size() : desc.textures.size();
    if (desc.samplers.size() > 1 && desc.samplers.size() != count) {
        return refuse(ErrorCode::invalid_argument, "it has ", desc.samplers.size(), " samplers for ", count,
                      " textures: give none, one for all, or one for each");
    }
    if (const std::uint32_t most = core.limits().max_table_size; count > most) {
        return core.capabilities().large_tables
                   ? refuse(ErrorCode::limit_exceeded, count, " elements is past max_table_size, ", most)
                   : refuse(ErrorCode::unsupported, "more than ", most, " elements need the capability large_tables");
    }
    return count;
}

Result<void> hold_for(TableState& table, Resource* resource, std::string_view kind) {
    CLIPWISE_CHECK(table.device->check_own(resource, kind));
    if (!resource->try_hold()) {
        return refuse(ErrorCode::invalid_resource, resource->label, " has been dropped");
    }
    table.held.push_back(resource);
    return {};
}

// Both are null for an empty element.
Result<TableEntry> take_entry(TableState& table, const TextureTableDesc& desc, std::size_t index) {
    const Sampler* const sampler = desc.samplers.empty() ? nullptr : desc.samplers[index % desc.samplers.size()];
    TableEntry entry;
    if (desc.textures.empty() ? sampler == nullptr : !Access::given(desc.textures[index])) {
        return entry;
    }
    if (!desc.textures.empty()) {
        entry.view = Access::state(desc.textures[index]);
        CLIPWISE_CHECK(hold_for(table, entry.view != nullptr ? entry.view->texture : nullptr, "texture"));
        if (entry.view->fault) {
            return fail(*entry.view->fault);
        }
    }
    if (!desc.samplers.empty()) {
        entry.sampler = sampler != nullptr ? state_of(*sampler) : nullptr;
        CLIPWISE_CHECK(hold_for(table, entry.sampler, "sampler"));
    }
    return entry;
}

Result<void> take_entries(const DeviceCore& core, TableState& table, const TextureTableDesc& desc) {
    const Result<std::size_t> count = count_elements(core, desc);
    CLIPWISE_CHECK(count);
    table.held.reserve(2 * *count); // So that no hold is lost to a failed allocation.
    for (std::size_t index = 0; index < *count; ++index) {
        const Result<TableEntry> entry = take_entry(table, desc, index);
        if (!entry) {
            return about(joined("element ", index), entry.error());
        }
        table.entries.push_back(*entry);
    }
    const auto is_empty = [](const TableEntry& entry) { return entry.view == nullptr && entry.sampler == nullptr; };
    const auto first = std::ranges::find_if_not(table.entries, is_empty);
    if (first == table.entries.end()) {
        return refuse(ErrorCode::invalid_argument, "it has no texture and no sampler: one element must be filled");
    }
    table.for_filters = table.for_borders = *first;
    std::ranges::replace_if(table.entries, is_empty, table.for_filters);
    return {};
}

backend::TableInfo describe_table(TableState& table) {
    backend::TableInfo info;
    std::set<const ViewState*> seen;
    for (const auto& [view, sampler] : table.entries) {
        info.entries.push_back(
            {view != nullptr ? &view->native : nullptr, sampler != nullptr ? sampler->native : nullptr});
        if (sampler != nullptr && sampler->filters) {
            table.for_filters.sampler = sampler;
        }
        if (sampler != nullptr && sampler->black_border) {
            table.for_borders.sampler = sampler;
        }
        if (view == nullptr || !seen.insert(view).second) {
            continue;
        }
        if (!view->texture->support.filtered) {
            table.for_filters.view = view;
        }
        if (view->native.swizzled()) {
            table.for_borders.view = view;
        }
        const TextureUsage usage = view->texture->info.usage;
        if (has(usage, TextureUsage::target) || has(usage, TextureUsage::storage)) {
            table.written.push_back(view);
        } else if (has(usage, TextureUsage::sampled)) {
            info.only_sampled.push_back(&view->native);
        }
    }
    return info;
}

} // namespace

TableState::~TableState() {
    for (Resource* const resource : held) {
        resource->release();
    }
}

} // namespace detail

std::uint32_t TextureTable::size() const {
    const auto* const state = static_cast<const detail::TableState*>(detail::Access::resource(*this));
    return state != nullptr ? static_cast<std::uint32_t>(state->entries.size()) : 0;
}

Result<TextureTable> Device::create_texture_table(const TextureTableDesc& desc) {
    using namespace detail;
    return with_device(core_, "Device::create_texture_table", [&](DeviceCore& core) {
        const auto build = [&](TableState& state, std::uint64_t) -> Result<std::unique_ptr<backend::Table>> {
            CLIPWISE_CHECK(take_entries(core, state, desc));
            return core.backend().create_table(describe_table(state));
        };
        return make_resource<TableState>(core, "table", desc.name, build).map(Access::own<TextureTable>);
    });
}

} // namespace clipwise
