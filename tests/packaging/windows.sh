# The zip for Windows: its command draws what Linux draws, and an outside project builds against it. Wine runs both.
# The arguments after the usual two are the configuration and the host's clipwise-shaderc, beside its clipwise.
source "$(dirname "$0")/common.sh"
host_shaderc=$4

cpack --config "$build_dir/CPackConfig.cmake" -C "$3" -B "$PWD"
cmake -E tar xf clipwise-*.zip
mv clipwise-*/ unpacked
[[ -s unpacked/share/doc/clipwise/licenses/glslang.txt ]] || fail "the zip lacks the licence of glslang"

showcase=(render "$source_dir/assets/showcase.gltf" --camera 0 --msaa 4 --size 600x400)
for backend in vulkan opengl; do
    "$(dirname "$host_shaderc")/clipwise" "${showcase[@]}" --backend $backend -o linux-$backend.png
    wine unpacked/bin/clipwise.exe "${showcase[@]}" --backend $backend -o windows-$backend.png
    cmp linux-$backend.png windows-$backend.png
    (($(stat -c %s windows-$backend.png) > 20000)) || fail "the picture is too plain to be the scene"
done

# Unless Clipwise is DLLs, the programs need none.
link_flags=-static
if [[ -e unpacked/bin/libclipwise.dll ]]; then
    link_flags=""
    export WINEPATH="$PWD/unpacked/bin;${WINEPATH:-}"
fi
# This project is linked by GNU's linker, which the main build leaves aside.
cmake -S "$app_dir" -B build --toolchain "$source_dir/cmake/toolchains/mingw.cmake" -DCMAKE_FIND_ROOT_PATH="$PWD/unpacked" \
    -DCMAKE_PREFIX_PATH="$PWD/unpacked" -DCLIPWISE_HOST_SHADERC="$host_shaderc" -DCMAKE_EXE_LINKER_FLAGS=$link_flags \
    -DCLIPWISE_LLD=OFF
cmake --build build
run() {
    wine "build/$1.exe" | tr -d '\r'
}
prints 1.125 run camera
# Wine has no OpenGL ES.
export APP_WITHOUT=gles
prints "$(drawn $red_over_blue vulkan opengl)" run embedded
prints "$(drawn $green vulkan opengl)" run parts
