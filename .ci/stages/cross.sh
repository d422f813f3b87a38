# shellcheck shell=bash
# The stages that build for other systems, with every dependency from its source.

stage_windows() {
    CLIPWISE_TEST_CONVENTIONS=4 scripts/test windows
}

# DLLs, from a generator that has several configurations as Visual Studio's has.
stage_windows_dll() {
    local build=build/windows-dll runtime
    install_packages cross windows
    prepare_cross_build
    configure windows -B $build -G "Ninja Multi-Config" "${cross_options[@]}" -DCMAKE_BUILD_TYPE= -DBUILD_SHARED_LIBS=ON \
        -DCMAKE_EXE_LINKER_FLAGS=-s -DCLIPWISE_TEST_DRIVERS=software
    cmake --build $build --config Release
    runtime=$(for dll in libstdc++-6.dll libwinpthread-1.dll; do
        dirname "$(realpath "$(x86_64-w64-mingw32-g++-posix -print-file-name=$dll)")"
    done | paste -sd ';')
    WINEPATH=$runtime CLIPWISE_TEST_CONVENTIONS=4 scripts/with-wine ctest --test-dir $build --build-config Release \
        --output-on-failure --no-tests=error --parallel "$(nproc)" --exclude-regex 'grid|soak|load$'
}

stage_web() {
    CLIPWISE_TEST_CONVENTIONS=4 CLIPWISE_QUICK_SITE=ON scripts/test web
}

stage_web_site() {
    scripts/test web
}

stage_macos() {
    local zig
    zig=$(from_conda_forge zig zig=0.15)
    prepare_cross_build
    # The compiler is a script in the build folder, so its age says nothing.
    local -x ZIG_GLOBAL_CACHE_DIR=$cache/zig-cache CCACHE_COMPILERCHECK="string:$("$zig/bin/zig" version)"
    PATH=$PATH:$zig/bin configure macos "${cross_options[@]}"
    PATH=$PATH:$zig/bin cmake --build --preset macos --target all clipwise_process
    file build/macos/bin/clipwise | grep 'Mach-O 64-bit arm64 executable'
}
