#include "program.hpp"

TEST_CASE("without a display, a program that wants a window exits with 1 and says so") {
    sample_test::Program program({"DISPLAY=", "WAYLAND_DISPLAY=", PROGRAM_DIR "/empty-window"});
    CHECK(program.wait() == 1);
    CHECK(program.errors().find("no window can be opened") != std::string::npos);
}
