// One SPIR-V module, or a vertex and a fragment module joined. Any .spv files make a corpus.
// Linking must never crash, and all that it accepts must come out as valid SPIR-V.
#include "shader/guard.hpp"
#include "shader/merged.hpp"
#include "shader/program.hpp"
#include "shader/validate.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <random>

namespace {

using namespace clipwise;
using Words = std::vector<std::uint32_t>;

Words words_of(const std::uint8_t* data, std::size_t size) {
    Words words(size / 4);
    std::copy_n(data, words.size() * 4, reinterpret_cast<std::uint8_t*>(words.data()));
    return words;
}

void adapt_and_validate(const shader::Program& program) {
    using enum shader::ConstantsSource;
    for (const auto constants : {push_constants, uniform_words}) {
        const auto valid = shader::adapt(program, {{true, shader::DepthRemap::to_zero_to_one}, constants})
                               .and_then([](const std::vector<shader::Stage>& stages) {
                                   return shader::guarded([&] {
                                       for (const shader::Stage& stage : stages) {
                                           shader::validate(stage.stage, stage.spirv);
                                       }
                                       return true;
                                   });
                               });
        if (!valid) {
            std::fprintf(stderr, "%s\n", valid.error().message.c_str());
            std::abort();
        }
    }
}

void link_and_adapt(const std::vector<shader::StageSource>& sources) {
    const auto program = shader::link(sources, {.convention = Convention::direct3d(), .points = true});
    if (!program) {
        return;
    }
    adapt_and_validate(*program);
    std::vector<shader::DataRow> first_rows{{shader::constants_slot, 0}};
    for (const shader::Binding& binding : program->bindings) {
        first_rows.push_back({binding.slot, 0});
    }
    if (const auto merged = shader::merged_program(*program, first_rows, 16, 16)) {
        adapt_and_validate(merged->program);
    }
}

} // namespace

// NOLINTBEGIN(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const Words words = words_of(data, size);
    const auto split = words.empty() ? words.end() : std::find(words.begin() + 1, words.end(), spv::MagicNumber);
    const std::span first(words.begin(), split);
    const std::span second(split, words.end());
    if (second.empty()) {
        link_and_adapt({{ShaderStage::compute, first}});
        link_and_adapt({{ShaderStage::vertex, first}});
    } else {
        link_and_adapt({{ShaderStage::vertex, first}, {ShaderStage::fragment, second}});
    }
    return 0;
}

// Nearly every change to a byte stops at the validator, so this changes whole words and instructions.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t max_size,
                                               unsigned seed) {
    Words words = words_of(data, size);
    if (words.empty()) {
        return size;
    }
    std::minstd_rand random(seed);
    const auto below = [&](std::size_t limit) { return static_cast<std::uint32_t>(random() % limit); };
    const auto length_at = [&](std::size_t at) {
        return std::clamp<std::size_t>(words[at] == spv::MagicNumber ? 5 : words[at] >> 16U, 1, words.size() - at);
    };
    std::vector<std::size_t> starts;
    for (std::size_t at = 0; at < words.size(); at += length_at(at)) {
        starts.push_back(at);
    }
    const std::size_t start = starts[below(starts.size())];
    const auto instruction = std::span(words).subspan(start, length_at(start));
    std::uint32_t& word = instruction[below(instruction.size())];
    const auto position = [&](std::size_t at) { return words.begin() + static_cast<std::ptrdiff_t>(at); };
    const Words copy(instruction.begin(), instruction.end());
    switch (below(8)) {
    case 0: words.erase(position(start), position(start + copy.size())); break;
    case 1:
        words.insert(position(below(2) == 0 ? start : starts[below(starts.size())]), copy.begin(), copy.end());
        break;
    case 2: word = words[below(words.size())]; break;
    case 3: word ^= 1U << below(32); break;
    case 4: word = below(64); break;
    case 5: word = ~0U >> below(32); break;
    default: word += below(9) - 4; break;
    }
    const std::size_t kept = std::min(words.size() * 4, max_size);
    std::copy_n(reinterpret_cast<const std::uint8_t*>(words.data()), kept, data);
    return kept;
}
// NOLINTEND(readability-identifier-naming)
