#include "png.hpp"

#include "platform/files.hpp"
#include "platform/paths.hpp"

// Static, so that a program may have its own stb.
#define STB_IMAGE_WRITE_STATIC
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STBI_WRITE_NO_STDIO
#include <stb_image_write.h>

#include <memory>

namespace clipwise::glfw {

Result<void> write_opaque_png(const std::string& path, Size size, std::vector<std::uint8_t> pixels) {
    for (std::size_t index = 0; index < pixels.size() / 4 * 3; ++index) {
        pixels[index] = pixels[index / 3 * 4 + index % 3];
    }
    int length = 0;
    const auto release = [](std::uint8_t* memory) { STBIW_FREE(memory); };
    const std::unique_ptr<std::uint8_t, decltype(release)> png(stbi_write_png_to_mem(
        pixels.data(), 0, static_cast<int>(size.width), static_cast<int>(size.height), 3, &length));
    if (!png) {
        return fail(ErrorCode::out_of_memory, "there is not enough memory to encode " + path);
    }
    return platform::write_output_file(platform::path_from_utf8(path), {png.get(), static_cast<std::size_t>(length)});
}

} // namespace clipwise::glfw
