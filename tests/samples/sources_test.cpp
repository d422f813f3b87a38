// What the docs promise about the source of the samples and the tutorial.
#include "program.hpp"

#include <algorithm>
#include <map>

using namespace sample_test;

TEST_CASE("the first samples are short, and stand on the installed headers alone") {
    const auto [name, limit] = GENERATE(table<std::string, long>({{"triangle", 45}, {"cube", 100}}));
    CAPTURE(name);
    const std::string source = read_text(SOURCE_DIR "/samples/" + name + "/main.cpp");
    CHECK(std::ranges::count(source, '\n') <= limit);
    CHECK(source.find("int main(") != std::string::npos);
    CHECK(source.find("clang-format") == std::string::npos);
    std::istringstream lines(source);
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with("#include \"")) {
            CHECK((line.ends_with(".vert.hpp\"") || line.ends_with(".frag.hpp\"")));
        }
    }
}

TEST_CASE("the tutorial's listings, joined, are the files of its project") {
    const std::string marker = "<!-- listing: ";
    std::map<std::string, std::string> listed;
    std::istringstream page(read_text(SOURCE_DIR "/docs/tutorial.md"));
    for (std::string line, previous; std::getline(page, line); previous = line) {
        if (!line.starts_with("```") || line == "```" || line == "```sh") {
            continue;
        }
        REQUIRE(previous.starts_with(marker));
        std::string& text = listed[previous.substr(marker.size(), previous.rfind(' ') - marker.size())];
        text += text.empty() ? "" : "\n";
        while (std::getline(page, line) && line != "```") {
            text += line + "\n";
        }
    }
    std::size_t files = 0;
    for (const auto& file :
         std::filesystem::directory_iterator(clipwise::platform::path_from_utf8(SOURCE_DIR "/docs/tutorial"))) {
        if (file.is_regular_file()) {
            CHECK(listed[file.path().filename().string()] == read_text(clipwise::platform::to_utf8(file.path())));
            ++files;
        }
    }
    CHECK(files == 5);
    CHECK(listed.size() == files);
}
