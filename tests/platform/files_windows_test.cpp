#include "platform/files.hpp"
#include "support/scratch.hpp"

#include <windows.h>

namespace clipwise::test {

namespace fs = std::filesystem;

TEST_CASE("a file that another program holds open stays as it was, and is replaced once it is free") {
    const Scratch scratch;
    scratch.write("out", "old");
    // With the first it cannot be opened. With the second only the last step fails, when the draft is written.
    const DWORD sharing = GENERATE(as<DWORD>{}, FILE_SHARE_READ, FILE_SHARE_READ | FILE_SHARE_WRITE);
    HANDLE held = CreateFileW(scratch.path("out").c_str(), GENERIC_READ, sharing, nullptr, OPEN_EXISTING, 0, nullptr);
    REQUIRE(held != INVALID_HANDLE_VALUE);
    CHECK_FALSE(platform::write_output_file(scratch.path("out"), std::string("new")));
    CloseHandle(held);
    CHECK(read_text(scratch / "out") == "old");
    CHECK(std::distance(fs::directory_iterator(scratch.root()), {}) == 1);

    CHECK(platform::write_output_file(scratch.path("out"), std::string("new")));
    CHECK(read_text(scratch / "out") == "new");
}

TEST_CASE("the device NUL is written to, not replaced") {
    CHECK(platform::write_output_file("NUL", std::string("lost")));
    CHECK(read_text("NUL").empty());
}

TEST_CASE("a file is written and replaced where its path is longer than 260 characters") {
    const Scratch scratch;
    const std::string name(250, 'n');
    const std::string without_limit = R"(\\?\)" + scratch / name;
    for (const std::string content : {"old", "new"}) {
        CHECK(platform::write_output_file(scratch.path(name), content));
        CHECK(read_text(without_limit) == content);
    }
    DeleteFileW(platform::path_from_utf8(without_limit).c_str());
}

TEST_CASE("a real path has a drive letter, backslashes, and the case of the names on the disk") {
    const Scratch scratch;
    scratch.write("Model/Part.bin", "");
    std::error_code error;
    const std::string real = platform::to_utf8(platform::real_path(scratch.root() / "MODEL/part.BIN", error));
    CHECK(real.substr(1, 2) == ":\\");
    CHECK(real.ends_with(R"(\Model\Part.bin)"));
    CHECK(platform::to_generic_utf8(R"(C:\a\b)") == "C:/a/b");
}

} // namespace clipwise::test
