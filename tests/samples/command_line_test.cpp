// clipwise::glfw::parse_arguments and or_exit, which end the program, and so are tested through one.
#include "program.hpp"
#include "support/drivers.hpp"

#include <clipwise/device.hpp>

using namespace sample_test;

namespace {

const std::string empty_window = PROGRAM_DIR "/empty-window";

bool mentions(const std::string& text, const std::string& part) {
    return text.find(part) != std::string::npos;
}

} // namespace

TEST_CASE("bad usage exits with 2 and names the cause") {
    const auto [option, value, cause] = GENERATE(table<std::string, std::string, std::string>({
        {"--convention", "rh-zo", "unknown convention \"rh-zo\""},
        {"--backend", "metal", "metal"},
        {"--adapter", "-1", "--adapter: expected a whole number"},
        {"--size", "640", "--size: expected a size"},
        {"--size", "0x8", "--size: expected a size"},
        {"--size", "8x-8", "--size: expected a size"},
        {"--size", "8x8x8", "--size: expected a size"},
        {"--size", "4294967297x8", "--size: expected a size"},
        {"--frames", "0", "--frames: expected"},
        {"--time", "nan", "--time: expected"},
        {"--time", "1,5", "--time: expected"},
        {"--time", "1e999", "--time: expected"},
        {"--verbose", "--größe模", "--größe模: unknown option"},
        {"-o", "", "-o: expected a file name"},
        {"-o", "--verbose", "-o: needs FILE.png"},
        {"--verbose", "--size", "--size: needs WxH"},
        {"--verbose", "--validate=no", "--validate: takes no value"},
        {"--verbose", "--colour", "--colour: unknown option"},
        {"--verbose", "stray", "stray: unexpected argument"},
    }));
    Program program({empty_window, option, value});
    CHECK(program.wait() == 2);
    CAPTURE(program.errors(), cause);
    CHECK(mentions(program.errors(), cause));
    CHECK(program.output().empty());
}

TEST_CASE("--help lists the options") {
    Program program({empty_window, "--help"});
    CHECK(program.wait() == 0);
    CHECK(mentions(program.output(), "--convention NAME"));
}

TEST_CASE("names are read in any case, a value may follow =, and the last option wins") {
    std::string output;
    const Image picture = render(
        "empty-window", {"--convention=opengl", "--convention", "Direct3D", "--size=3X2", "--verbose"}, {}, &output);
    CHECK(mentions(output, " lh-zo-yup on "));
    CHECK(picture.size == clipwise::Size{3, 2});
    CHECK(picture.at(2, 1) == Rgba8{0, 124, 255, 255});
}

TEST_CASE("a PNG is written and replaced under a name in any script") {
    const Scratch scratch;
    const std::string name = clipwise::test::unicode_name + ".png";
    scratch.write(name, "old");
    // A sample's launcher adds an argument of its own. The tutorial hands over those of main as they are.
    const std::string sample =
        PROGRAM_DIR "/triangle-" + std::string(clipwise::name(clipwise::test::tested_backends().front()));
    for (const auto& [program, side] : {std::pair{empty_window, 3U}, {sample, 5U}}) {
        CHECK(Program({program, "--size", std::to_string(side) + "x2", "-o", scratch / name}).wait() == 0);
        CHECK(read_png(scratch / name).size == clipwise::Size{side, 2});
    }
}

TEST_CASE("a failure exits with 1 and names the cause") {
    const Scratch scratch;
    SECTION("no such folder") {
        Program program({empty_window, "--size", "8x8", "-o", scratch / "missing/a.png"});
        CHECK(program.wait() == 1);
        CHECK(mentions(program.errors(), scratch / "missing/a.png" + ": No such file or directory"));
    }
    SECTION("too large, and the old file stays") {
        scratch.write("a.png", "old");
        Program program({empty_window, "--size", "70000x8", "-o", scratch / "a.png"});
        CHECK(program.wait() == 1);
        CHECK(mentions(program.errors(), "70000x8"));
        CHECK(read_text(scratch / "a.png") == "old");
    }
}
