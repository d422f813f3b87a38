#include "shader/constants.hpp"

#include "shader/interface.hpp"
#include "shader/words.hpp"

#include <algorithm>

namespace clipwise::shader {
namespace {

using spv::StorageClass;

std::uint32_t row_count(const Program& program) {
    return (program.constants_size + row_size - 1) / row_size;
}

// `input` gives the input variable that holds a row.
void lower_to_inputs(Module& module, std::uint32_t rows, const std::function<Id(std::uint32_t)>& input) {
    for (const Id block : module.variables(StorageClass::PushConstant)) {
        lower_to_fixed_rows(module, block, rows, [&](Code&, std::uint32_t row) { return input(row); });
    }
}

Id add_flat_varying(Module& module, StorageClass storage, std::uint32_t location) {
    const Id variable = add_located(module, storage, row_type(module), location, varying_name(location));
    module.decorate(variable, spv::Decoration::Flat);
    return variable;
}

} // namespace

void constants_from_words(Module& module, const Program& program) {
    const std::vector<Id> old_blocks = module.variables(StorageClass::PushConstant);
    const Id rows =
        add_word_block(module, StorageClass::PushConstant, row_type(module), row_count(program), "cw_constants");
    for (const Id block : old_blocks) {
        lower_to_rows(module, block, rows_of(module, rows));
    }
}

void constants_from_attributes(Module& vertex, Module* fragment, const Program& program,
                               std::uint32_t first_attribute) {
    const std::uint32_t rows = row_count(program);
    std::vector<Id> attributes(rows);
    for (std::uint32_t row = 0; row < rows; ++row) {
        attributes[row] = add_located(vertex, StorageClass::Input, row_type(vertex), first_attribute + row,
                                      "cw_constants_" + std::to_string(row));
        vertex.kept.insert(attributes[row]); // Backends feed every row.
    }
    lower_to_inputs(vertex, rows, [&](std::uint32_t row) { return attributes[row]; });
    if (fragment == nullptr) {
        return;
    }

    // Only the rows that the fragment shader reads become varyings.
    std::vector<Id> inputs(rows);
    std::vector<std::pair<Id, Id>> copies;
    lower_to_inputs(*fragment, rows, [&](std::uint32_t row) {
        if (inputs[row] == 0) {
            const auto location = program.varying_locations + static_cast<std::uint32_t>(copies.size());
            inputs[row] = add_flat_varying(*fragment, StorageClass::Input, location);
            copies.emplace_back(add_flat_varying(vertex, StorageClass::Output, location), attributes[row]);
        }
        return inputs[row];
    });
    at_start(vertex, [&](Code& code) {
        for (const auto& [output, attribute] : copies) {
            code.store(output, code.load(attribute));
        }
    });
}

} // namespace clipwise::shader
