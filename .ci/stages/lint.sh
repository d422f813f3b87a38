# shellcheck shell=bash
# The stages that read the source.

first_party() {
    find benchmarks docs include samples src tests tools -type f -name "$1"
}

stage_format() {
    { first_party '*.cpp' && first_party '*.hpp' && find .ci -name '*.cpp'; } | xargs clang-format-19 --dry-run --Werror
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

# Comes after the build, which generates headers. It reads the unity files, so each header is parsed once a target.
stage_tidy() {
    local units unchecked
    mapfile -t units < <(sed -nE 's/^ *"file": "(.*\.(cpp|cxx))",?$/\1/p' build/ci/compile_commands.json |
        grep -v /generated/ | sort -u)
    unchecked=$(comm -23 <(first_party '*.cpp' | sort) <(cd build/ci && ninja -t deps |
        sed -nE 's/^ +(.*\.cpp)$/\1/p' | xargs -d '\n' realpath -m --relative-to=../.. | sort))
    if [[ -n $unchecked ]]; then
        printf 'No target compiles these files, so clang-tidy cannot check them:\n%s\n' "$unchecked" >&2
        return 1
    fi

    local plugin=build/ci/skip_system_headers.so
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
        --extra-arg=-fno-caret-diagnostics
}
