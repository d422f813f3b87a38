# shellcheck shell=bash
# The stages that start from a freshly bootstrapped Debian. They need root.

# in_root FOLDER COMMAND...: runs the command in that system's copy of the checkout.
in_root() {
    # shellcheck disable=SC2016
    unshare --mount bash -ec '
        mkdir -p "$1/clipwise" "$1/ccache" "$1/$2/sources" "$2/sources" "$CCACHE_DIR"
        mount -t proc proc "$1/proc"
        mount --rbind /dev "$1/dev"
        mount --rbind /sys "$1/sys"
        mount --bind "$CCACHE_DIR" "$1/ccache"
        mount --bind "$2/sources" "$1/$2/sources"
        exec chroot "$1" env -C /clipwise HOME=/root TMPDIR=/tmp PATH=/usr/sbin:/usr/bin LC_ALL=C.UTF-8 \
            CCACHE_DIR=/ccache CCACHE_BASEDIR=/clipwise CLIPWISE_TEST_CONVENTIONS=4 "${@:3}"' - "$1" "$cache" "${@:2}"
}

# make_root FOLDER SUITE PACKAGE...: a minimal system with those packages, and a new copy of the checkout. The system is
# kept until those packages, or those that the scripts install, change.
make_root() {
    local root=$1 recipe
    recipe=$(echo "${*:2}" && grep -E '^(build|test) ' scripts/packages.txt)
    if [[ ! -f $root/recipe || $(<"$root/recipe") != "$recipe" ]]; then
        rm -rf --one-file-system "$root"
        mkdir -p "$root" "$cache/debs/$2"
        debootstrap --variant=minbase --cache-dir="$cache/debs/$2" "$2" "$root" "$debian_mirror" >/dev/null
        cp /etc/hosts /etc/resolv.conf "$root/etc"
        # A system that is thrown away need not wait for the disk.
        echo force-unsafe-io >"$root/etc/dpkg/dpkg.cfg.d/unsafe-io"
        in_root "$root" apt-get update -qq
        in_root "$root" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${@:3}" >/dev/null
        echo "$recipe" >"$root/recipe"
    fi
    cp /etc/hosts /etc/resolv.conf "$root/etc"
    rm -rf --one-file-system "$root/clipwise"
    mkdir "$root/clipwise"
    git ls-files -z --cached --others --exclude-standard | tar -c --null --ignore-failed-read -T - | tar -x -C "$root/clipwise"
}

# The README's two commands, with warnings as errors.
readme_commands() {
    local root=$cache/roots/$1
    make_root "$root" "$1" ccache
    mkdir -p "$root/clipwise/build/release"
    echo CLIPWISE_WARNINGS_AS_ERRORS:BOOL=ON >"$root/clipwise/build/release/CMakeCache.txt"
    in_root "$root" scripts/demo
    cmp "$root/clipwise/build/vulkan.png" "$root/clipwise/build/opengl.png"
    in_root "$root" scripts/test
}

stage_debian12() {
    readme_commands bookworm
}

stage_debian13() {
    readme_commands trixie
}

# The two workflows on a system with a compiler, CMake, git, Python and drivers, but none of the dependencies.
stage_sources() {
    local root=$cache/roots/bare sources preset
    sources=$(scripts/debian-sources)
    make_root "$root" trixie ccache cmake g++ git make python3 libegl1 libgl1-mesa-dri mesa-vulkan-drivers
    for preset in demo test; do
        # Unoptimised, and without the part that the Windows stage builds, it all takes half as long.
        in_root "$root" cmake --preset $preset -C "$sources" -DCLIPWISE_DOWNLOAD=OFF -DCLIPWISE_WARNINGS_AS_ERRORS=ON \
            -DCMAKE_{C,CXX}_FLAGS_RELEASE=-DNDEBUG -DENABLE_OPT=OFF >/dev/null
        in_root "$root" cmake --workflow --preset $preset
    done
    in_root "$root" bash tests/packaging/bundled.sh /clipwise /clipwise/build/test
}
