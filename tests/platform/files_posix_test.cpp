#include "platform/files.hpp"
#include "support/scratch.hpp"

namespace clipwise::test {

namespace fs = std::filesystem;

TEST_CASE("an output file is replaced through its link, and keeps its permissions") {
    const Scratch scratch;
    scratch.write("model/out", "old");
    const fs::perms own = fs::perms::owner_read | fs::perms::owner_write;
    fs::permissions(scratch.path("model/out"), own);
    fs::create_symlink("model/out", scratch.path("link"));
    REQUIRE(platform::write_output_file(scratch.path("link"), std::string("newer")));

    CHECK(read_text(scratch / "model/out") == "newer");
    CHECK(fs::is_symlink(scratch.path("link")));
    CHECK(fs::status(scratch.path("model/out")).permissions() == own);
    CHECK(std::distance(fs::directory_iterator(scratch.path("model")), {}) == 1);
}

TEST_CASE("a name that is not UTF-8 passes through") {
    CHECK(platform::to_utf8(platform::path_from_utf8("caf\xE9\\")) == "caf\xE9\\");
    CHECK(platform::to_generic_utf8("a\\b/c") == "a\\b/c");
}

} // namespace clipwise::test
