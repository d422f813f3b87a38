# add_subdirectory: Clipwise leaves its parent alone, and each option takes its dependencies with it.
source "$(dirname "$0")/common.sh"

configure() {
    cmake --fresh -S "$app_dir" -B build -DAPP_SOURCE_DIR="$source_dir" -DCMAKE_EXPORT_COMPILE_COMMANDS=ON "$@"
}
# What was looked for, and what would be built with it.
dependencies() {
    grep -vE '^(//|#|CLIPWISE_[A-Z]*:BOOL|CMAKE_)|^CLIPWISE_[A-Z]*:INTERNAL' build/CMakeCache.txt |
        cat - build/build.ninja | sed "s|$build_dir||g; s|$source_dir||g"
}

configure
grep -qx 'CMAKE_BUILD_TYPE:STRING=' build/CMakeCache.txt || fail "the build type was set"
lacks ' -(W|O[0-3s]|D|f)' grep -- '"command".*app/camera.cpp' build/compile_commands.json
lacks '^clipwise/(tests|samples|tools|benchmarks)/' ninja -C build -t targets all
lacks 'Catch2|CLI11|nlohmann|CPACK' dependencies
grep -q 'Total Tests: 0' <(ctest --test-dir build --show-only) || fail "tests were added"
cmake --install build --prefix "$PWD/installed"
[[ ! -e installed ]] || fail "files were installed with the parent's"

# switch_off PATTERN OPTION...: the pattern matches what a full build depends on, and nothing once the options are off.
everything=$(dependencies)
switch_off() {
    local option settings=()
    for option in "${@:2}"; do
        settings+=("-DCLIPWISE_$option=OFF")
    done
    grep -qiE "$1" <<<"$everything" || fail "nothing matches $1 even with ${*:2} on"
    configure "${settings[@]}"
    lacks "$1" dependencies
}
switch_off 'volk|vulkan\.h|Vulkan_|backends/vulkan' VULKAN
switch_off 'glad|spirv.cross|backends/opengl' OPENGL
switch_off 'glfw' GLFW
switch_off 'imgui' IMGUI
switch_off 'glslang' COMPILER SHADERC
switch_off 'volk|glad|spirv|glfw|imgui|glslang' DEVICE
cmake --build build
prints 1.125 build/camera

refuses "it is in libglfw3-dev. To do without it, set CLIPWISE_GLFW to OFF." \
    configure -DCMAKE_DISABLE_FIND_PACKAGE_glfw3=ON -DCLIPWISE_DOWNLOAD=OFF
