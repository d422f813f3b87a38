// What the window tests draw, and how they check that a window shows it.
#pragma once

#include "samples/program.hpp"
#include "screen.hpp"
#include "support/devices.hpp"
#include "support/window.hpp"

#include <clipwise/glfw.hpp>

#include <functional>

namespace window_test {

namespace cw = clipwise;
using namespace sample_test;
using cw::test::comes_true;
using cw::test::each_backend;
using cw::test::MessageLog;
using cw::test::must;
using cw::test::tested_backends;
using screen::resize;

/// Over a clear to linear 0.2, with back faces culled: red in the top half of the left quarter, a drawn 0.2 in its
/// bottom half over green, and a clockwise blue right half. Alpha is 0, which a window must ignore.
void draw_scene(cw::Device& device, const cw::Frame& frame, const cw::SwapchainDesc& targets = {},
                bool with_slanted_edge = false);

/// That picture, without a slanted edge, worked out with no device.
Image expected_scene(cw::Size size, cw::Format format = cw::Format::rgba8_srgb);

/// Draws the scene to an App's next frame, and presents it.
cw::Size present_scene(cw::glfw::App& app, const cw::SwapchainDesc& targets = {}, bool with_slanted_edge = false);

/// Whether the window comes to show exactly `picture`, with no further present.
bool shows(screen::WindowId window, const Image& picture);

/// Keeps GLFW initialised.
struct Glfw {
    Glfw();
    Glfw(const Glfw&) = delete;
    Glfw& operator=(const Glfw&) = delete;
    ~Glfw();
};

/// A window with no context and no frame, at the top of the screen.
GLFWwindow* open_window(int width, int height, int left = 0);

screen::WindowId id_of(GLFWwindow* window);

/// An App whose window has just `desc.size` pixels, though Windows would widen it for its title bar.
cw::glfw::App open_app(const cw::glfw::AppDesc& desc);

} // namespace window_test
