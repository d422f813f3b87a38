# shellcheck shell=bash
# What the scripts share. Sourcing it moves to the top of the source tree.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# Sources, toolchains and compiler output that outlast a checkout.
cache=${CLIPWISE_CACHE:-${XDG_CACHE_HOME:-~/.cache}/clipwise}
debian_mirror=${CLIPWISE_DEBIAN_MIRROR:-http://deb.debian.org/debian}

# install_packages USE...: installs those packages of scripts/packages.txt that are missing.
install_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "There is no apt-get here: install this system's equivalents of scripts/packages.txt yourself." >&2
        return
    fi
    local use package missing=()
    while read -r use package; do
        if [[ " $* " == *" $use "* && $(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
            missing+=("$package")
        fi
    done < <(grep '^[a-z]' scripts/packages.txt)
    if ((${#missing[@]} == 0)); then
        return
    fi

    local as_root=()
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo here. As root, run: apt-get update && apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    echo "Installing with apt-get: ${missing[*]}"
    # A source that has nothing to do with these packages may fail to update; the installation says if it mattered.
    "${as_root[@]}" apt-get update -qq || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends -o DPkg::Lock::Timeout=300 "${missing[@]}"
}

# from_conda_forge NAME PACKAGE...: prints a folder in which those packages are installed.
from_conda_forge() {
    local folder=$cache/$1
    if [[ ! -f $folder/packages || $(<"$folder/packages") != "${*:2}" ]]; then
        if ! command -v micromamba >/dev/null; then
            echo "There is no micromamba here to install ${*:2} from conda-forge." >&2
            return 1
        fi
        rm -rf "$folder"
        micromamba create --quiet --yes --prefix "$folder" --override-channels --channel conda-forge "${@:2}" >&2 || return
        echo "${*:2}" >"$folder/packages"
    fi
    echo "$folder"
}

# Puts Emscripten on the path, unless one is there. Debian's is too old for JSPI.
prepare_emscripten() {
    if ! command -v emcc >/dev/null; then
        # Last, since the folder also has a linker and a Python.
        PATH=$PATH:$(from_conda_forge emscripten emscripten=4.0.9)/bin
        # The Binaryen that comes with it is too old for its own options.
        EM_BINARYEN_ROOT=$(from_conda_forge binaryen binaryen=121)
        export EM_BINARYEN_ROOT
    fi
}

# configure PRESET [CMAKE OPTION...]: configures build/PRESET, and prints only warnings and errors.
configure() {
    cmake --preset "$@" >/dev/null
}

# Builds the programs that a build for another system runs here, and sets cross_options to what it is configured with.
prepare_cross_build() {
    local sources
    configure ci
    cmake --build --preset ci --target clipwise_cli clipwise-shaderc
    sources=$(scripts/debian-sources)
    cross_options=(-C "$sources" -DCLIPWISE_DOWNLOAD=OFF "-DCLIPWISE_HOST_SHADERC=$PWD/build/ci/bin/clipwise-shaderc")
}
