#!/bin/bash
# Runs a command on a headless Weston of its own, whose one output is black and has scale 2.
set -euo pipefail
XDG_RUNTIME_DIR=$(mktemp -d)
export XDG_RUNTIME_DIR XDG_PICTURES_DIR=$XDG_RUNTIME_DIR WAYLAND_DISPLAY=clipwise
unset DISPLAY
cat >"$XDG_RUNTIME_DIR/weston.ini" <<END
[shell]
background-color=0xff000000
panel-position=none
startup-animation=none
close-animation=none
END
# --debug lets any client take screenshots. In those of the pixman renderer, a window's unused byte becomes alpha.
weston --backend=headless-backend.so --use-gl --width=200 --height=150 --scale=2 --idle-time=0 --debug \
    --socket=$WAYLAND_DISPLAY --config="$XDG_RUNTIME_DIR/weston.ini" >"$XDG_RUNTIME_DIR/log" 2>&1 &
weston=$!
trap 'kill $weston; wait $weston || true; rm -rf "$XDG_RUNTIME_DIR"' EXIT
until [[ -S $XDG_RUNTIME_DIR/$WAYLAND_DISPLAY ]]; do
    kill -0 $weston || { cat "$XDG_RUNTIME_DIR/log"; exit 1; }
    sleep 0.05
done
cd "$XDG_RUNTIME_DIR"
"$@"
