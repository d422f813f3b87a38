# shellcheck shell=bash
# What the packaging tests share. Each is run as: bash <test>.sh SOURCE_DIR BUILD_DIR, in a scratch folder of its own.
set -euo pipefail
source_dir=$1
build_dir=$2
app_dir=$source_dir/tests/packaging/app
# Where install.sh leaves the main build.
prefix=$build_dir/tests/packaging/prefix

scratch=$build_dir/tests/packaging/$(basename "$0" .sh)
rm -rf "$scratch"
mkdir -p "$scratch"
cd "$scratch"
export CMAKE_GENERATOR=Ninja

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# prints TEXT COMMAND...: the command succeeds, and prints exactly this.
prints() {
    local output
    output=$("${@:2}") || fail "${*:2} failed: $output"
    [[ $output == "$1" ]] || fail "${*:2} printed \"$output\", not \"$1\""
}

# refuses TEXT COMMAND...: the command fails, and says this, however it wraps its lines.
refuses() {
    local output
    output=$("${@:2}" 2>&1) && fail "${*:2} succeeded"
    [[ $(tr -s ' \n' ' ' <<<"$output") == *"$1"* ]] || fail "${*:2} did not say \"$1\": $output"
}

# lacks PATTERN COMMAND...: the command succeeds and prints something, but no line that matches.
lacks() {
    local output
    output=$("${@:2}") || fail "${*:2} failed"
    [[ -n $output ]] || fail "${*:2} printed nothing"
    if grep -iE -m 5 "$1" <<<"$output"; then
        fail "${*:2} printed the lines above"
    fi
}

# commit FOLDER: commits all of it, in a new repository if it is none.
commit() {
    git -C "$1" init --quiet --initial-branch=main 2>/dev/null
    git -C "$1" add .
    git -C "$1" -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit --quiet -m Snapshot
}

# drawn TOP/BOTTOM [BACKEND...]: what app/drawing.cpp prints, by default with all the backends.
drawn() {
    local backend backends=("${@:2}")
    (($# > 1)) || backends=(vulkan opengl gles)
    for backend in "${backends[@]}"; do
        printf '%s=%s ' "$backend" "$1"
    done
}
red_over_blue=ff0000/0000ff
green=00ff00/00ff00
