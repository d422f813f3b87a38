#include "sketch.hpp"
#include "support/scratch.hpp"

namespace clipwise::test {

TEST_CASE("a symbolic link does not lead out of the root", "[loading]") {
    const Scratch scratch;
    const Octets binary = Sketch().binary();
    scratch.write("outside.bin", std::string(binary.begin(), binary.end()));
    scratch.write("model/a.gltf", Sketch().set("/buffers/0/uri", R"("link.bin")").json());
    std::filesystem::create_symlink("../outside.bin", scratch.path("model/link.bin"));
    check_refused(gltf::load(scratch.path("model/a.gltf")), "lies outside");
    CHECK(must(gltf::load(scratch.path("model/a.gltf"), {.root = scratch.root()})).primitives.size() == 1);
}

} // namespace clipwise::test
