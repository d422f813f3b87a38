#include "gltf/read/document.hpp"

#include "gltf/read/container.hpp"

#include <algorithm>

namespace clipwise::gltf {

namespace {

bool is_supported(std::string_view extension) {
    return extension == "KHR_materials_unlit" || extension == "KHR_texture_transform" ||
           extension == "KHR_materials_emissive_strength" || extension == "KHR_mesh_quantization";
}

void check_version(const Json& asset) {
    if (!asset) {
        asset.refuse("is missing, so this is not a glTF 2.0 file");
    }
    const Json version = asset["version"];
    if (!version.text().starts_with("2.")) {
        version.refuse("is " + in_quotes(version.text()) + ", and only glTF 2 is supported", ErrorCode::unsupported);
    }
    if (const Json least = asset["minVersion"]; least.text("2.0") != "2.0") {
        least.refuse("is " + in_quotes(least.text()) + ", and only 2.0 is supported", ErrorCode::unsupported);
    }
}

} // namespace

Document::Document(ByteSpan content, Files& files, const FileLimits& limits) : files_(files), limits_(limits) {
    const Container parts = split_container(content);
    std::string storage;
    tree_ = parse_json(json_as_utf8(parts.json, storage), limits);
    binary_ = parts.binary;
    check_version(root()["asset"]);
    check_extensions();
}

void Document::check_extensions() {
    const Json required = root()["extensionsRequired"];
    for (std::size_t i = 0; i < required.size(); ++i) {
        if (const std::string_view name = required.at(i).text(); !is_supported(name)) {
            throw Fault("the required extension " + in_quotes(name) + " is not supported", ErrorCode::unsupported);
        }
    }
    const Json used = root()["extensionsUsed"];
    for (std::size_t i = 0; i < used.size(); ++i) {
        if (const std::string_view name = used.at(i).text(); !is_supported(name)) {
            warn("the extension " + in_quotes(name) + " is ignored");
        }
    }
}

Item Document::follow(const Json& reference, std::string_view array) const {
    const std::uint64_t index = reference.integer();
    const Json items = root()[array];
    if (index >= items.size()) {
        reference.refuse("is " + std::to_string(index) + ", but \"" + std::string(array) + "\" has " +
                             std::to_string(items.size()) + " elements",
                         ErrorCode::out_of_range);
    }
    Item item{static_cast<std::uint32_t>(index), items.at(static_cast<std::size_t>(index))};
    if (!item.json) {
        item.json.refuse("is null");
    }
    return item;
}

ByteSpan Document::buffer_bytes(const Item& buffer) {
    if (const auto known = buffers_.find(buffer.index); known != buffers_.end()) {
        return known->second;
    }
    const Json uri = buffer.json["uri"];
    if (!uri && (buffer.index != 0 || !binary_)) {
        buffer.json.refuse("has no uri, and is not the BIN chunk of a GLB");
    }
    const ByteSpan bytes = uri ? files_.read_uri(uri) : *binary_;
    const Json length = buffer.json["byteLength"];
    if (length.integer() > bytes.size()) {
        length.refuse("is " + std::to_string(length.integer()) + ", but its data has only " +
                          std::to_string(bytes.size()) + " bytes",
                      ErrorCode::out_of_range);
    }
    return buffers_[buffer.index] = bytes.first(static_cast<std::size_t>(length.integer()));
}

ByteSpan Document::view_bytes(const Json& view) {
    const Item buffer = follow(view["buffer"], "buffers");
    const ByteSpan bytes = buffer_bytes(buffer);
    const std::uint64_t offset = view["byteOffset"].integer(0);
    const std::uint64_t length = view["byteLength"].integer();
    if (offset + length > bytes.size()) {
        view.refuse("ends at byte " + std::to_string(offset + length) + ", but " + buffer.json.path() + " has only " +
                        std::to_string(bytes.size()),
                    ErrorCode::out_of_range);
    }
    return bytes.subspan(static_cast<std::size_t>(offset), static_cast<std::size_t>(length));
}

ByteSpan Document::image_bytes(const Json& image) {
    const Json uri = image["uri"];
    const Json view = image["bufferView"];
    if (static_cast<bool>(uri) == static_cast<bool>(view)) {
        image.refuse("must have either a uri or a bufferView");
    }
    return uri ? files_.read_uri(uri) : view_bytes(follow(view, "bufferViews").json);
}

void Document::warn(const std::string& message) {
    constexpr std::size_t most = 20;
    if (warnings_.size() <= most && std::ranges::find(warnings_, message) == warnings_.end()) {
        warnings_.push_back(warnings_.size() < most ? message : "further warnings are not shown");
    }
}

} // namespace clipwise::gltf
