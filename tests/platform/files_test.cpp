#include "platform/files.hpp"
#include "support/scratch.hpp"

#include <vector>

namespace clipwise::test {

namespace fs = std::filesystem;

TEST_CASE("a file with a name in any script is written and replaced byte for byte, and no draft stays") {
    const Scratch scratch;
    const std::string name = unicode_name + ".png";
    for (const std::string& content :
         {std::string("long \n \r\n \x1A \0 \xFF", 15), std::string("a\n"), std::string()}) {
        REQUIRE(platform::write_output_file(scratch.path(name), content));
        CHECK(read_text(scratch / name) == content);
    }
    const std::vector<fs::path> files(fs::directory_iterator(scratch.root()), fs::directory_iterator());
    REQUIRE(files.size() == 1);
    CHECK(files[0].filename() == fs::path(u8"Gr\u00F6\u00DFe \u6A21\u578B \U0001D70B.png"));
    CHECK(platform::to_utf8(files[0].filename()) == name);
}

TEST_CASE("a file that cannot be written is named, with the cause") {
    const Scratch scratch;
    const auto complaint = [&](const std::string& name) {
        const Result<void> written = platform::write_output_file(scratch.path(name), std::string("new"));
        return written ? "" : written.error().message;
    };
    const std::string missing = unicode_name + "/a.png";
    CHECK(complaint(missing) == "cannot write " + scratch / missing + ": No such file or directory");
    scratch.write("folder/kept", "old");
    CHECK(complaint("folder") == "cannot write " + scratch / "folder" + ": Is a directory");
    CHECK(read_text(scratch / "folder/kept") == "old");
}

TEST_CASE("a file has one real path, however it is reached") {
    const Scratch scratch;
    scratch.write(unicode_name + "/a", "");
    std::error_code error;
    const fs::path root = platform::real_path(scratch.root(), error);
    CHECK(platform::real_path(scratch.path(unicode_name + "/../" + unicode_name + "/./a"), error) ==
          root / platform::path_from_utf8(unicode_name) / "a");
    CHECK_FALSE(error);
    CHECK(platform::real_path(scratch.path("absent"), error).empty());
    CHECK(error == std::errc::no_such_file_or_directory);
}

} // namespace clipwise::test
