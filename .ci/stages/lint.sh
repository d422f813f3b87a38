# shellcheck shell=bash
# The stages that read the source.

first_party() {
    find benchmarks docs include samples site src tests tools -type f -name "$1"
}

stage_format() {
    { first_party '*.cpp' && first_party '*.hpp' && find .ci -name '*.cpp'; } | xargs clang-format-19 --dry-run --Werror
}

stage_python() {
    git ls-files -z '*.py' | xargs -0 flake8 --max-line-length 120
    git ls-files -z '*.py' | xargs -0 mypy --strict --cache-dir build/mypy
}

stage_workflow() {
    local folder
    folder=$(from_conda_forge actionlint actionlint=1.7)
    "$folder/bin/actionlint" .github/workflows/*.yml
}

stage_reference() {
    mkdir -p build
    doxygen docs/Doxyfile
}

# compiled_in BUILD: prints "SOURCE OBJECT" for each C++ file that the build has compiled, alone or in a unity file.
compiled_in() {
    ninja -C "$1" -t deps | awk '/^[^ ]/ { object = $1; sub(/:$/, "", object) } /^ .*\.cpp$/ { print $1, object }' |
        sed -E "s|^$PWD/||; s|^\.\./\.\./||"
}

# tidy_for_other_system FILE CLANG_TIDY...: checks a file that only the build for Windows, macOS or the browser compiles.
tidy_for_other_system() {
    local build object flags target
    for build in build/windows build/macos build/web; do
        object=$(compiled_in $build | awk -v file="$1" '$1 == file && !found++ { print $2 }')
        [[ -z $object ]] || break
    done
    if [[ -z $object ]]; then
        echo "No target compiles $1, so clang-tidy cannot check it." >&2
        return 1
    fi
    if [[ $build == build/windows ]]; then
        target="--target=x86_64-w64-mingw32 -nostdinc++ $(x86_64-w64-mingw32-g++-posix -E -v -x c++ /dev/null 2>&1 |
            sed -n 's|^ \(/[^ ]*/c++[^ ]*\)$|-isystem \1|p')"
    elif [[ $build == build/web ]]; then
        # Without atomics, clang-tidy takes constexpr variable templates for ones that are set at run time.
        target="--target=wasm32-unknown-emscripten -matomics -mbulk-memory -fwasm-exceptions -D__EMSCRIPTEN__ $(
            printf -- "-isystem $(em-config CACHE)/sysroot/include/%s " c++/v1 compat .)"
    else
        target="--target=arm64-apple-macos13.3 -nostdinc $($build/zig/clang++ -### -c "$1" 2>&1 |
            grep -oP '"-(D|isystem)" "[^"]+"' | tr -d '"')"
    fi
    flags=$(ninja -C $build -t commands -s "$object" | grep -oP ' \K(-[DI]|-isystem )\S+')
    (cd $build && xargs "${@:2}" "../../$1" -- -std=c++20 -Wno-deprecated-declarations <<<"$target $flags")
}

# Comes after the builds, which generate headers. It reads the unity files, so each header is parsed once a target.
stage_tidy() {
    local units file status=0
    prepare_emscripten
    mapfile -t units < <(sed -nE 's/^ *"file": "(.*\.(cpp|cxx))",?$/\1/p' build/ci/compile_commands.json |
        grep -v /generated/ | sort -u)

    local plugin=$PWD/build/ci/skip_system_headers.so
    local flags=(-std=c++20 -fno-rtti -Wall -Wextra -Werror -isystem "$(llvm-config-19 --includedir)")
    local tidy=(clang-tidy-19 --quiet --load "$plugin")
    c++ "${flags[@]}" -shared -fPIC .ci/skip_system_headers.cpp -o "$plugin"
    "${tidy[@]}" .ci/skip_system_headers.cpp -- "${flags[@]}"
    echo 'int* pointer = 0;' >build/ci/faulty.cpp
    if [[ $("${tidy[@]}" build/ci/faulty.cpp -- 2>&1) != *modernize-use-nullptr* ]]; then
        echo "With its plug-in, clang-tidy misses a fault that it should find." >&2
        return 1
    fi

    # Clang finds a deprecated call inside GCC 12's std::stable_sort. The build has checked our own calls.
    printf '%s\0' "${units[@]}" | xargs -0 -n 1 -P "$(nproc)" "${tidy[@]}" -p build/ci \
        --extra-arg=-Wno-unknown-warning-option --extra-arg=-Wno-deprecated-declarations \
        --extra-arg=-fno-caret-diagnostics || status=1
    for file in $(comm -23 <(first_party '*.cpp' | sort) <(compiled_in build/ci | cut -d' ' -f1 | sort)); do
        tidy_for_other_system "$file" "${tidy[@]}" || status=1
    done
    return $status
}
