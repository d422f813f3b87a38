#include "shader/members.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <new>

namespace clipwise {
namespace shader {
namespace {

constexpr std::size_t max_listing = 2000;

// Takes "[number]" from the front of the path.
std::optional<std::uint32_t> take_index(std::string_view& path) {
    std::uint32_t index = 0;
    const char* const end = path.data() + path.size();
    const auto [after, fault] = std::from_chars(path.data() + 1, end, index);
    if (fault != std::errc{} || after == end || *after != ']') {
        return std::nullopt;
    }
    path = {after + 1, end};
    return index;
}

void list_members(std::span<const BlockMember> members, const std::string& prefix, std::string& text) {
    for (const BlockMember& member : members) {
        if (text.size() > max_listing) {
            return;
        }
        std::string path = prefix + member.name;
        for (const ArrayDimension& dimension : member.array) {
            path += dimension.count == 0 ? "[]" : "[0.." + std::to_string(dimension.count - 1) + "]";
        }
        if (member.type.rows == 0) {
            list_members(member.members, path + ".", text);
        } else {
            text.append(text.empty() ? "" : ", ").append(name(member.type)).append(" ").append(path);
        }
    }
}

} // namespace

std::optional<Located> locate(std::span<const BlockMember> members, std::string_view path) {
    std::uint64_t skipped = 0; // By the indices so far.
    while (true) {
        const std::string_view word(path.begin(),
                                    std::ranges::find_if(path, [](char c) { return c == '.' || c == '['; }));
        const auto member = std::ranges::find(members, word, &BlockMember::name);
        if (word.empty() || member == members.end()) {
            return std::nullopt;
        }
        path.remove_prefix(word.size());
        Located found{&*member};
        for (; path.starts_with('[') && found.indices < member->array.size(); ++found.indices) {
            const auto [count, stride] = member->array[found.indices];
            const std::optional<std::uint32_t> index = take_index(path);
            skipped += std::uint64_t{index.value_or(0)} * stride;
            if (!index || (count != 0 && *index >= count) || skipped > ~member->offset) {
                return std::nullopt;
            }
            found.last_index = *index;
        }
        if (path.empty() && skipped <= ~member->offset) {
            found.offset = member->offset + static_cast<std::uint32_t>(skipped);
            return found;
        }
        if (!path.starts_with('.') || found.indices != member->array.size()) {
            return std::nullopt;
        }
        path.remove_prefix(1);
        members = member->members;
    }
}

std::string listed(std::span<const BlockMember> members) {
    std::string text;
    list_members(members, {}, text);
    return text.empty() ? "none" : text.size() > max_listing ? text + ", ..." : text;
}

void shift(BlockMember& member, std::uint32_t bytes) {
    member.offset += bytes;
    for (BlockMember& inner : member.members) {
        shift(inner, bytes);
    }
}

} // namespace shader

std::string name(ValueType type) {
    constexpr std::array scalars = {"float", "int", "uint", "bool"};
    constexpr std::array prefixes = {"", "i", "u", "b"};
    const std::size_t scalar = type.boolean ? 3 : static_cast<std::size_t>(type.scalar) % 3;
    if (type.rows == 0) {
        return "struct";
    }
    std::string single = scalars[scalar];
    std::string prefix = prefixes[scalar];
    if (type.bits == 64 && scalar == 0) {
        single = "double";
        prefix = "d";
    } else if (type.bits != 32) {
        prefix = single[0] + std::to_string(type.bits);
        single += std::to_string(type.bits) + "_t";
    }
    if (type.columns > 1) {
        return prefix + "mat" + std::to_string(type.columns) +
               (type.rows == type.columns ? "" : "x" + std::to_string(type.rows));
    }
    return type.rows == 1 ? single : prefix + "vec" + std::to_string(type.rows);
}

Result<BlockMember> BlockLayout::find(std::string_view path) const try {
    const std::optional<shader::Located> found = shader::locate(members, path);
    if (!found) {
        return fail(ErrorCode::shader_mismatch,
                    "the block has no member \"" + std::string(path) + "\"; it has " + shader::listed(members));
    }
    BlockMember member = *found->member;
    member.array.erase(member.array.begin(), member.array.begin() + static_cast<std::ptrdiff_t>(found->indices));
    shader::shift(member, found->offset - member.offset);
    return member;
} catch (const std::bad_alloc&) {
    return fail(ErrorCode::out_of_memory, "out of memory");
}

} // namespace clipwise
