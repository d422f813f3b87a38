#include "gltf/read/primitives.hpp"

#include "gltf/normal_matrix.hpp"
#include "gltf/read/surface.hpp"

#include <algorithm>
#include <numeric>

namespace clipwise::gltf {

namespace {

enum class Mode { points, lines, line_loop, line_strip, triangles, triangle_strip, triangle_fan };

Mode read_mode(const Json& json) {
    const std::uint64_t mode = json.integer(static_cast<std::uint64_t>(Mode::triangles));
    if (mode > static_cast<std::uint64_t>(Mode::triangle_fan)) {
        json.refuse("must be from 0 to 6, but is " + std::to_string(mode));
    }
    return static_cast<Mode>(mode);
}

std::uint64_t list_length(Mode mode, std::uint64_t count) {
    switch (mode) {
    case Mode::points: return count;
    case Mode::lines: return count - count % 2;
    case Mode::line_loop: return count < 2 ? 0 : count * 2;
    case Mode::line_strip: return count < 2 ? 0 : (count - 1) * 2;
    case Mode::triangles: return count - count % 3;
    case Mode::triangle_strip:
    case Mode::triangle_fan: break;
    }
    return count < 3 ? 0 : (count - 2) * 3;
}

/// In the vertex orders that the glTF specification gives.
std::vector<std::uint32_t> as_list(Mode mode, std::vector<std::uint32_t> v) {
    const auto length = static_cast<std::size_t>(list_length(mode, v.size()));
    if (mode == Mode::points || mode == Mode::lines || mode == Mode::triangles) {
        v.resize(length);
        return v;
    }
    std::vector<std::uint32_t> list;
    list.reserve(length);
    for (std::size_t i = 0; list.size() < length; ++i) {
        if (mode == Mode::triangle_strip) {
            list.insert(list.end(), {v[i], v[i + 1 + i % 2], v[i + 2 - i % 2]});
        } else if (mode == Mode::triangle_fan) {
            list.insert(list.end(), {v[i + 1], v[i + 2], v[0]});
        } else {
            list.insert(list.end(), {v[i], v[(i + 1) % v.size()]});
        }
    }
    return list;
}

bool is_finite(const glm::vec4& v) {
    return std::isfinite(v.x) && std::isfinite(v.y) && std::isfinite(v.z) && std::isfinite(v.w);
}

} // namespace

PrimitiveSize measure_primitive(const Document& document, const Json& primitive) {
    const auto count_of = [&](const Json& reference) {
        return document.follow(reference, "accessors").json["count"].integer();
    };
    const Json attributes = primitive["attributes"];
    if (!attributes) {
        attributes.refuse("is missing");
    }
    if (!attributes["POSITION"]) {
        return {};
    }
    const Mode mode = read_mode(primitive["mode"]);
    const std::uint64_t vertices = count_of(attributes["POSITION"]);
    check_limit(vertices, document.limits().vertices, "vertices in " + primitive.path());
    const std::uint64_t indices = list_length(mode, primitive["indices"] ? count_of(primitive["indices"]) : vertices);
    const bool flat = mode >= Mode::triangles && !attributes["NORMAL"];
    return {flat ? indices : std::min(vertices, indices), indices};
}

std::vector<std::uint32_t> PrimitiveReader::read_indices(const Json& reference) {
    if (!reference) {
        std::vector<std::uint32_t> indices(vertex_count_);
        std::iota(indices.begin(), indices.end(), 0);
        return indices;
    }
    const Accessor& accessor = accessors_.get(reference, {Shape::scalar});
    if (!accessor.holds_indices()) {
        reference.refuse("must be unsigned integers, which " + accessor.json().path() + " does not hold");
    }
    accessors_.will_read(accessor.count());
    std::vector<std::uint32_t> indices(accessor.count());
    for (std::uint32_t i = 0; i < accessor.count(); ++i) {
        if (indices[i] = accessor.index(i); indices[i] >= vertex_count_) {
            reference.refuse("has the index " + std::to_string(indices[i]) + " at position " + std::to_string(i) +
                                 ", but there are only " + std::to_string(vertex_count_) + " vertices" +
                                 (indices[i] == accessor.largest_index() ? "; glTF has no primitive restart" : ""),
                             ErrorCode::out_of_range);
        }
    }
    return indices;
}

void PrimitiveReader::renumber(std::vector<std::uint32_t>& indices) {
    new_index_.resize(std::max<std::size_t>(new_index_.size(), vertex_count_));
    used_.clear();
    for (std::uint32_t& index : indices) {
        // An entry counts only if used_ agrees with it, so those of earlier primitives need no clearing.
        std::uint32_t& entry = new_index_[index];
        if (entry >= used_.size() || used_[entry] != index) {
            entry = static_cast<std::uint32_t>(used_.size());
            used_.push_back(index);
        }
        index = entry;
    }
}

template <class Vector>
std::vector<Vector> PrimitiveReader::gather(const Json& reference, std::initializer_list<Shape> shapes, bool vital) {
    const Accessor& accessor = accessors_.get(reference, shapes);
    if (accessor.count() != vertex_count_) {
        reference.refuse("has " + std::to_string(accessor.count()) + " elements, but POSITION has " +
                         std::to_string(vertex_count_));
    }
    accessors_.will_read(used_.size());
    std::vector<Vector> values;
    values.reserve(used_.size());
    bool all_finite = true;
    for (const std::uint32_t element : used_) {
        const glm::vec4 value = accessor.vector(element);
        const bool finite = is_finite(value);
        if (!finite && vital) {
            reference.refuse("is infinite or not a number at vertex " + std::to_string(element));
        }
        all_finite = all_finite && finite;
        values.emplace_back(finite ? value : glm::vec4(0));
    }
    if (!all_finite) {
        document_.warn(reference.path() + " has values that are infinite or not numbers, which are taken as zero");
    }
    return values;
}

template <class Vector>
std::vector<Vector> PrimitiveReader::attribute(const Json& json, const std::string& name, const RestPose& pose,
                                               std::initializer_list<Shape> shapes) {
    const Json reference = json["attributes"][name];
    if (!reference) {
        return {};
    }
    const bool vital = name == "POSITION";
    std::vector<Vector> values = gather<Vector>(reference, shapes, vital);
    for (const auto& [target, weight] : pose.morphs) {
        const Json moved = json["targets"].at(target)[name];
        if (!moved) {
            continue;
        }
        // A tangent's target has no w, and a colour's need not have an alpha.
        const Shape shape = name == "TANGENT" ? Shape::vec3 : accessors_.get(moved, shapes).shape();
        const std::vector<Vector> steps = gather<Vector>(moved, {shape}, vital);
        for (std::size_t i = 0; i < values.size(); ++i) {
            for (int component = 0; component < static_cast<int>(shape); ++component) {
                values[i][component] += weight * steps[i][component];
            }
        }
    }
    return values;
}

void PrimitiveReader::read_uvs(const Json& json, const Material& material, const RestPose& pose, Primitive& primitive) {
    std::vector<std::uint32_t> sets;
    for (std::size_t map = 0; map < map_count; ++map) {
        primitive.uv_of_map[map] = map_count;
        if (!material.maps[map]) {
            continue;
        }
        const std::uint32_t set = material.maps[map]->uv_set;
        const std::string name = "TEXCOORD_" + std::to_string(set);
        if (!json["attributes"][name]) {
            document_.warn(json.path() + " has no " + name + ", so a texture of its material is left out");
            continue;
        }
        primitive.uv_of_map[map] = static_cast<std::uint32_t>(std::ranges::find(sets, set) - sets.begin());
        if (primitive.uv_of_map[map] == sets.size()) {
            sets.push_back(set);
            primitive.uvs.push_back(attribute<glm::vec2>(json, name, pose, {Shape::vec2}));
        }
    }
}

void PrimitiveReader::apply_skin(const Json& attributes, std::span<const glm::dmat4> joints, Primitive& primitive) {
    std::vector<glm::dmat4> blends(used_.size(), glm::dmat4(0));
    for (int set = 0; set == 0 || attributes["JOINTS_" + std::to_string(set)]; ++set) {
        const Json reference = attributes["JOINTS_" + std::to_string(set)];
        const auto chosen = gather<glm::dvec4>(reference, {Shape::vec4}, true);
        const auto weights = gather<glm::dvec4>(attributes["WEIGHTS_" + std::to_string(set)], {Shape::vec4}, true);
        for (std::size_t i = 0; i < blends.size(); ++i) {
            for (int k = 0; k < 4; ++k) {
                if (weights[i][k] == 0) {
                    continue;
                }
                if (chosen[i][k] < 0 || chosen[i][k] >= static_cast<double>(joints.size())) {
                    reference.refuse("names a joint that the skin lacks, at vertex " + std::to_string(used_[i]),
                                     ErrorCode::out_of_range);
                }
                blends[i] += joints[static_cast<std::size_t>(chosen[i][k])] * weights[i][k];
            }
        }
    }
    for (std::size_t i = 0; i < blends.size(); ++i) {
        const double total_weight = blends[i][3][3];
        const glm::dmat4 blend = total_weight > 0 ? blends[i] / total_weight : glm::dmat4(1);
        primitive.positions[i] = blend * glm::dvec4(primitive.positions[i], 1);
        if (!primitive.normals.empty()) {
            primitive.normals[i] = normal_matrix(blend) * glm::dvec3(primitive.normals[i]);
        }
        if (!primitive.tangents.empty()) {
            glm::vec4& tangent = primitive.tangents[i];
            tangent = glm::vec4(glm::dmat3(blend) * glm::dvec3(tangent), tangent.w);
        }
    }
}

std::optional<Primitive> PrimitiveReader::read(const Json& json, const Material& material, const RestPose& pose) {
    const Json attributes = json["attributes"];
    if (!attributes["POSITION"]) {
        document_.warn(json.path() + " has no POSITION, so it is left out");
        return std::nullopt;
    }
    vertex_count_ = accessors_.get(attributes["POSITION"], {Shape::vec3}).count();
    const Mode mode = read_mode(json["mode"]);
    std::vector<std::uint32_t> indices = read_indices(json["indices"]);
    if (list_length(mode, indices.size()) < indices.size()) {
        document_.warn(json.path() + " ends in an incomplete line or triangle, which is left out");
    }
    Primitive primitive{.topology = mode == Mode::points     ? Topology::points
                                    : mode < Mode::triangles ? Topology::lines
                                                             : Topology::triangles,
                        .indices = as_list(mode, std::move(indices))};
    if (primitive.indices.empty()) {
        return std::nullopt;
    }
    renumber(primitive.indices);
    primitive.positions = attribute<glm::vec3>(json, "POSITION", pose, {Shape::vec3});
    primitive.colors = attribute<glm::vec4>(json, "COLOR_0", pose, {Shape::vec3, Shape::vec4});
    read_uvs(json, material, pose, primitive);
    if (!material.unlit) {
        primitive.normals = attribute<glm::vec3>(json, "NORMAL", pose, {Shape::vec3});
    }
    if (!primitive.normals.empty() && primitive.uses(Map::normal)) {
        primitive.tangents = attribute<glm::vec4>(json, "TANGENT", pose, {Shape::vec4});
    }
    if (!pose.joints.empty()) {
        apply_skin(attributes, pose.joints, primitive);
    }
    for (const glm::vec3& position : primitive.positions) {
        if (!is_finite({position, 0})) {
            json.refuse("is moved beyond the range of a float by its skin or morph targets");
        }
        primitive.bounds.add(position);
    }
    if (!normalize_normals(primitive)) {
        document_.warn(json.path() + " has normals of zero length, which are replaced");
    }
    complete_surface(primitive, material);
    return primitive;
}

} // namespace clipwise::gltf
