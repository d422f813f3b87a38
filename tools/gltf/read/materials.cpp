#include "gltf/read/materials.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace clipwise::gltf {

namespace {

float unit_number(const Json& json, double fallback) {
    return static_cast<float>(std::clamp(json.number(fallback), 0.0, 1.0));
}

AlphaMode read_alpha_mode(const Json& json) {
    const std::string_view mode = json.text("OPAQUE");
    if (mode != "OPAQUE" && mode != "MASK" && mode != "BLEND") {
        json.refuse("must be OPAQUE, MASK or BLEND, but is " + in_quotes(mode));
    }
    return mode == "OPAQUE" ? AlphaMode::opaque : mode == "MASK" ? AlphaMode::mask : AlphaMode::blend;
}

// glTF takes these numbers from OpenGL.
enum SamplerCode : std::uint64_t {
    nearest = 9728,
    linear = 9729,
    nearest_mipmap_nearest = 9984,
    linear_mipmap_nearest = 9985,
    nearest_mipmap_linear = 9986,
    linear_mipmap_linear = 9987,
    repeat = 10497,
    clamp_to_edge = 33071,
    mirrored_repeat = 33648,
};

/// One of `allowed`, of which the first is the default.
std::uint64_t read_code(const Json& json, std::initializer_list<std::uint64_t> allowed) {
    const std::uint64_t code = json.integer(*allowed.begin());
    if (std::ranges::find(allowed, code) == allowed.end()) {
        json.refuse("is " + std::to_string(code) + ", which glTF does not allow there");
    }
    return code;
}

Wrap read_wrap(const Json& json) {
    const std::uint64_t code = read_code(json, {repeat, clamp_to_edge, mirrored_repeat});
    return code == repeat ? Wrap::repeat : code == clamp_to_edge ? Wrap::clamp : Wrap::mirror;
}

SamplerDesc read_sampler(const Json& json) {
    const auto filter = [](bool is_linear) { return is_linear ? Filter::linear : Filter::nearest; };
    const std::uint64_t min =
        read_code(json["minFilter"], {linear_mipmap_linear, nearest, linear, nearest_mipmap_nearest,
                                      linear_mipmap_nearest, nearest_mipmap_linear});
    SamplerDesc sampler{.min_filter =
                            filter(min == linear || min == linear_mipmap_nearest || min == linear_mipmap_linear),
                        .mag_filter = filter(read_code(json["magFilter"], {linear, nearest}) == linear),
                        .mip_filter = filter(min == nearest_mipmap_linear || min == linear_mipmap_linear),
                        .wrap_u = read_wrap(json["wrapS"]),
                        .wrap_v = read_wrap(json["wrapT"])};
    if (min == nearest || min == linear) {
        sampler.max_lod = 0.25f; // Rounds to level 0, yet lets the sampler tell shrinking from enlarging.
    }
    return sampler;
}

/// KHR_texture_transform: scale, then turn counter-clockwise as seen with v running down, then move.
glm::mat3x2 read_uv_transform(const Json& json) {
    const glm::vec2 scale = json["scale"].vector(glm::vec2(1));
    const double angle = json["rotation"].number(0);
    const auto cosine = static_cast<float>(std::cos(angle));
    const auto sine = static_cast<float>(std::sin(angle));
    return {glm::vec2(cosine, -sine) * scale.x, glm::vec2(sine, cosine) * scale.y, json["offset"].vector(glm::vec2(0))};
}

std::string describe_image(const Json& image) {
    const std::string_view uri = image["uri"].text("data:");
    return image.path() + (uri.starts_with("data:") ? "" : " (" + in_quotes(uri) + ")");
}

template <class T>
T decoded(const Json& image, Result<T> result) {
    if (!result) {
        throw Fault(describe_image(image) + " is " + result.error().message, result.error().code);
    }
    return std::move(*result);
}

} // namespace

std::uint32_t MaterialReader::material(const Json& reference) {
    const std::optional<Item> item = reference ? std::optional(document_.follow(reference, "materials")) : std::nullopt;
    const auto [entry, is_new] = materials_.try_emplace(item ? std::optional(item->index) : std::nullopt,
                                                        static_cast<std::uint32_t>(model_.materials.size()));
    if (is_new) {
        model_.materials.push_back(item ? read_material(item->json) : Material{});
    }
    return entry->second;
}

Material MaterialReader::read_material(const Json& json) {
    const Json pbr = json["pbrMetallicRoughness"];
    const Json extensions = json["extensions"];
    const Json normal = json["normalTexture"];
    const Json occlusion = json["occlusionTexture"];
    const double strength = extensions["KHR_materials_emissive_strength"]["emissiveStrength"].number(1);
    Material material{.base_color = glm::clamp(pbr["baseColorFactor"].vector(glm::vec4(1)), 0.0f, 1.0f),
                      .emissive = glm::clamp(json["emissiveFactor"].vector(glm::vec3(0)), 0.0f, 1.0f) *
                                  static_cast<float>(std::max(strength, 0.0)),
                      .metallic = unit_number(pbr["metallicFactor"], 1),
                      .roughness = unit_number(pbr["roughnessFactor"], 1),
                      .normal_scale = static_cast<float>(normal["scale"].number(1)),
                      .occlusion_strength = unit_number(occlusion["strength"], 1),
                      .alpha_cutoff = static_cast<float>(json["alphaCutoff"].number(0.5)),
                      .alpha_mode = read_alpha_mode(json["alphaMode"]),
                      .double_sided = json["doubleSided"].flag(),
                      .unlit = static_cast<bool>(extensions["KHR_materials_unlit"])};
    if (material.unlit) {
        material.emissive = glm::vec3(0);
        material.maps = {read_map(pbr["baseColorTexture"])};
    } else {
        material.maps = {read_map(pbr["baseColorTexture"]), read_map(pbr["metallicRoughnessTexture"]), read_map(normal),
                         read_map(occlusion), read_map(json["emissiveTexture"])};
    }
    return material;
}

std::optional<TextureMap> MaterialReader::read_map(const Json& info) {
    if (!info) {
        return std::nullopt;
    }
    const Json texture = document_.follow(info["index"], "textures").json;
    if (!texture["source"]) {
        document_.warn(texture.path() + " has no source, so it is left out");
        return std::nullopt;
    }
    const Json transform = info["extensions"]["KHR_texture_transform"];
    const std::uint64_t uv_set = transform["texCoord"].integer(info["texCoord"].integer(0));
    return TextureMap{.image = image(texture["source"]),
                      .sampler = sampler(texture["sampler"]),
                      .uv_set = static_cast<std::uint32_t>(std::min<std::uint64_t>(uv_set, 0xFFFFFFFF)),
                      .transform = read_uv_transform(transform)};
}

std::uint32_t MaterialReader::sampler(const Json& reference) {
    const SamplerDesc wanted = read_sampler(reference ? document_.follow(reference, "samplers").json : reference);
    // Equal samplers are shared: glTF has only 108 different ones, and a driver may allow only 4000 objects.
    const auto fields = [](const SamplerDesc& s) {
        return std::tie(s.min_filter, s.mag_filter, s.mip_filter, s.wrap_u, s.wrap_v, s.max_lod);
    };
    const auto index = static_cast<std::uint32_t>(std::ranges::find(model_.samplers, fields(wanted), fields) -
                                                  model_.samplers.begin());
    if (index == model_.samplers.size()) {
        model_.samplers.push_back(wanted);
    }
    return index;
}

std::uint32_t MaterialReader::image(const Json& reference) {
    const Item item = document_.follow(reference, "images");
    const auto [entry, is_new] = images_.try_emplace(item.index, static_cast<std::uint32_t>(encoded_images_.size()));
    if (is_new) {
        const ByteSpan bytes = document_.image_bytes(item.json);
        encoded_bytes_.spend(bytes.size());
        const Size size = decoded(item.json, tool::encoded_image_size(bytes));
        check_limit(std::max(size.width, size.height), document_.limits().image_side,
                    "texels along a side of " + describe_image(item.json));
        texels_.spend(std::uint64_t{size.width} * size.height);
        encoded_images_.emplace_back(item.json, bytes);
    }
    return entry->second;
}

void MaterialReader::decode_images() {
    for (const auto& [json, bytes] : encoded_images_) {
        model_.images.push_back(decoded(json, tool::decode_image(bytes)));
    }
}

} // namespace clipwise::gltf
