# The samples, the tutorial and the command of each release, conformance scenes included, come out of git history. They
# must build against today's installation, and draw what they drew.
source "$(dirname "$0")/common.sh"

declare -A releases=([0.1.0]=1e5fa0c6b42a541c26956bcd1534f6569612d3ed)

for version in "${!releases[@]}"; do
    mkdir "$version"
    git -C "$source_dir" archive "${releases[$version]}" assets cmake docs/tutorial samples src/files tools |
        tar -x -C "$version" || fail "release $version is not in this repository's history; a shallow clone lacks it"
    cp "$source_dir/tests/packaging/released/CMakeLists.txt" "$version"
    cmake -S "$version" -B "$version/build" -DRELEASE="$version" -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_UNITY_BUILD=ON \
        -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
    cmake --build "$version/build"

    programs=$version/build/bin
    # Two scenes only compile. One takes every format that there is to hold red first, which BGRA does not. The other
    # counts the merged draws of a first list, which no longer waits for their form.
    mapfile -t scenes < <(basename -s .cpp "$version"/tools/conformance/scenes/*.cpp | grep -vxE 'color_formats|merged_draws')
    "$programs/clipwise" conform --backend vulkan --backend opengl --convention direct3d --clip-path automatic \
        "${scenes[@]/#/--scene=}"
    for backend in vulkan opengl; do
        "$programs/shadows-$backend" --size 96x64 -o $backend.png
    done
    cmp vulkan.png opengl.png
    (($(stat -c %s vulkan.png) > 500)) || fail "the picture is too plain to be the sample's"
done
