#include "shader/constants.hpp"

#include "shader/words.hpp"

namespace clipwise::shader {
namespace {

using spv::StorageClass;

std::uint32_t row_count(const Program& program) {
    return (program.constants_size + row_size - 1) / row_size;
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

} // namespace clipwise::shader
