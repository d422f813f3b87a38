// The samples as a user runs them: in a window, with a mouse.
#include "plain_drivers.hpp"
#include "scene.hpp"

using namespace window_test;

namespace {

screen::WindowId window_titled(const std::string& title) {
    screen::WindowId window = 0;
    REQUIRE(comes_true([&] { return (window = screen::find(title)) != 0; }));
    return window;
}

void linger() {
    std::this_thread::sleep_for(std::chrono::milliseconds(150));
}

void click() {
    screen::set_button(true);
    linger();
    screen::set_button(false);
}

void close_cleanly(Program& program, screen::WindowId window) {
    screen::ask_to_close(window);
    CHECK(program.wait() == 0);
    CAPTURE(program.errors());
    CHECK(program.errors().empty());
}

// An unlit square that faces +z, in the linear colour (1, 0.2, 0).
std::string write_square_model(const Scratch& folder) {
    const float corners[] = {-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0};
    std::ofstream(folder / "square.bin", std::ios::binary)
        .write(reinterpret_cast<const char*>(corners), sizeof(corners));
    std::ofstream(folder / "square.gltf") << R"({
        "asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0, "name": "100%s"}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "mode": 5, "material": 0}]}],
        "extensionsUsed": ["KHR_materials_unlit"],
        "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [1, 0.2, 0, 1]},
                       "extensions": {"KHR_materials_unlit": {}}}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3",
                       "min": [-1, -1, 0], "max": [1, 1, 0]}],
        "bufferViews": [{"buffer": 0, "byteLength": 48}], "buffers": [{"uri": "square.bin", "byteLength": 48}]})";
    return folder / "square.gltf";
}

} // namespace

TEST_CASE("the cube's window equals its PNG before and after a resize, on plain OpenGL and ES of each tier too",
          "[.][samples]") {
    const cw::Backend backend = each_backend();
    const std::string program = "cube-" + std::string(name(backend));
    CAPTURE(program);
    const std::string checks = cw::test::can_validate(backend) ? "--validate" : "--verbose";
    const std::vector<std::string> driver = GENERATE(false, true) ? lower_driver(backend) : plain_driver(backend);
    Program cube(command_for(program, {"--size", "160x120", "--time", "1", checks}, driver));
    const screen::WindowId window = window_titled("Cube");
    CHECK(shows(window, render(program, {"--size", "160x120", "--time", "1"}, driver)));
    resize(window, {231, 97});
    CHECK(shows(window, render(program, {"--size", "231x97", "--time", "1"}, driver)));
    close_cleanly(cube, window);
}

#ifdef HAS_SDL_SAMPLE
TEST_CASE("the SDL sample shows the triangle sample's picture, before and after a resize", "[.][samples]") {
    Program sample(command_for("sdl-triangle", {}));
    const screen::WindowId window = window_titled("SDL triangle");
    const Image picture = render("triangle-vulkan", {});
    CHECK(picture.at(480, 70)[0] > 250);
    CHECK(shows(window, picture));
    resize(window, {231, 97});
    CHECK(shows(window, render("triangle-vulkan", {"--size", "231x97"})));
    close_cleanly(sample, window);
}
#endif

#ifdef HAS_PLAIN_OPENGL
TEST_CASE("plain-opengl draws its columns in a window", "[.][samples]") {
    Program sample(command_for("plain-opengl", {"--size", "320x180"}));
    const screen::WindowId window = window_titled("Plain OpenGL");
    constexpr Rgba8 night{25, 30, 44, 255};
    CHECK(comes_true([&] {
        const Image now = screen::screenshot(window);
        return now.size == cw::Size{320, 180} && now.at(2, 2) == night && now.at(160, 90) != night;
    }));
    close_cleanly(sample, window);
}
#endif

TEST_CASE("the viewer switches backend and convention while it runs, picks, orbits and zooms", "[.][samples]") {
    const Scratch scratch;
    const std::string first(name(tested_backends().front()));
    const std::vector<std::string> arguments{write_square_model(scratch), "--size", "800x300", "--convention",
                                             "webgpu"};
    std::vector<std::string> command = command_for("viewer-" + first, arguments);
    command.emplace_back("--verbose");
    if (cw::test::can_validate()) {
        command.emplace_back("--validate");
    }
    Program viewer(command);
    const screen::WindowId window = window_titled("glTF viewer");

    const cw::Rect scene{280, 0, 520, 300};
    const cw::Rect matrix{12, 175, 250, 66};
    const Image start = render("viewer-" + first, arguments);
    CHECK(start.at(400, 150) == Rgba8{255, 124, 0, 255});
    CHECK(start.at(790, 10) == Rgba8{0x20, 0x25, 0x30, 255});
    const auto changed = [&](const Image& from, cw::Rect area) {
        return differing_pixels(screen::screenshot(window), from, area) != 0;
    };
    REQUIRE(comes_true([&] { return !changed(start, scene) && !changed(start, matrix); }));

    // ImGui reads the mouse once a frame, and may miss a click on a busy machine. So it is repeated until it counts.
    const auto mouse = [&](int x, int y, const std::function<void()>& act, const std::function<bool()>& done) {
        return comes_true([&] {
            screen::move_mouse(window, x, y);
            linger();
            act();
            linger();
            return done();
        });
    };
    const auto choose = [&](int x, int y, const std::string& device) {
        CAPTURE(device);
        const std::size_t known = viewer.output().size();
        REQUIRE(mouse(x, y, click, [&] { return viewer.output().size() > known; }));
        CHECK(viewer.output().substr(known).starts_with(device + " on "));
    };
    // Each step changes the matrix, which also shows that the new device has presented.
    const auto switch_convention = [&](int x, int y, const std::string& device) {
        const Image before = screen::screenshot(window);
        choose(x, y, device);
        CHECK(comes_true([&] { return changed(before, matrix) && !changed(start, scene); }));
    };

    // The radio buttons: a row of backends, then a row for each field of the convention.
    std::string backend = first;
    int x = 26;
    auto next_backend = [&, index = std::size_t{0}](const std::string& convention) mutable {
        if (++index < tested_backends().size()) {
            x += static_cast<int>(backend.size()) * 7 + 31;
            backend = name(tested_backends()[index]);
            choose(x, 45, backend + " " + convention);
        }
    };
    switch_convention(148, 72, backend + " lh-zo-yup");
    next_backend("lh-zo-yup");
    switch_convention(148, 95, backend + " lh-no-yup");
    switch_convention(148, 118, backend + " lh-no-ydown");
    next_backend("lh-no-ydown");
    switch_convention(148, 141, backend + " lh-no-ydown-rev");

    // A click on the square tints it, and one beside it takes the tint away.
    CHECK(mouse(400, 150, click, [&] { return screen::screenshot(window).at(400, 150) != start.at(400, 150); }));
    CHECK(mouse(700, 150, click, [&] { return !changed(start, scene); }));

    const auto area_of_square = [&] {
        const Image now = screen::screenshot(window);
        return count_pixels(
            scene, [&](std::uint32_t column, std::uint32_t row) { return now.at(column, row) == start.at(400, 150); });
    };
    const std::size_t area = area_of_square();
    CHECK(mouse(700, 150, screen::scroll_down, [&] { return area_of_square() < area * 9 / 10; }));
    // Dragging the square far to the left shows its back, which is culled.
    const auto drag = [&] {
        screen::set_button(true);
        linger();
        screen::move_mouse(window, 550, 150);
        linger();
        screen::set_button(false);
    };
    CHECK(mouse(750, 150, drag, [&] { return area_of_square() == 0; }));
    close_cleanly(viewer, window);
}
