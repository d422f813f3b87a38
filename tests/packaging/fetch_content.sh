# FetchContent from a git URL, as shared libraries. That build is then installed, and rebuilt with one backend at a time.
source "$(dirname "$0")/common.sh"

# A repository of the files as they are now, committed or not.
mkdir repository
cp -r "$source_dir"/{CMakeLists.txt,CONTRIBUTING.md,LICENSE,README.md,cmake,docs,include,src} repository
commit repository

build() {
    cmake -S "$app_dir" -B build "$@"
    cmake --build build
}
build -DAPP_GIT_URL="file://$PWD/repository" -DFETCHCONTENT_UPDATES_DISCONNECTED=ON -DAPP_OWN_LIBRARIES=ON \
    -DBUILD_SHARED_LIBS=ON -DCLIPWISE_INSTALL=ON -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
prints "$(drawn $red_over_blue)" build/embedded
prints "$(drawn $green)" build/parts
prints "$(drawn $red_over_blue)" build/own_loaders --output unused.png
prints "$(drawn $red_over_blue)" build/own_libvulkan

cmake --install build --prefix "$PWD/shared"
exported=$(nm -ADC --defined-only shared/lib*/libclipwise*.so)
if grep -v -m 5 ' [A-Za-z] clipwise::' <<<"$exported"; then
    fail "the symbols above are exported"
fi
lacks 'not found' ldd shared/lib*/libclipwise*.so

# A shared installation needs none of what it has taken in.
cmake -S "$app_dir" -B user -DCMAKE_PREFIX_PATH="$PWD/shared"
lacks 'glslang|SPIRV' cat user/CMakeCache.txt
cmake --build user --target parts
prints "$(drawn $green)" user/parts

build -DCLIPWISE_OPENGL=OFF -DAPP_OWN_LIBRARIES=OFF
prints "$(drawn $red_over_blue vulkan)" build/embedded
build -DCLIPWISE_OPENGL=ON -DCLIPWISE_VULKAN=OFF
prints "$(drawn $red_over_blue opengl gles)" build/embedded
