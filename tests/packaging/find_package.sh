# An outside project on the installed package, with its shaders, its own loaders, and each optional library.
source "$(dirname "$0")/common.sh"

cp -r "$app_dir" "my app"
cmake -S "my app" -B build -DCMAKE_PREFIX_PATH="$prefix" -DAPP_OWN_LIBRARIES=ON
cmake --build build
prints 1.125 build/camera
prints "$(drawn $red_over_blue)" build/embedded
prints "$(drawn $green)" build/parts
prints "$(drawn $red_over_blue)" build/own_loaders --output unused.png
prints "$(drawn $red_over_blue)" build/own_libvulkan

# Embedded shaders need no glslang, and the backends load their drivers at run time.
lacks glslang nm build/embedded
lacks 'glslang|vulkan|libEGL|libGL|glfw|X11' ldd build/embedded

# A change to an included file is picked up, and a mistake in it is placed.
prints "ninja: no work to do." cmake --build build
sed -i 's/vec4([01], 0, [01], 1)/vec4(0, 1, 0, 1)/' "my app/shaders/paint.glsl"
cmake --build build --target embedded
prints "$(drawn $green)" build/embedded
echo "const float mistake = undeclared;" >>"my app/shaders/paint.glsl"
refuses "paint.glsl:3" cmake --build build --target embedded

# A component needs only its own dependencies, and names one that is missing.
configure() {
    cmake -S "$app_dir" -B components -DCMAKE_PREFIX_PATH="$prefix" "$@"
}
configure -DAPP_COMPONENTS=convention
lacks 'glslang|SPIRV|glfw|imgui' cat components/CMakeCache.txt
configure -DAPP_COMPONENTS=clipwise
lacks 'glslang|glfw|imgui' cat components/CMakeCache.txt
configure -DAPP_COMPONENTS=compiler
grep -q '^embedded: ' <(ninja -C components -t targets all) || fail "the compiler came without clipwise::clipwise"
configure -DAPP_COMPONENTS= -DCMAKE_DISABLE_FIND_PACKAGE_glslang=ON
refuses "it needs glslang, which was not found. On Debian it is in glslang-dev" configure -DAPP_COMPONENTS=compiler
refuses "clipwise::metal is not available" configure -DAPP_COMPONENTS=metal
refuses "libglm-dev" configure -DAPP_COMPONENTS=glfw -DCMAKE_DISABLE_FIND_PACKAGE_glm=ON
