# Where a dependency comes from: the parent project, else the system, else a download. A folder stands in for upstream.
source "$(dirname "$0")/common.sh"

export GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0="url.file://$PWD/upstream/.insteadOf" GIT_CONFIG_VALUE_0=https://github.com/
configure() {
    cmake -S "$app_dir" -B build -DAPP_SOURCE_DIR="$source_dir" -DCLIPWISE_DEVICE=OFF "$@"
}
hidden=-DCMAKE_DISABLE_FIND_PACKAGE_glm=ON

configure
[[ ! -e build/_deps ]] || fail "something was downloaded, though the system has it"

refuses "Clipwise needs glm, which was not found. On Debian it is in libglm-dev." configure $hidden -DCLIPWISE_DOWNLOAD=OFF
refuses "Clipwise could not download glm 0.9.9.8" configure -DCLIPWISE_DOWNLOAD=ON
refuses "set FETCHCONTENT_SOURCE_DIR_GLM to a copy of release 0.9.9.8" configure

# The release is taken, not the broken commit after it, and a failed download does not stand in the way.
glm=upstream/g-truc/glm
mkdir -p $glm
cp -r /usr/include/glm $glm
commit $glm
git -C $glm tag 0.9.9.8
echo '#error This is no release.' >$glm/glm/glm.hpp
commit $glm
configure
cmake --build build
prints 1.125 build/camera
grep -q '_deps/glm-src/glm/' <(ninja -C build -t deps) || fail "the download was not compiled against"
prints glm-src bash -c 'cd build/_deps && echo *-src'

# Configuring again needs no network.
mv upstream gone
configure

rm -rf build
echo 'add_library(glm::glm INTERFACE IMPORTED)' >own_glm.cmake
configure $hidden -DCMAKE_PROJECT_app_INCLUDE="$PWD/own_glm.cmake"
[[ ! -e build/_deps ]] || fail "something was downloaded, though the parent has it"
