#include "gltf/read/container.hpp"

#include "platform/unicode.hpp"

#include <algorithm>

namespace clipwise::gltf {

namespace {

using namespace std::string_view_literals;

std::string_view as_text(ByteSpan bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

Container split_glb(ByteSpan content) {
    constexpr std::size_t header_size = 12;
    constexpr std::size_t chunk_header_size = 8;
    if (content.size() < header_size) {
        throw Fault("the GLB header is cut short");
    }
    if (const std::uint32_t version = little_endian(content.subspan(4, 4)); version != 2) {
        throw Fault("this is GLB version " + std::to_string(version) + ", and only 2 is supported",
                    ErrorCode::unsupported);
    }
    const std::size_t length = little_endian(content.subspan(8, 4));
    if (length > content.size()) {
        throw Fault("the file is cut short: its GLB header says " + std::to_string(length) + " bytes, but it has " +
                    std::to_string(content.size()));
    }
    Container parts;
    std::size_t offset = header_size;
    for (int chunk = 0; chunk < 2 && offset + chunk_header_size <= length; ++chunk) {
        const std::size_t size = little_endian(content.subspan(offset, 4));
        const std::string_view type = as_text(content.subspan(offset + 4, 4));
        offset += chunk_header_size;
        if (size > length - offset) {
            throw Fault("GLB chunk " + std::to_string(chunk) + " runs past the end of the file");
        }
        if (chunk == 0 && type == "JSON") {
            parts.json = content.subspan(offset, size);
        } else if (chunk == 1 && type == "BIN\0"sv) {
            parts.binary = content.subspan(offset, size);
        }
        offset += size;
    }
    if (parts.json.empty()) {
        throw Fault("the GLB does not start with a JSON chunk");
    }
    return parts;
}

} // namespace

Container split_container(ByteSpan content) {
    return as_text(content).starts_with("glTF") ? split_glb(content) : Container{content, {}};
}

std::string_view json_as_utf8(ByteSpan json, std::string& storage) {
    std::string_view text = as_text(json);
    if (const platform::Encoding encoding = platform::detect_encoding(text); encoding.unit_size > 1) {
        text = storage = platform::to_utf8(text, encoding);
    }
    while (text.starts_with("\xEF\xBB\xBF")) {
        text.remove_prefix(3);
    }
    text = text.substr(0, text.find_last_not_of(" \t\r\n\0\x1A"sv) + 1);
    if (text.empty()) {
        throw Fault("the file is empty");
    }
    if (text.starts_with("version https://git-lfs")) {
        throw Fault("this is a Git LFS pointer, not the model: run git lfs pull");
    }
    if (text[text.find_first_not_of(" \t\r\n")] != '{') {
        throw Fault("not a glTF file: it starts with neither a JSON object nor a GLB header");
    }
    return text;
}

} // namespace clipwise::gltf
