# A build whose dependencies came from source installs, moves, and is linked from outside on a system that lacks them.
source "$(dirname "$0")/common.sh"

[[ ! -e /usr/include/glm ]] || fail "this system has GLM, so the test would prove nothing"
cmake --install "$build_dir" --prefix "$PWD/first" >/dev/null
mv first moved
if grep -rIlF -e "$build_dir" -e "$(sed -n 's/^FETCHCONTENT_SOURCE_DIR_GLM:PATH=//p' "$build_dir/CMakeCache.txt")" moved/lib*; then
    fail "the files above name the build tree or a dependency's source"
fi

CMAKE_GENERATOR="Unix Makefiles" cmake -S "$app_dir" -B build -DCMAKE_PREFIX_PATH="$PWD/moved"
cmake --build build --parallel "$(nproc)"
prints 1.125 build/camera
prints "$(drawn $red_over_blue)" build/embedded
prints "$(drawn $green)" build/parts

# What pkg-config would give, in the order in which the modules require each other.
flags=$(sed -nE 's/^(Cflags|Libs): //p' moved/lib*/pkgconfig/clipwise{-imgui,-glfw,-compiler,,-convention}.pc |
    sed 's|${libdir}|moved/lib|g; s|${includedir}|moved/include|g')
# shellcheck disable=SC2086
c++ -std=c++20 "$app_dir/parts.cpp" build/libdrawing.a $flags -o parts
prints "$(drawn $green)" ./parts
