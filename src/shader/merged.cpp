#include "shader/merged.hpp"

#include "shader/bases.hpp"
#include "shader/binary.hpp"
#include "shader/guard.hpp"
#include "shader/interface.hpp"
#include "shader/layout.hpp"
#include "shader/words.hpp"

#include <algorithm>
#include <optional>
#include <unordered_map>

namespace clipwise::shader {
namespace {

using spv::StorageClass;

// A run-time index into carried rows goes to a private copy of the whole block, which only a small one is worth.
constexpr std::uint32_t most_copied_rows = 16;

class ProgramMerger {
public:
    ProgramMerger(const Program& program, std::span<const DataRow> carried, std::uint32_t max_attributes,
                  std::uint32_t max_varyings)
        : merged_{program, std::vector<std::uint32_t>(carried.size(), unread_row)}, carried_(carried),
          max_attributes_(max_attributes), max_varyings_(max_varyings), attributes_(carried.size()),
          varyings_(carried.size()) {
        for (const Stage& stage : program.stages) {
            modules_.push_back(read(stage.stage, stage.spirv));
        }
    }

    MergedProgram run() {
        Program& program = merged_.program;
        if (!program.mergeable) {
            vertex().refuse(ErrorCode::unsupported, "its draws cannot be merged");
        }
        if (program.constants_size != 0 && carry(constants_slot, program.constants_size)) {
            program.constants_size = 0;
            program.fragment_reads_constants = false;
        }
        std::erase_if(program.bindings, [&](const Binding& binding) {
            return binding.kind == BindingKind::uniform_buffer && carry(binding.slot, binding.min_size);
        });
        at_start(vertex(), [&](Code& code) {
            for (const auto& [output, attribute] : passed_on_) {
                code.store(output, code.load(attribute));
            }
        });
        for (const auto builtin : {spv::BuiltIn::InstanceIndex, spv::BuiltIn::BaseInstance, spv::BuiltIn::DrawIndex}) {
            read_as_zero(vertex(), builtin);
        }
        for (std::size_t i = 0; i < modules_.size(); ++i) {
            program.stages[i].spirv = write(modules_[i]);
        }
        return std::move(merged_);
    }

private:
    Module& vertex() { return modules_.front(); }

    // Says whether every row of the block is carried, so that it is not needed any more.
    bool carry(std::uint32_t slot, std::uint32_t size) {
        const std::uint32_t rows = (size + row_size - 1) / row_size;
        const auto count = static_cast<std::uint32_t>(std::ranges::count(carried_, slot, &DataRow::slot));
        // Even constants that all draws share are lowered, since a draw's own data may index them.
        if (count == 0 && slot != constants_slot) {
            return false;
        }
        const StorageClass storage = slot == constants_slot ? StorageClass::PushConstant : StorageClass::Uniform;
        for (Module& module : modules_) {
            for (const Id block : module.variables(storage)) {
                if (slot == constants_slot || module.decoration(block, spv::Decoration::Binding) == slot) {
                    lower(module, block, slot, rows);
                }
            }
        }
        return count != 0 && count == rows;
    }

    void lower(Module& module, Id block, std::uint32_t slot, std::uint32_t rows) {
        const Id rest = add_word_block(module, module.storage_of(block), row_type(module), rows, "cw_shared");
        module.decorations[rest] = module.decorations[block];
        const RowSource shared = rows_of(module, rest);
        const auto row = [&](Code& code, std::uint32_t index) {
            const auto at =
                static_cast<std::size_t>(std::ranges::find(carried_, DataRow{slot, index}) - carried_.begin());
            if (at == carried_.size()) {
                return shared.row(code, index);
            }
            return module.stage == ShaderStage::vertex ? attribute(at) : varying(module, at);
        };
        // Vulkan wants one index into an array of constants for all invocations.
        if (slot != constants_slot && !indexes_carried_rows(module, block, slot)) {
            lower_to_rows(module, block, {rows, row, shared.all_rows});
        } else if (rows <= most_copied_rows) {
            lower_to_fixed_rows(module, block, rows, row);
        } else {
            module.refuse(ErrorCode::unsupported, "it indexes the data of a draw in a large block");
        }
    }

    // Whether an index that is not constant may lead to a carried row.
    [[nodiscard]] bool indexes_carried_rows(const Module& module, Id block, std::uint32_t slot) const {
        const auto holds_carried_row = [&](const Placed& whole) {
            return std::ranges::any_of(carried_, [&](DataRow each) {
                const std::uint64_t start = std::uint64_t{each.row} * row_size;
                return each.slot == slot && start + row_size > whole.offset && start < end_of(module, whole);
            });
        };
        std::unordered_map<Id, Placed> places{{block, {module.pointee_of(block)}}};
        for (const Function& function : module.functions) {
            for (const Instruction& in : function) {
                if (!derives_pointer(in.op) || !places.contains(in[0])) {
                    continue;
                }
                Placed place = places[in[0]];
                for (std::size_t i = 1; i < in.size(); ++i) {
                    const std::optional<std::uint32_t> index = module.constant_bits(in[i]);
                    if (!index && holds_carried_row(place)) {
                        return true;
                    }
                    place = part_of(module, place, index.value_or(0));
                }
                places[in.result] = place;
            }
        }
        return false;
    }

    Id attribute(std::size_t at) {
        if (attributes_[at] != 0) {
            return attributes_[at];
        }
        std::vector<Location>& inputs = merged_.program.vertex_inputs;
        std::uint32_t location = 0;
        while (std::ranges::count(inputs, location, &Location::location) != 0) {
            ++location;
        }
        if (location >= max_attributes_) {
            vertex().refuse(ErrorCode::limit_exceeded, "too few attributes are free to merge its draws");
        }
        inputs.push_back({location, ScalarType::unsigned_int, 4, "cw_draw_row_" + std::to_string(at)});
        merged_.locations[at] = location;
        attributes_[at] = add_located(vertex(), StorageClass::Input, row_type(vertex()), location, inputs.back().name);
        vertex().kept.insert(attributes_[at]); // Backends feed it.
        return attributes_[at];
    }

    Id varying(Module& fragment, std::size_t at) {
        if (varyings_[at] != 0) {
            return varyings_[at];
        }
        const std::uint32_t location = merged_.program.varying_locations++;
        if (location >= max_varyings_) {
            fragment.refuse(ErrorCode::limit_exceeded, "too few varyings are free to merge its draws");
        }
        const auto add_flat = [&](Module& module, StorageClass storage) {
            const Id variable = add_located(module, storage, row_type(module), location, varying_name(location));
            module.decorate(variable, spv::Decoration::Flat);
            return variable;
        };
        const Id output = add_flat(vertex(), StorageClass::Output);
        passed_on_.emplace_back(output, attribute(at));
        return varyings_[at] = add_flat(fragment, StorageClass::Input);
    }

    MergedProgram merged_;
    std::span<const DataRow> carried_;
    std::uint32_t max_attributes_;
    std::uint32_t max_varyings_;
    std::vector<Module> modules_;
    std::vector<Id> attributes_; // For each carried row, or 0; so too the fragment shader's inputs.
    std::vector<Id> varyings_;
    std::vector<std::pair<Id, Id>> passed_on_; // The vertex shader's outputs, and their attributes.
};

} // namespace

Result<MergedProgram> merged_program(const Program& program, std::span<const DataRow> carried,
                                     std::uint32_t max_attributes, std::uint32_t max_varyings) {
    return guarded([&] { return ProgramMerger(program, carried, max_attributes, max_varyings).run(); });
}

} // namespace clipwise::shader
