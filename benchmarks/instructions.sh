#!/bin/bash
# Counts the instructions that Clipwise itself runs for each draw of one steady frame, under callgrind.
# Usage: benchmarks/instructions.sh PATH/TO/clipwise-bench [BACKEND [WORKLOAD]]
#
# "library" is Clipwise's code together with what it calls in the C and C++ runtimes, such as memcpy. "caller" is the
# benchmark's loop. The driver is left out.
# CALLGRIND_KEEP names a folder in which to leave the profiles, for callgrind_annotate.
set -euo pipefail

bench=${1:?usage: instructions.sh PATH/TO/clipwise-bench [BACKEND [WORKLOAD]]}
backends=${2:-opengl vulkan}
workloads=${3:-same-mesh switching many-meshes unmergeable}
draws=10000

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# A line of numbers is the cost of the function itself, unless it follows "calls=": then it is that whole call's.
summarise() {
    awk -v draws="$draws" -v backend="$2" -v workload="$3" '
        /^ob=/ { ours = /\/(clipwise-bench|libclipwise[^\/]*)$/ }
        /^fn=/ { in_caller = /bench::/ }
        /^cob=/ { to_runtime = /\/(libc|libm|libstdc\+\+|libc\+\+|libgcc_s)\.so/ }
        /^calls=/ { is_call = 1 }
        /^[0-9]/ {
            if (ours && (!is_call || to_runtime)) { cost[in_caller] += $2 }
            if (is_call) { is_call = to_runtime = 0 }
        }
        END {
            if (cost[0] == 0) {
                print "nothing was counted: build clipwise-bench with valgrind installed" > "/dev/stderr"
                exit 1
            }
            printf "%-8s %-12s %8.1f %8.1f %8.1f\n", backend, workload, (cost[0] + cost[1]) / draws, cost[0] / draws,
                   cost[1] / draws
        }' "$1"
}

printf '%-8s %-12s %8s %8s %8s\n' backend workload total library caller
for backend in $backends; do
    for workload in $workloads; do
        profile=${CALLGRIND_KEEP:-$scratch}/$backend-$workload.callgrind
        valgrind --quiet --tool=callgrind --instr-atstart=no --compress-strings=no --compress-pos=no \
            --callgrind-out-file="$profile" \
            "$bench" run --backend "$backend" --workload "$workload" --draws "$draws" >/dev/null
        summarise "$profile" "$backend" "$workload"
    done
done
