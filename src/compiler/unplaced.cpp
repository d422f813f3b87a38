#include "compiler/unplaced.hpp"

#include "compiler/block_packing.hpp"
#include "shader/marks.hpp"

#include <spirv/unified1/spirv.hpp11>

#include <algorithm>
#include <cctype>
#include <cstring>
#include <map>
#include <span>
#include <string>

namespace clipwise::compiler {
namespace {

using spv::Op;
using Words = std::vector<std::uint32_t>;
using Instruction = std::span<const std::uint32_t>;

constexpr std::size_t header_words = 5;

Op op_of(Instruction instruction) {
    return static_cast<Op>(instruction[0] & spv::OpCodeMask);
}

// The words are glslang's own, and so are well formed.
std::vector<Instruction> instructions_of(const Words& spirv) {
    std::vector<Instruction> all;
    for (std::size_t at = header_words; at < spirv.size(); at += all.back().size()) {
        all.emplace_back(&spirv[at], spirv[at] >> spv::WordCountShift);
    }
    return all;
}

// Where each word first stands outside all brackets and directives. For a global name, that is its declaration.
std::map<std::string_view, std::size_t> declaration_places(std::string_view text) {
    const auto in_word = [](char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; };
    std::map<std::string_view, std::size_t> places;
    int depth = 0;
    for (std::size_t at = 0, end = 1; at < text.size(); at = end++) {
        const char c = text[at];
        if (c == '#') {
            end = std::min(text.find('\n', at), text.size());
        } else if (in_word(c)) {
            while (end < text.size() && in_word(text[end])) {
                ++end;
            }
            if (depth == 0) {
                places.emplace(text.substr(at, end - at), at);
            }
        } else {
            depth += c == '(' || c == '{' ? 1 : c == ')' || c == '}' ? -1 : 0;
        }
    }
    return places;
}

// glslang declares each variable where the code first uses it.
void sort_variables(std::vector<Instruction>& all, std::string_view preprocessed) {
    const auto code = std::ranges::find(all, Op::OpFunction, op_of);
    const auto variables =
        std::stable_partition(all.begin(), code, [](Instruction each) { return op_of(each) != Op::OpVariable; });
    std::map<std::uint32_t, std::string_view> names;
    std::map<std::uint32_t, std::uint32_t> pointees;
    for (const Instruction each : std::span(all.begin(), variables)) {
        if (op_of(each) == Op::OpName) {
            names[each[1]] = reinterpret_cast<const char*>(&each[2]);
        } else if (op_of(each) == Op::OpTypePointer) {
            pointees[each[1]] = each[3];
        }
    }
    auto places = declaration_places(preprocessed);
    std::ranges::stable_sort(variables, code, {}, [&](Instruction variable) {
        const std::string_view name = names[variable[2]];
        return places[name.empty() ? names[pointees[variable[1]]] : name];
    });
}

void add_mark(Words& out, std::string_view mark) {
    const std::size_t length = mark.size() / 4 + 1;
    out.push_back(static_cast<std::uint32_t>(length + 1) << spv::WordCountShift |
                  static_cast<std::uint32_t>(Op::OpSourceExtension));
    out.resize(out.size() + length);
    std::memcpy(&out[out.size() - length], mark.data(), mark.size());
}

} // namespace

void mark_unplaced(Words& spirv, std::string_view preprocessed, std::string_view mark) {
    std::vector<Instruction> all = instructions_of(spirv);
    sort_variables(all, preprocessed);
    Words out(spirv.begin(), spirv.begin() + header_words);
    for (const Instruction each : all) {
        const bool binds =
            op_of(each) == Op::OpDecorate && static_cast<spv::Decoration>(each[2]) == spv::Decoration::Binding;
        if (binds && each[3] < binding_shift) {
            continue;
        }
        out.insert(out.end(), each.begin(), each.end());
        if (binds) {
            out.back() -= binding_shift;
        } else if (op_of(each) == Op::OpSource) {
            add_mark(out, mark);
            for (const std::string_view block : find_placed_blocks(preprocessed)) {
                add_mark(out, std::string(shader::placed_mark).append(block));
            }
        }
    }
    spirv = std::move(out);
}

void mark_module(Words& spirv, std::string_view mark) {
    Words out(spirv.begin(), spirv.begin() + header_words);
    for (const Instruction each : instructions_of(spirv)) {
        out.insert(out.end(), each.begin(), each.end());
        if (op_of(each) == Op::OpSource) {
            add_mark(out, mark);
        }
    }
    spirv = std::move(out);
}

} // namespace clipwise::compiler
