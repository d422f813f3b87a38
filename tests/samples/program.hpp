// Running a sample, and looking at what it made.
#pragma once

#include "image/image.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

namespace sample_test {

using clipwise::test::Program;
using clipwise::test::read_text;
using clipwise::test::Scratch;
using clipwise::tool::Image;
using clipwise::tool::Rgba8;

/// The command that runs a built program with these NAME=VALUE settings.
inline std::vector<std::string> command_for(const std::string& name, const std::vector<std::string>& arguments,
                                            std::vector<std::string> settings = {}) {
    settings.push_back(PROGRAM_DIR "/" + name);
    settings.insert(settings.end(), arguments.begin(), arguments.end());
    return settings;
}

inline Image read_png(const std::string& path) {
    const std::string bytes = read_text(path);
    auto image = clipwise::tool::decode_image({reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()});
    REQUIRE(image);
    return std::move(*image);
}

/// Runs a built program with no display, and returns its PNG. It must succeed and report nothing.
inline Image render(const std::string& name, std::vector<std::string> arguments, std::vector<std::string> settings = {},
                    std::string* output = nullptr) {
    const Scratch scratch;
    arguments.insert(arguments.end(), {"-o", scratch / "picture.png"});
    settings.insert(settings.begin(), {"DISPLAY=", "WAYLAND_DISPLAY="});
    Program program(command_for(name, arguments, std::move(settings)));
    const int status = program.wait();
    REQUIRE(program.errors() == ""); // NOLINT(readability-container-size-empty): this way Catch2 prints them.
    REQUIRE(status == 0);
    if (output != nullptr) {
        *output = program.output();
    }
    return read_png(scratch / "picture.png");
}

/// How many pixels of `area` satisfy `test`, which is given a column and a row.
template <class Test>
std::size_t count_pixels(clipwise::Rect area, Test test) {
    std::size_t count = 0;
    for (std::uint32_t y = 0; y < area.height; ++y) {
        for (std::uint32_t x = 0; x < area.width; ++x) {
            count += test(static_cast<std::uint32_t>(area.x) + x, static_cast<std::uint32_t>(area.y) + y) ? 1U : 0U;
        }
    }
    return count;
}

inline std::size_t differing_pixels(const Image& a, const Image& b, clipwise::Rect area) {
    return count_pixels(area, [&](std::uint32_t x, std::uint32_t y) { return a.at(x, y) != b.at(x, y); });
}

/// Over the whole of two pictures, all of whose pixels differ if their sizes do.
inline std::size_t differing_pixels(const Image& a, const Image& b) {
    return a.size != b.size ? std::max(a.pixels.size(), b.pixels.size()) / 4
                            : differing_pixels(a, b, {0, 0, a.size.width, a.size.height});
}

} // namespace sample_test

template <>
struct Catch::StringMaker<sample_test::Rgba8> {
    static std::string convert(const sample_test::Rgba8& color) {
        return Catch::Detail::stringify(std::vector<int>(color.begin(), color.end()));
    }
};

/// Small pictures are printed whole.
template <>
struct Catch::StringMaker<sample_test::Image> {
    static std::string convert(const sample_test::Image& image) {
        std::string text = std::to_string(image.size.width) + "x" + std::to_string(image.size.height);
        for (std::uint32_t index = 0; image.pixels.size() <= 256 && index < image.pixels.size() / 4; ++index) {
            const auto [red, green, blue, alpha] = image.at(index % image.size.width, index / image.size.width);
            text += (index % image.size.width == 0 ? "\n" : " ") + std::to_string(red) + "," + std::to_string(green) +
                    "," + std::to_string(blue);
        }
        return text;
    }
};
