// Usage: compare-pictures A.png B.png LEFT TOP. The status is 0 if, from that column and row on, they meet the standard
// for two rasterisers.
#include "conformance/compare.hpp"
#include "image/image.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <iterator>

namespace {

using clipwise::conformance::Picture;

clipwise::Result<Picture> read_picture(const char* path, std::uint32_t left, std::uint32_t top) {
    std::ifstream file(path, std::ios::binary);
    const std::vector<std::uint8_t> bytes(std::istreambuf_iterator<char>(file), {});
    return clipwise::tool::decode_image(bytes).map([&](const clipwise::tool::Image& image) {
        Picture picture{.name = path, .size = {image.size.width - left, image.size.height - top}};
        for (std::uint32_t y = top; y < image.size.height; ++y) {
            for (std::uint32_t x = left; x < image.size.width; ++x) {
                std::ranges::copy(image.at(x, y), std::back_inserter(picture.bytes));
            }
        }
        return picture;
    });
}

} // namespace

int main(int argc, char** argv) {
    if (argc != 5) {
        std::cerr << "Usage: compare-pictures A.png B.png LEFT TOP\n";
        return 2;
    }
    const auto left = static_cast<std::uint32_t>(std::strtoul(argv[3], nullptr, 10));
    const auto top = static_cast<std::uint32_t>(std::strtoul(argv[4], nullptr, 10));
    const auto first = read_picture(argv[1], left, top);
    const auto second = read_picture(argv[2], left, top);
    if (!first || !second) {
        std::cerr << (first ? second : first).error().message << '\n';
        return 2;
    }
    const auto difference = compare(*first, *second, clipwise::conformance::Standard::rasterizers);
    std::cout << difference.counted << " of " << difference.edges << " edge pixels differ, and " << difference.strays
              << " stray. " << difference.fault << '\n';
    return difference.fault.empty() ? 0 : 1;
}
