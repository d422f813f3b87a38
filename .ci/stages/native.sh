# shellcheck shell=bash
# The stages that build for this system.

stage_build() {
    configure ci
    cmake --build --preset ci
}

stage_clang() {
    # GCC 12's std::stable_sort calls a function that its own library marks as deprecated, so those marks are dropped.
    configure dev -B build/clang -DCMAKE_C_COMPILER=clang-19 -DCMAKE_CXX_COMPILER=clang++-19 -DCMAKE_CXX_FLAGS=-U__DEPRECATED
    cmake --build build/clang -- -k 0
}

# sanitize PRESET: builds only the programs that the preset's tests run, and runs those tests.
sanitize() {
    local programs
    configure "$1"
    mapfile -t programs < <(ctest --preset "$1" --show-only --verbose 2>&1 |
        grep -E 'Test command:|Could not find executable' | grep -oP "/build/$1/\\Kbin/[\\w-]+" | sort -u)
    cmake --build --preset "$1" -- "${programs[@]}"
    # GCC 12's sanitizers can fail to start under the wider address randomisation of newer kernels.
    local fixed_addresses=(setarch --addr-no-randomize)
    "${fixed_addresses[@]}" true 2>/dev/null || fixed_addresses=()
    "${fixed_addresses[@]}" ctest --preset "$1" --parallel "$(nproc)"
}

stage_asan() {
    sanitize asan
}

stage_tsan() {
    sanitize tsan
}

# AMD's driver then reports a discrete GPU, which the tests must not take.
stage_test() {
    RADV_FORCE_FAMILY=navi21 scripts/test ci
}
