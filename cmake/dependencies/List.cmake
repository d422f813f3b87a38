# Every dependency of the libraries, tools, samples and benchmarks, and the one release of each that is downloaded.
#
# clipwise_declare(<name> ...)
#   TARGET        the target that Clipwise links; a parent project may define it first
#   OR_TARGET     the name that it has where it is a shared library
#   PACKAGES      the CMake packages that give that target on the system, the lowest version after an @
#   HEADER        instead of those, a header to look for: the VARIABLE gets its folder, which is FOLDER of the source
#   DEBIAN        the Debian packages that have it
#   GIT, TAG      what is downloaded
#   DEBIAN_SOURCE Debian's copy of that same release, on which the build from source is tested
#   LICENSE       the file that is installed with a copy that Clipwise has built

set(github https://github.com)
set(khronos ${github}/KhronosGroup)

clipwise_declare(glm TARGET glm::glm PACKAGES glm DEBIAN libglm-dev
    GIT ${github}/g-truc/glm TAG 0.9.9.8 DEBIAN_SOURCE trixie/glm_0.9.9.8+ds LICENSE copying.txt)
clipwise_declare(tl-expected TARGET tl::expected PACKAGES tl-expected DEBIAN libexpected-dev
    GIT ${github}/TartanLlama/expected TAG v1.1.0 DEBIAN_SOURCE trixie/tl-expected_1.1.0 LICENSE COPYING)

# Shaders
clipwise_declare(SPIRV-Headers TARGET SPIRV-Headers::SPIRV-Headers DEBIAN spirv-headers
    HEADER spirv/unified1/spirv.hpp11 VARIABLE CLIPWISE_SPIRV_HEADERS FOLDER include
    GIT ${khronos}/SPIRV-Headers TAG vulkan-sdk-1.4.309.0 DEBIAN_SOURCE trixie/spirv-headers_1.6.1+1.4.309.0
    LICENSE LICENSE)
clipwise_declare(SPIRV-Tools TARGET SPIRV-Tools-static OR_TARGET SPIRV-Tools PACKAGES SPIRV-Tools DEBIAN spirv-tools
    GIT ${khronos}/SPIRV-Tools TAG vulkan-sdk-1.4.309.0 DEBIAN_SOURCE trixie/spirv-tools_2025.1~rc1 LICENSE LICENSE)
# glslang's package names the optimiser without looking for it. On Debian it also names the programs.
clipwise_declare(glslang TARGET glslang::glslang PACKAGES SPIRV-Tools-opt glslang DEBIAN glslang-dev glslang-tools
    GIT ${khronos}/glslang TAG vulkan-sdk-1.4.309.0 DEBIAN_SOURCE trixie/glslang_15.1.0+1.4.309.0 LICENSE LICENSE.txt)

# Vulkan
clipwise_declare(Vulkan-Headers TARGET Vulkan::Headers DEBIAN libvulkan-dev
    HEADER vulkan/vulkan_core.h VARIABLE CLIPWISE_VULKAN_INCLUDE_DIR FOLDER include
    GIT ${khronos}/Vulkan-Headers TAG vulkan-sdk-1.4.309.0 DEBIAN_SOURCE trixie/vulkan-loader_1.4.309.0
    LICENSE LICENSE.md)
clipwise_declare(volk TARGET volk::volk_headers DEBIAN libvulkan-volk-dev
    HEADER volk.c VARIABLE CLIPWISE_VOLK_INCLUDE_DIR FOLDER .
    GIT ${github}/zeux/volk TAG vulkan-sdk-1.4.304.0 DEBIAN_SOURCE trixie/libvulkan-volk-dev_1.4.304.0
    LICENSE LICENSE.md)

# OpenGL. glad writes the loader, and is a Python program that needs the two after it.
clipwise_declare(SPIRV-Cross TARGET spirv-cross-glsl PACKAGES spirv_cross_core spirv_cross_glsl
    DEBIAN libspirv-cross-c-shared-dev
    GIT ${khronos}/SPIRV-Cross TAG sdk-1.3.239.0 DEBIAN_SOURCE bookworm/spirv-cross_2021.01.15+1.3.239.0
    LICENSE LICENSE)
clipwise_declare(glad DEBIAN python3-glad
    GIT ${github}/Dav1dde/glad TAG v2.0.2 DEBIAN_SOURCE trixie/python-glad_2.0.2)
clipwise_declare(Jinja DEBIAN python3-glad
    GIT ${github}/pallets/jinja TAG 3.1.6 DEBIAN_SOURCE trixie/jinja2_3.1.6)
clipwise_declare(MarkupSafe DEBIAN python3-glad
    GIT ${github}/pallets/markupsafe TAG 2.1.5 DEBIAN_SOURCE trixie/markupsafe_2.1.5)

# Windows and panels
clipwise_declare(glfw3 TARGET glfw PACKAGES glfw3@3.3 DEBIAN libglfw3-dev
    GIT ${github}/glfw/glfw TAG 3.4 DEBIAN_SOURCE trixie/glfw3_3.4 LICENSE LICENSE.md)
clipwise_declare(DearImGui TARGET imgui::imgui PACKAGES DearImGui DEBIAN libimgui-dev
    GIT ${github}/ocornut/imgui TAG v1.90.1 DEBIAN_SOURCE trixie/imgui_1.90.1+ds LICENSE LICENSE.txt)
clipwise_declare(stb TARGET stb::stb DEBIAN libstb-dev
    HEADER stb_image_write.h VARIABLE CLIPWISE_STB_INCLUDE_DIR FOLDER .
    GIT ${github}/nothings/stb TAG 5c205738c191bcb0abc65c4febfa9bd25ff35234
    DEBIAN_SOURCE trixie/libstb_0.0~git20241109.5c20573+ds LICENSE LICENSE)

# The command
clipwise_declare(CLI11 TARGET CLI11::CLI11 PACKAGES CLI11 DEBIAN libcli11-dev
    GIT ${github}/CLIUtils/CLI11 TAG v2.4.1 DEBIAN_SOURCE trixie/cli11_2.4.1+ds LICENSE LICENSE)
clipwise_declare(nlohmann_json TARGET nlohmann_json::nlohmann_json PACKAGES nlohmann_json DEBIAN nlohmann-json3-dev
    GIT ${github}/nlohmann/json TAG v3.11.3 DEBIAN_SOURCE trixie/nlohmann-json3_3.11.3 LICENSE LICENSE.MIT)
clipwise_declare(JPEG TARGET JPEG::JPEG PACKAGES JPEG DEBIAN libjpeg-dev
    GIT ${github}/libjpeg-turbo/libjpeg-turbo TAG 2.1.5 DEBIAN_SOURCE bookworm/libjpeg-turbo_2.1.5 LICENSE LICENSE.md)

# Tests and benchmarks
clipwise_declare(Catch2 TARGET Catch2::Catch2 PACKAGES Catch2 DEBIAN catch2
    GIT ${github}/catchorg/Catch2 TAG v2.13.10 DEBIAN_SOURCE bookworm/catch2_2.13.10)
clipwise_declare(benchmark TARGET benchmark::benchmark PACKAGES benchmark DEBIAN libbenchmark-dev
    GIT ${github}/google/benchmark TAG v1.9.1 DEBIAN_SOURCE trixie/benchmark_1.9.1)
