#include "compiler/block_packing.hpp"

#include <algorithm>
#include <cctype>
#include <map>

namespace clipwise::compiler {
namespace {

bool is_letter(char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_';
}

// Takes the next word or mark, passing over space and the directives that preprocessing leaves. Empty at the end.
std::string_view take_token(std::string_view& text) {
    while (!text.empty() && (text[0] == '#' || std::isspace(static_cast<unsigned char>(text[0])) != 0)) {
        text.remove_prefix(text[0] == '#' ? std::min(text.find('\n'), text.size()) : 1);
    }
    const auto letters = static_cast<std::size_t>(std::ranges::find_if_not(text, is_letter) - text.begin());
    const std::string_view token = text.substr(0, std::max<std::size_t>(letters, 1));
    text.remove_prefix(token.size());
    return token;
}

// One declaration at the top level, or one function.
struct Declaration {
    std::string_view storage; // `uniform` or `buffer`, as it stands in the source.
    std::string_view packing;
    bool constants = false;
    bool aligned = false;
    bool block = false;
    bool bare = true; // It has only qualifiers, and so sets their defaults.
};

void read_layout(std::string_view& text, Declaration& declaration) {
    int depth = 0;
    do {
        const std::string_view token = take_token(text);
        depth += token == "(" ? 1 : token == ")" ? -1 : 0;
        if (token == "std140" || token == "std430" || token == "scalar") {
            declaration.packing = token;
        }
        declaration.aligned = declaration.aligned || token == "align";
        declaration.constants = declaration.constants || token == "push_constant";
    } while (depth > 0 && !text.empty());
}

Declaration read_declaration(std::string_view& text) {
    Declaration declaration;
    for (int depth = 0; !text.empty();) {
        const std::string_view token = take_token(text);
        depth += token == "{" ? 1 : token == "}" ? -1 : 0;
        if (depth == 0 && (token == ";" || token == "}")) {
            break;
        }
        if (token == "layout") {
            read_layout(text, declaration);
        } else if (depth == 0 && (token == "uniform" || token == "buffer")) {
            declaration.storage = token;
        } else {
            declaration.bare = false;
            declaration.block = declaration.block || token == "{";
        }
    }
    return declaration;
}

} // namespace

std::optional<std::string> spell_out_packing(std::string_view source) {
    std::map<std::string_view, std::string_view> defaults{{"uniform", "std140"}, {"buffer", "std430"}};
    std::string changed;
    std::size_t copied = 0;
    for (std::string_view rest = source; !rest.empty();) {
        const Declaration found = read_declaration(rest);
        if (found.storage.empty()) {
            continue;
        }
        if (found.bare && !found.packing.empty()) {
            defaults[found.storage] = found.packing;
        } else if (found.block && found.aligned && found.packing.empty()) {
            const auto at = static_cast<std::size_t>(found.storage.data() - source.data());
            changed.append(source.substr(copied, at - copied)).append(" layout(");
            changed.append(found.constants ? "std430" : defaults[found.storage]).append(") ");
            copied = at;
        }
    }
    if (changed.empty()) {
        return std::nullopt;
    }
    changed.append(source.substr(copied));
    // The preprocessor writes the preamble's directives before the version.
    if (const std::size_t version = changed.find("#version "); version != std::string::npos) {
        changed.erase(0, version);
    }
    return changed;
}

std::set<std::string_view> find_placed_blocks(std::string_view source) {
    std::set<std::string_view> placed;
    std::string_view block;
    std::string_view previous;
    for (std::string_view token = take_token(source); !token.empty(); token = take_token(source)) {
        if (previous == "cbuffer" || previous == "tbuffer" || previous == "struct") {
            block = token;
        } else if (token == "packoffset" || (previous == "vk" && token == "offset")) {
            placed.insert(block);
        }
        previous = token == ":" ? previous : token;
    }
    return placed;
}

} // namespace clipwise::compiler
