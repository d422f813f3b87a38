#include "sketch.hpp"

#include <nlohmann/json.hpp>

#include <cstring>

namespace clipwise::test {

namespace {

std::string expand_pointer(const std::string& pointer) {
    return pointer.starts_with("PBR") ? "/materials/0/pbrMetallicRoughness" + pointer.substr(3)
           : pointer.starts_with('P') ? "/meshes/0/primitives/0" + pointer.substr(1)
           : pointer.starts_with('M') ? "/materials/0" + pointer.substr(1)
                                      : pointer;
}

void append_bytes(Octets& file, Bytes data, std::uint8_t padding = 0) {
    const auto* const first = static_cast<const std::uint8_t*>(data.pointer());
    file.insert(file.end(), first, first + data.size());
    file.resize((file.size() + 3) / 4 * 4, padding);
}

} // namespace

Sketch::Sketch()
    : json_(std::make_shared<nlohmann::json>(nlohmann::json::parse(R"({
    "asset": {"version": "2.0"},
    "scenes": [{"nodes": [0, 1]}],
    "nodes": [{"mesh": 0}, {"camera": 0, "translation": [0, 0, 5]}],
    "cameras": [{"type": "orthographic", "orthographic": {"xmag": 1, "ymag": 1, "znear": 1, "zfar": 9}}],
    "meshes": [{"primitives": [{"material": 0}]}],
    "materials": [{"extensions": {"KHR_materials_unlit": {}}}]
})"))) {
    attribute("POSITION", Floats{-1, 1, 0, -1, -1, 0, 1, -1, 0, 1, 1, 0}, "VEC3");
    attribute("TEXCOORD_0", Floats{0, 0, 0, 1, 1, 1, 1, 0}, "VEC2");
    set("P/indices", accessor(Shorts{0, 1, 2, 0, 2, 3}, "SCALAR"));
}

Sketch& Sketch::set(const std::string& pointer, const std::string& json) {
    const nlohmann::json::json_pointer place(expand_pointer(pointer));
    if (json == "null") {
        (*json_)[place.parent_pointer()].erase(place.back());
    } else {
        (*json_)[place] = nlohmann::json::parse(json);
    }
    return *this;
}

Sketch& Sketch::lit() {
    return set("M", R"({"pbrMetallicRoughness": {"baseColorFactor": [0.5, 0.5, 0.5, 1], "metallicFactor": 0}})");
}

std::string Sketch::append(const char* array, const nlohmann::json& element) {
    (*json_)[array].push_back(element);
    return std::to_string((*json_)[array].size() - 1);
}

std::string Sketch::view(Bytes data, int stride) {
    nlohmann::json view{{"buffer", 0}, {"byteOffset", binary_.size()}, {"byteLength", data.size()}};
    if (stride != 0) {
        view["byteStride"] = stride;
    }
    append_bytes(binary_, data);
    set("/buffers/0/byteLength", std::to_string(binary_.size()));
    return append("bufferViews", view);
}

std::string Sketch::add_accessor(Bytes data, std::size_t components, int component, const std::string& type,
                                 bool normalized) {
    const std::size_t width = type == "SCALAR" ? 1 : type == "MAT4" ? 16 : std::stoul(type.substr(3));
    return append("accessors", {{"bufferView", std::stoi(view(data))},
                                {"componentType", component},
                                {"count", components / width},
                                {"type", type},
                                {"normalized", normalized}});
}

std::string Sketch::texture(Size size, const std::vector<Rgba8>& texels, const std::string& sampler) {
    tool::Image image{size, {}};
    append_bytes(image.pixels, texels);
    const std::string source =
        append("images", {{"bufferView", std::stoi(view(must(tool::encode_png(image))))}, {"mimeType", "image/png"}});
    const std::string filter = append("samplers", nlohmann::json::parse(sampler));
    return R"({"index": )" + append("textures", {{"source", std::stoi(source)}, {"sampler", std::stoi(filter)}}) + "}";
}

std::string Sketch::json() const {
    return json_->dump(1);
}

Octets Sketch::glb() const {
    Octets text;
    append_bytes(text, json(), ' ');
    const auto word = [](std::size_t value) { return static_cast<std::uint32_t>(value); };
    Octets file;
    append_bytes(file, std::array<std::uint32_t, 5>{0x46546C67, 2, word(28 + text.size() + binary_.size()),
                                                    word(text.size()), 0x4E4F534A});
    append_bytes(file, text);
    append_bytes(file, std::array<std::uint32_t, 2>{word(binary_.size()), 0x004E4942});
    append_bytes(file, binary_);
    return file;
}

gltf::Model Sketch::model() const {
    return must(gltf::load_from_memory(glb()));
}

tool::Image Sketch::draw(Device& device, Size size) const {
    return must(gltf::render_picture(device, model(), {.size = size, .camera = 0, .background = {}}));
}

double srgb_level(double linear) {
    return 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055);
}

void check_light(Rgba8 pixel, const glm::dvec3& linear) {
    CHECK(pixel[0] == Approx(srgb_level(linear.r)).margin(1));
    CHECK(pixel[1] == Approx(srgb_level(linear.g)).margin(1));
    CHECK(pixel[2] == Approx(srgb_level(linear.b)).margin(1));
    CHECK(pixel[3] == 255);
}

std::string as_letters(const tool::Image& image) {
    constexpr std::array colors{black, white, red, green, blue};
    std::string letters;
    for (std::uint32_t y = 0; y < image.size.height; ++y) {
        letters += y == 0 ? "" : "/";
        for (std::uint32_t x = 0; x < image.size.width; ++x) {
            letters += ".wrgb?"[std::ranges::find(colors, image.at(x, y)) - colors.begin()];
        }
    }
    return letters;
}

std::size_t count_pixels(const tool::Image& image, Rgba8 color) {
    std::size_t count = 0;
    for (std::size_t i = 0; i < image.pixels.size(); i += 4) {
        count += std::memcmp(&image.pixels[i], color.data(), 4) == 0 ? 1U : 0U;
    }
    return count;
}

void check_refused(const Result<gltf::Model>& model, const std::string& words) {
    const std::string message = model ? "(it loaded)" : model.error().message;
    CAPTURE(message, words);
    CHECK(message.find(words) != std::string::npos);
}

bool warns(const gltf::Model& model, const std::string& words) {
    return std::ranges::any_of(model.warnings, [&](const auto& text) { return text.find(words) != std::string::npos; });
}

} // namespace clipwise::test
