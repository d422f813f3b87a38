#include "image/image.hpp"
#include "platform/files.hpp"

// Static, so that a program may have an stb of its own.
#define STB_IMAGE_WRITE_STATIC
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STBI_WRITE_NO_STDIO
#include <stb_image_write.h>

#include <limits>
#include <memory>
#include <string>

namespace clipwise::tool {

Result<std::vector<std::uint8_t>> encode_png(const Image& image) {
    const auto [width, height] = image.size;
    const std::string subject = "a picture of " + std::to_string(width) + "x" + std::to_string(height);
    // stb counts in int, and doubles its buffer as it grows.
    if (std::uint64_t{width} * height > std::numeric_limits<int>::max() / 16) {
        return fail(ErrorCode::limit_exceeded, subject + " is too large to encode");
    }
    if (image.pixels.empty() || image.pixels.size() != std::size_t{width} * height * 4) {
        return fail(ErrorCode::invalid_argument,
                    subject + " cannot be encoded from " + std::to_string(image.pixels.size()) + " bytes");
    }
    int length = 0;
    const auto release = [](std::uint8_t* memory) { STBIW_FREE(memory); };
    const std::unique_ptr<std::uint8_t, decltype(release)> png(
        stbi_write_png_to_mem(image.pixels.data(), 0, static_cast<int>(width), static_cast<int>(height), 4, &length));
    if (!png) {
        return fail(ErrorCode::out_of_memory, "there is not enough memory to encode " + subject);
    }
    return std::vector<std::uint8_t>(png.get(), png.get() + length);
}

Result<void> write_png(const std::filesystem::path& path, const Image& image) {
    return encode_png(image).and_then([&](const auto& png) { return platform::write_output_file(path, png); });
}

} // namespace clipwise::tool
