// What stands behind a TextureTable, and how a pass binds it to the elements of an array.
#pragma once

#include "device/pass_state.hpp"

namespace clipwise::detail {

class Recorder;

/// Null where the table has no textures, or no samplers.
struct TableEntry {
    ViewState* view = nullptr;
    SamplerState* sampler = nullptr;
};

struct TableState final : Resource {
    using Resource::Resource;
    ~TableState() override;

    backend::Table* native = nullptr;
    std::vector<TableEntry> entries; // The empty ones hold what stands in for them.
    // What may clash with a part of another table, or else the first entry's.
    TableEntry for_filters;          // A view that cannot be filtered, and a sampler that filters.
    TableEntry for_borders;          // A swizzled view, and a sampler with a black border.
    std::vector<ViewState*> written; // Those that passes can draw or store to, each once.
    std::vector<Resource*> held;
    Stamp used_as;

    std::mutex mutex;
    std::vector<std::uint64_t> demands_met; // Of the large arrays that all its entries have been checked for.
};

/// What a pass has bound for a texture or sampler, be it by a table. For a large array, its entry `of_large`.
[[nodiscard]] TableEntry bound_for(const PassState& pass, const shader::Binding& binding,
                                   TableEntry TableState::* of_large = &TableState::for_filters);

/// Checks and records a binding that has an Element.
[[nodiscard]] Result<void> resolve_element(Recorder& list, const shader::Binding& binding);

/// Has the elements of the array at this slot recorded again.
void forget_elements(PassState& pass, std::uint32_t slot);

} // namespace clipwise::detail
