// Binds tables, and checks them against the arrays that use them.
#include "device/bindings.hpp"
#include "device/regions.hpp"
#include "device/table.hpp"

#include <algorithm>

namespace clipwise {
namespace detail {
namespace {

Result<void> check_entry(const Recorder& list, const shader::Binding& binding, const TableState& table,
                         const TableEntry& entry) {
    if (binding.kind != shader::BindingKind::sampler) {
        CLIPWISE_CHECK(check_view(list, binding, *entry.view));
    }
    if (binding.any_format && format_of(*entry.view) != format_of(*table.entries[0].view)) {
        return refuse(ErrorCode::shader_mismatch, "the images of a large array have one format, but ",
                      entry.view->texture->label, " is ", format_of(*entry.view), " and ",
                      table.entries[0].view->texture->label, " is ", format_of(*table.entries[0].view));
    }
    return takes_sampler(binding) ? check_sampler(binding, entry.view, *entry.sampler) : Result<void>{};
}

// A table never changes, so it is checked once for each kind of array.
Result<void> check_entries(const Recorder& list, const shader::Binding& binding, TableState& table) {
    const std::lock_guard lock(table.mutex);
    if (std::ranges::count(table.demands_met, demands_of(binding)) != 0) {
        return {};
    }
    for (std::size_t index = 0; index < table.entries.size(); ++index) {
        if (const Result<void> checked = check_entry(list, binding, table, table.entries[index]); !checked) {
            return about(joined("element ", index), checked.error());
        }
    }
    table.demands_met.push_back(demands_of(binding));
    return {};
}

// The backend looks after the textures that no pass can write, so a pass costs nothing for each of those.
Result<void> use_table(Recorder& list, TableState& table, backend::Access access) {
    const std::uint64_t stamp = list.pass.use_stamp(static_cast<std::uint64_t>(access));
    if (list.pass.kind == PassKind::render && table.used_as.is(stamp)) {
        return {};
    }
    for (const ViewState* const view : table.written) {
        if (std::ranges::any_of(list.pass.attachments, [&](const ViewState* each) { return overlap(*each, *view); })) {
            return refuse(ErrorCode::usage_conflict, view->texture->label,
                          " is a target of this pass, so it cannot be in the table of a large array");
        }
        list.use(*view, access);
    }
    table.used_as.set(stamp);
    list.use(*table.native);
    return {};
}

Result<void> resolve_whole(Recorder& list, const shader::Binding& binding, TableState& table) {
    if (binding.kind == shader::BindingKind::sampler) {
        list.use(*table.native);
    } else {
        CLIPWISE_CHECK(use_table(list, table, access_of(binding)));
    }
    CLIPWISE_CHECK(check_entries(list, binding, table));
    list.commands.add(backend::command::BindTable{backend::Op::bind_table, binding.slot, table.native});
    return {};
}

} // namespace

TableEntry bound_for(const PassState& pass, const shader::Binding& binding, TableEntry TableState::* of_large) {
    if (!binding.element) {
        return {pass.slots[binding.slot].view, pass.slots[binding.slot].sampler};
    }
    const TableState* const table = pass.slots[binding.element->slot].table;
    if (table == nullptr) {
        return {};
    }
    const std::uint32_t index = binding.element->index;
    return binding.element->whole ? table->*of_large : table->entries[index < table->entries.size() ? index : 0];
}

Result<void> resolve_element(Recorder& list, const shader::Binding& binding) {
    TableState* const table = list.pass.slots[binding.element->slot].table;
    if (table == nullptr) {
        return is_empty(list.pass.slots[binding.element->slot])
                   ? refuse(ErrorCode::missing_binding, "nothing is bound there")
                   : refuse(ErrorCode::shader_mismatch, "the slot has an array, which takes a TextureTable");
    }
    const auto [view, sampler] = bound_for(list.pass, binding);
    if (binding.kind != shader::BindingKind::sampler && view == nullptr) {
        return refuse(ErrorCode::shader_mismatch, "it takes textures, but ", table->label, " has none");
    }
    if (takes_sampler(binding) && sampler == nullptr) {
        return refuse(ErrorCode::shader_mismatch, "it takes samplers, but ", table->label, " has none");
    }
    return labelled(*table, binding.element->whole ? resolve_whole(list, binding, *table)
                                                   : resolve_texture(list, binding, view, sampler));
}

void forget_elements(PassState& pass, std::uint32_t slot) {
    for (SlotState& each : pass.slots) {
        if (each.recorded_for != nullptr && each.recorded_for->element && each.recorded_for->element->slot == slot) {
            each.recorded_for = nullptr;
        }
    }
}

} // namespace detail

void Pass::bind(Slot slot, const TextureTable& table) {
    using namespace detail;
    record_in_pass(*this, "bind", [&](Recorder& list) -> Result<void> {
        auto* const state = static_cast<TableState*>(Access::resource(table));
        CLIPWISE_CHECK(list.hold(state, "table"));
        CLIPWISE_CHECK(check_slot(slot));
        if (list.pass.slots[Access::index(slot)].table != state) {
            replace_slot(list.pass, Access::index(slot), {.table = state});
        }
        return {};
    });
}

} // namespace clipwise
