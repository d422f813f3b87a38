// The part of this sample that any OpenGL program has already: a command line, a context and a frame loop.
#pragma once

#include <clipwise/convention.hpp>

#include <functional>
#include <string>

struct GLFWwindow;

struct Options {
    clipwise::Convention convention = clipwise::Convention::opengl();
    int width = 960;
    int height = 540;
    std::string output; ///< A PNG to write in place of opening a window.
};

/// Draws one frame of this size, at this time, to the framebuffer that is bound.
using DrawFrame = std::function<void(int width, int height, double time)>;

/// Reads `--convention NAME`, `--size WxH` and `-o FILE.png`. Exits after `--help` or bad usage.
Options read_options(int argc, char** argv);

/// A window whose OpenGL 4.5 context is current and loaded, or null.
GLFWwindow* open_window(const Options& options, bool visible);

/// The same kind of context, with a framebuffer that is shown nowhere. Each system has a file that defines it.
bool make_offscreen_context(const Options& options);

/// Makes an OpenGL 4.5 context, calls `start` once, and then draws frames with what that returned.
clipwise::Result<void> run(const Options& options, const std::function<clipwise::Result<DrawFrame>()>& start);
