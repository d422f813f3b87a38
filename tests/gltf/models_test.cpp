// Real files: Debian's assimp-testmodels, and the showcase.
#include "sketch.hpp"

#include <cstring>
#include <fstream>
#include <iterator>
#include <map>

namespace clipwise::test {

namespace {

const std::filesystem::path test_models = CLIPWISE_TEST_MODELS;

/// By file name, or folder and name: what the message about a broken file must say.
const std::map<std::string, std::string> broken_models{
    {"AllIndicesOutOfRange.gltf", "but there are only 24 vertices"},
    {"BoxTextured-glTF-techniqueWebGL/BoxTextured.gltf", R"("KHR_technique_webgl" is not supported)"},
    {"BoxWithInfinites.glb", "POSITION is infinite or not a number"},
    {"IndexOutOfRange.gltf", "but there are only 24 vertices"},
    {"MissingBin/BoxTextured.gltf", "which was not found"},
    {"NoScene.gltf", R"(scene is 0, but "scenes" has 0)"},
    {"RecursiveNodes.gltf", "the nodes form a cycle"},
    {"badArray.gltf", "meshes[0].primitives must be an array"},
    {"badExtension.gltf", "KHR_texture_transform must be an object"},
    {"badNumber.gltf", "normalTexture.scale must be a number"},
    {"badObject.gltf", "pbrMetallicRoughness must be an object"},
    {"badString.gltf", "scenes[0].name must be a string"},
    {"badUint.gltf", "baseColorTexture.index must be a whole number"},
    {"draco/2CylinderEngine.gltf", R"("KHR_draco_mesh_compression" is not supported)"},
    {"sceneWrongType.gltf", "scene must be a whole number"},
};

/// Each model, with the words of its refusal if it is broken.
std::map<std::filesystem::path, std::string> all_test_models() {
    std::map<std::filesystem::path, std::string> models;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(test_models)) {
        if (const std::filesystem::path& path = entry.path();
            path.extension() == ".gltf" || path.extension() == ".glb") {
            std::string& refusal = models[path];
            for (const auto& [name, words] : broken_models) {
                refusal = path.generic_string().ends_with(name) ? words : refusal;
            }
        }
    }
    REQUIRE(models.size() >= 45);
    return models;
}

std::size_t differing_pixels(const tool::Image& a, const tool::Image& b) {
    std::size_t count = 0;
    for (std::size_t i = 0; i < a.pixels.size(); i += 4) {
        count += std::memcmp(&a.pixels[i], &b.pixels[i], 4) != 0 ? 1U : 0U;
    }
    return count;
}

} // namespace

TEST_CASE("each of assimp's models loads, or is refused for its own fault", "[loading]") {
    for (const auto& [path, refusal] : all_test_models()) {
        CAPTURE(path);
        if (refusal.empty()) {
            CHECK(must(gltf::load(path)).instances.empty() == (path.filename() == "SceneWithoutNodes.gltf"));
        } else {
            check_refused(gltf::load(path), refusal);
        }
    }
}

TEST_CASE("a JPEG decodes, unless it is cut short or its Huffman table is corrupt", "[loading]") {
    std::ifstream file(test_models / "ClearCoat-glTF/PlasticWrap_normals.jpg", std::ios::binary);
    Octets jpeg(std::istreambuf_iterator<char>(file), {});
    const tool::Image normals = must(tool::decode_image(jpeg));
    CHECK(normals.size == must(tool::encoded_image_size(jpeg)));
    const Rgba8 texel = normals.at(normals.size.width - 1, normals.size.height - 1);
    CHECK((texel[2] > 200 && texel[2] > texel[0] && texel[3] == 255));
    CHECK_FALSE(tool::decode_image(std::span(jpeg).first(jpeg.size() / 2)));

    // A table of 16 times 255 codes, straight after the start of the image.
    Octets table{0xFF, 0xC4, 0, 19, 0};
    table.resize(21, 0xFF);
    jpeg.insert(jpeg.begin() + 2, table.begin(), table.end());
    CHECK_FALSE(tool::decode_image(jpeg));
}

TEST_CASE("each good model, and the showcase, is the same bytes on every backend") {
    std::vector<std::unique_ptr<TestDevice>> devices;
    for (const Backend backend : tested_backends()) {
        const Convention convention = devices.size() % 2 == 0 ? Convention::vulkan() : Convention::direct3d();
        devices.push_back(std::make_unique<TestDevice>(DeviceDesc{.backend = backend, .convention = convention}));
    }
    auto models = all_test_models();
    models[CLIPWISE_SHOWCASE] = "";
    for (const auto& [path, refusal] : models) {
        if (!refusal.empty()) {
            continue;
        }
        CAPTURE(path);
        const gltf::Model model = must(gltf::load(path));
        const gltf::PictureOptions options{.size = {160, 120}, .background = {0, 0, 1}};
        const tool::Image first = must(gltf::render_picture(*devices.at(0), model, options));
        CHECK(first.at(0, 0) == blue);
        CHECK((count_pixels(first, blue) < 160 * 120 - 100) == !model.instances.empty());
        for (std::size_t i = 1; i < devices.size(); ++i) {
            CAPTURE(name(devices[i]->backend()));
            CHECK(differing_pixels(first, must(gltf::render_picture(*devices[i], model, options))) == 0);
        }
    }
}

TEST_CASE("the engine and the box are the same under every backend and convention") {
    struct Subject {
        const char* file;
        std::uint32_t samples;
        gltf::Model model;
        std::array<std::optional<tool::Image>, 4> by_depth_mapping;
    };
    std::vector<Subject> subjects;
    for (const char* file :
         {"2CylinderEngine-glTF-Binary/2CylinderEngine.glb", "BoxTextured-glTF-Binary/BoxTextured.glb"}) {
        const gltf::Model model = must(gltf::load(test_models / file));
        subjects.insert(subjects.end(), {{file, 1, model}, {file, 4, model}});
    }
    constexpr Size size{320, 240};
    constexpr std::size_t pixels = std::size_t{size.width} * size.height;
    for (const Backend backend : tested_backends()) {
        for (const Convention convention : Convention::all()) {
            TestDevice device({.backend = backend, .convention = convention});
            const std::size_t mapping = (convention.depth_range == DepthRange::zero_to_one ? 0U : 1U) +
                                        (convention.depth_order == DepthOrder::standard ? 0U : 2U);
            for (Subject& subject : subjects) {
                CAPTURE(subject.file, subject.samples, name(backend), convention.name());
                const tool::Image picture = must(gltf::render_picture(
                    device, subject.model, {.size = size, .samples = subject.samples, .background = {}}));
                if (std::optional<tool::Image>& first = subject.by_depth_mapping[mapping]) {
                    CHECK(differing_pixels(picture, *first) == 0);
                    continue;
                }
                CHECK(picture.at(0, 0) == black);
                CHECK(count_pixels(picture, black) < pixels * 5 / 6);
                for (const std::optional<tool::Image>& other : subject.by_depth_mapping) {
                    CHECK(differing_pixels(picture, other.value_or(picture)) <= pixels * 2 / 10'000);
                }
                subject.by_depth_mapping[mapping] = picture;
            }
        }
    }
    CHECK(differing_pixels(*subjects[0].by_depth_mapping[0], *subjects[1].by_depth_mapping[0]) > 500);
}

} // namespace clipwise::test
