// Broken and oversized files get a message that names the fault and its place.
#include "sketch.hpp"

#include <cstring>
#include <tuple>

namespace clipwise::test {

TEST_CASE("each fault in the JSON is named with its place", "[loading]") {
    const std::vector<std::array<std::string, 3>> faults{
        {"/asset", "null", "asset is missing"},
        {"/asset/version", R"("1.0")", R"(asset.version is "1.0")"},
        {"/asset/minVersion", R"("2.1")", R"(asset.minVersion is "2.1")"},
        {"/extensionsRequired", R"(["EXT_a\u001b[2J"])", R"(required extension "EXT_a?[2J" is not supported)"},
        {"/nodes/0/mesh", "0.5", "nodes[0].mesh must be a whole number from 0 to 2^53, but is 0.5"},
        {"/nodes/0/mesh", R"("0")", R"(but is "0")"},
        {"/nodes/0/mesh", "4294967296", R"(nodes[0].mesh is 4294967296, but "meshes" has 1)"},
        {"/nodes/0/children", "[0]", "nodes[0] is its own ancestor"},
        {"/nodes/0/children", "[1, 1]", "nodes[1] is a child of both"},
        {"/nodes/0/children", "[1]", "scenes[0] lists nodes[1], which is not a root"},
        {"/scenes/0/nodes", "[0, 0]", "lists nodes[0] twice"},
        {"/nodes/0/rotation", "[0, 0, 0, 0]", "nodes[0].rotation must be a unit quaternion"},
        {"/nodes/0/scale", "[1, 1]", "nodes[0].scale must have 3 elements, but has 2"},
        {"/nodes/0/scale", "[1, 1, 1e39]", "nodes[0].scale[2] must be within the range of a float"},
        {"/nodes/0/matrix", "[1,0,0,5, 0,1,0,0, 0,0,1,0, 0,0,0,1]", "column by column"},
        {"/cameras/0/type", R"("fisheye")", "cameras[0].type must be perspective or orthographic"},
        {"/cameras/0/orthographic/xmag", "null", "cameras[0].orthographic.xmag is missing"},
        {"/meshes/0/primitives", "null", "meshes[0].primitives is missing"},
        {"P/mode", "7", "meshes[0].primitives[0].mode must be from 0 to 6"},
        {"P/attributes/POSITION", "1", "POSITION cannot be accessors[1], whose type is VEC2"},
        {"/accessors/0/count", "3", "has the index 3 at position 5, but there are only 3 vertices"},
        {"/accessors/0/count", "5", "accessors[0] ends at byte 60, but bufferViews[0] has only 48"},
        {"/accessors/0/count", "0", "accessors[0].count is 0"},
        {"/accessors/1/count", "3", "TEXCOORD_0 has 3 elements, but POSITION has 4"},
        {"/accessors/0/byteOffset", "9007199254740992", "accessors[0] ends at byte 9007199254741040"},
        {"/accessors/0/componentType", "5124", "is 5124, which is not a glTF component type"},
        {"/accessors/0/normalized", "true", "accessors[0] is normalized"},
        {"/accessors/2/componentType", "5122", "indices must be unsigned integers"},
        {"/bufferViews/0/byteStride", "8", "byteStride is 8, but for accessors[0] must be from 12 to 252"},
        {"/bufferViews/0/byteOffset", "1000", "bufferViews[0] ends at byte 1048"},
        {"/buffers/0/byteLength", "1000", "buffers[0].byteLength is 1000, but its data has only"},
        {"/buffers/0/uri", R"("data:application/octet-stream;base64,A*AA")", "buffers[0].uri is not valid base64"},
        {"/buffers/0/uri", R"("a.bin")", "a model in memory cannot refer to"},
        {"M/alphaMode", R"("blend")", "materials[0].alphaMode must be OPAQUE, MASK or BLEND"},
        {"M/doubleSided", "1", "doubleSided must be true or false"},
        {"/samplers/0/magFilter", "9987", "samplers[0].magFilter is 9987"},
        {"/images/0/bufferView", "0", "images[0] is not a readable PNG or JPEG"},
        {"/images/0/bufferView", "null", "images[0] must have either a uri or a bufferView"},
    };
    for (const auto& [pointer, value, words] : faults) {
        Sketch sketch;
        sketch.set("PBR/baseColorTexture", sketch.texture({1, 1}, {red}));
        check_refused(gltf::load_from_memory(sketch.set(pointer, value).glb()), words);
    }
}

TEST_CASE("a GLB that is cut short anywhere is refused, whatever its header says", "[loading]") {
    const Octets whole = Sketch().glb();
    for (std::uint32_t length = 0; length < whole.size(); ++length) {
        Octets part(whole.begin(), whole.begin() + length);
        REQUIRE_FALSE(gltf::load_from_memory(part));
        if (length >= 12) {
            std::memcpy(&part[8], &length, sizeof length);
            REQUIRE_FALSE(gltf::load_from_memory(part));
        }
    }
}

TEST_CASE("text that is not glTF is told from broken glTF", "[loading]") {
    const std::vector<std::pair<std::string, std::string>> texts{
        {" \n", "the file is empty"},
        {"solid cube", "not a glTF file"},
        {"version https://git-lfs.github.com/spec/v1", "Git LFS pointer"},
        {"{\n\"asset\": {,}}", "not valid JSON: parse error at line 2"},
        {"{\"name\": \"caf\xE9\"}", "save the file as UTF-8"},
        {"{\"a\":" + std::string(100'000, '['), "too many levels of JSON nesting: at least 65, and the limit is 64"}};
    for (const auto& [text, words] : texts) {
        check_refused(gltf::load_from_memory(Octets(text.begin(), text.end())), words);
    }
}

TEST_CASE("a model at each limit loads, and one past it does not", "[loading]") {
    Sketch sketch;
    sketch.set("PBR/baseColorTexture", sketch.texture({3, 1}, {red, green, blue}));
    sketch.set("/nodes/1/mesh", "0");
    using Limit = std::uint64_t gltf::FileLimits::*;
    const std::vector<std::tuple<Limit, std::uint64_t, std::string>> cases{
        {&gltf::FileLimits::json_depth, 6, "levels of JSON nesting"},
        {&gltf::FileLimits::nodes, 2, "nodes"},
        {&gltf::FileLimits::instances, 2, "drawn primitives"},
        {&gltf::FileLimits::vertices, 6, "vertices"},
        {&gltf::FileLimits::indices, 6, "indices"},
        {&gltf::FileLimits::drawn_indices, 12, "drawn indices"},
        {&gltf::FileLimits::accessor_reads, 14, "accessor elements"},
        {&gltf::FileLimits::image_side, 3, "texels along a side of images[0]"},
        {&gltf::FileLimits::texels, 3, "texels in all images"}};
    for (const auto& [limit, needed, what] : cases) {
        CAPTURE(what);
        gltf::FileLimits limits;
        limits.*limit = needed;
        CHECK(gltf::load_from_memory(sketch.glb(), limits));
        limits.*limit = needed - 1;
        const Result<gltf::Model> refused = gltf::load_from_memory(sketch.glb(), limits);
        check_refused(refused, "too many " + what);
        CHECK((!refused && refused.error().code == ErrorCode::limit_exceeded));
    }
    check_refused(gltf::load_from_memory(sketch.glb(), {.json_values = 20}), "too many JSON values");
}

TEST_CASE("a PNG that inflates to far more than its size is refused", "[loading]") {
    Octets png = must(tool::encode_png({{256, 256}, Octets(std::size_t{256} * 256 * 4)}));
    REQUIRE(tool::decode_image(png));
    for (const std::size_t side : {std::size_t{18}, std::size_t{22}}) {
        png[side] = 0;
        png[side + 1] = 1;
    }
    CHECK(must(tool::encoded_image_size(png)) == Size{1, 1});
    CHECK_FALSE(tool::decode_image(png));
}

} // namespace clipwise::test
