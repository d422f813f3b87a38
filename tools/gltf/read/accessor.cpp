#include "gltf/read/accessor.hpp"

#include "gltf/read/container.hpp"

#include <algorithm>
#include <bit>
#include <limits>

namespace clipwise::gltf {

namespace {

Shape read_shape(const Json& type) {
    constexpr std::array<std::pair<std::string_view, Shape>, 5> shapes{{{"SCALAR", Shape::scalar},
                                                                        {"VEC2", Shape::vec2},
                                                                        {"VEC3", Shape::vec3},
                                                                        {"VEC4", Shape::vec4},
                                                                        {"MAT4", Shape::mat4}}};
    for (const auto& [name, shape] : shapes) {
        if (type.text() == name) {
            return shape;
        }
    }
    type.refuse("is " + in_quotes(type.text()) + ", but must be SCALAR, VEC2, VEC3, VEC4 or MAT4 here");
}

/// The `length` bytes at the byteOffset of `user` in its bufferView.
ByteSpan bytes_in_view(Document& document, const Json& user, std::uint64_t length) {
    const Json view = document.follow(user["bufferView"], "bufferViews").json;
    const ByteSpan bytes = document.view_bytes(view);
    const std::uint64_t offset = user["byteOffset"].integer(0);
    if (offset + length > bytes.size()) {
        user.refuse("ends at byte " + std::to_string(offset + length) + ", but " + view.path() + " has only " +
                        std::to_string(bytes.size()),
                    ErrorCode::out_of_range);
    }
    return bytes.subspan(static_cast<std::size_t>(offset), static_cast<std::size_t>(length));
}

std::uint32_t read_count(const Json& count, std::uint64_t most) {
    if (count.integer() == 0 || count.integer() > most) {
        count.refuse("is " + std::to_string(count.integer()) + ", but must be from 1 to " + std::to_string(most));
    }
    return static_cast<std::uint32_t>(count.integer());
}

} // namespace

Accessor::Component Accessor::read_component(const Json& type) {
    for (const Component component : {Component::int8, Component::uint8, Component::int16, Component::uint16,
                                      Component::uint32, Component::float32}) {
        if (type.integer() == static_cast<std::uint64_t>(component)) {
            return component;
        }
    }
    type.refuse("is " + std::to_string(type.integer()) + ", which is not a glTF component type");
}

std::size_t Accessor::size_of(Component component) {
    return component <= Component::uint8 ? 1 : component <= Component::uint16 ? 2 : 4;
}

Accessor::Accessor(Document& document, const Json& json, Allowance& reads)
    : json_(json), component_(read_component(json["componentType"])), shape_(read_shape(json["type"])),
      normalized_(json["normalized"].flag()), element_size_(size_of(component_) * static_cast<std::size_t>(shape_)) {
    count_ = read_count(json["count"], document.limits().indices);
    if (normalized_ && size_of(component_) == 4) {
        json.refuse("is normalized, which only 8- and 16-bit components can be");
    }
    if (const Json view = json["bufferView"]) {
        const Json stride = document.follow(view, "bufferViews").json["byteStride"];
        // Some exporters write 0 for "tightly packed", as glTF 1.0 did.
        const std::uint64_t given = stride.integer(0) != 0 ? stride.integer() : element_size_;
        if (given < element_size_ || given > 252) {
            stride.refuse("is " + std::to_string(given) + ", but for " + json.path() + " must be from " +
                          std::to_string(element_size_) + " to 252");
        }
        stride_ = static_cast<std::size_t>(given);
        dense_ = bytes_in_view(document, json, std::uint64_t{count_ - 1} * stride_ + element_size_);
    }
    if (const Json sparse = json["sparse"]) {
        read_sparse(document, sparse, reads);
    }
}

void Accessor::read_sparse(Document& document, const Json& sparse, Allowance& reads) {
    const std::uint64_t count = read_count(sparse["count"], count_);
    reads.spend(count);
    const Json indices = sparse["indices"];
    const Component type = read_component(indices["componentType"]);
    if (type != Component::uint8 && type != Component::uint16 && type != Component::uint32) {
        indices.refuse("must be unsigned integers");
    }
    sparse_index_size_ = size_of(type);
    sparse_indices_ = bytes_in_view(document, indices, count * sparse_index_size_);
    sparse_values_ = bytes_in_view(document, sparse["values"], count * element_size_);
    std::uint32_t least = 0;
    for (ByteSpan rest = sparse_indices_; !rest.empty(); rest = rest.subspan(sparse_index_size_)) {
        const std::uint32_t element = little_endian(rest.first(sparse_index_size_));
        if (element < least || element >= count_) {
            indices.refuse("must increase and stay below " + std::to_string(count_) + ", but one is " +
                               std::to_string(element),
                           ErrorCode::out_of_range);
        }
        least = element + 1;
    }
}

bool Accessor::holds_indices() const {
    return !normalized_ &&
           (component_ == Component::uint8 || component_ == Component::uint16 || component_ == Component::uint32);
}

std::uint32_t Accessor::largest_index() const {
    return 0xFFFFFFFF >> (32 - 8 * size_of(component_));
}

ByteSpan Accessor::bytes_of(std::uint32_t element) const {
    // A binary search of the packed indices, which have no iterator.
    for (std::size_t low = 0, high = sparse_indices_.size() / sparse_index_size_; low < high;) {
        const std::size_t middle = (low + high) / 2;
        const std::uint32_t found =
            little_endian(sparse_indices_.subspan(middle * sparse_index_size_, sparse_index_size_));
        if (found == element) {
            return sparse_values_.subspan(middle * element_size_, element_size_);
        }
        if (found < element) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    static constexpr std::array<std::uint8_t, sizeof(glm::mat4)> zeros{};
    return dense_.empty() ? ByteSpan(zeros).first(element_size_) : dense_.subspan(element * stride_, element_size_);
}

float Accessor::number(ByteSpan element, int component) const {
    const std::size_t size = size_of(component_);
    const std::uint32_t bits = little_endian(element.subspan(static_cast<std::size_t>(component) * size, size));
    const auto scaled = [this](auto value) {
        const auto largest = static_cast<float>(std::numeric_limits<decltype(value)>::max());
        return normalized_ ? std::max(static_cast<float>(value) / largest, -1.0f) : static_cast<float>(value);
    };
    switch (component_) {
    case Component::int8: return scaled(static_cast<std::int8_t>(bits));
    case Component::uint8: return scaled(static_cast<std::uint8_t>(bits));
    case Component::int16: return scaled(static_cast<std::int16_t>(bits));
    case Component::uint16: return scaled(static_cast<std::uint16_t>(bits));
    case Component::uint32: return static_cast<float>(bits);
    case Component::float32: break;
    }
    return std::bit_cast<float>(bits);
}

std::uint32_t Accessor::index(std::uint32_t element) const {
    return little_endian(bytes_of(element));
}

glm::vec4 Accessor::vector(std::uint32_t element) const {
    const ByteSpan bytes = bytes_of(element);
    glm::vec4 value(0, 0, 0, 1);
    for (int i = 0; i < static_cast<int>(shape_); ++i) {
        value[i] = number(bytes, i);
    }
    return value;
}

glm::mat4 Accessor::matrix(std::uint32_t element) const {
    const ByteSpan bytes = bytes_of(element);
    glm::mat4 value(0);
    for (int i = 0; i < 16; ++i) {
        value[i / 4][i % 4] = number(bytes, i);
    }
    return value;
}

const Accessor& Accessors::get(const Json& reference, std::initializer_list<Shape> shapes) {
    const Item item = document_.follow(reference, "accessors");
    const Accessor& accessor = known_.try_emplace(item.index, document_, item.json, reads_).first->second;
    if (std::ranges::find(shapes, accessor.shape()) == shapes.end()) {
        reference.refuse("cannot be " + item.json.path() + ", whose type is " + std::string(item.json["type"].text()));
    }
    return accessor;
}

} // namespace clipwise::gltf
