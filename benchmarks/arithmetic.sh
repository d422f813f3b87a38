#!/bin/bash
# Compares pinned with native arithmetic on AMD's shader compiler for RDNA 2, which Mesa's RADV runs without hardware.
# Usage: benchmarks/arithmetic.sh PATH/TO/clipwise-bench-arithmetic [RADV'S MANIFEST]
#
# Both figures are the compiler's own, summed over a pipeline's stages. "cycles" is its estimate of the inverse
# throughput: how long a wave keeps the busiest unit occupied.
set -euo pipefail

bench=${1:?usage: arithmetic.sh PATH/TO/clipwise-bench-arithmetic [MANIFEST]}
manifests=(/usr/share/vulkan/icd.d/radeon_icd*.json)
manifest=${2:-${manifests[0]}}

for mode in pinned native; do
    echo "mode $mode"
    VK_DRIVER_FILES=$manifest VK_ICD_FILENAMES=$manifest RADV_FORCE_FAMILY=navi21 RADV_DEBUG=shaderstats,nocache \
        "$bench" "$mode" 2>&1
done | awk '
    function count(what) { cost[mode, name, what] += $NF; cost[mode, "all", what] += $NF }
    function cells(name, what) {
        pinned = cost["pinned", name, what]; native = cost["native", name, what]
        return sprintf("%7d %7d %6.3f", pinned, native, pinned / native)
    }
    /^mode / { mode = $2; name = "" }
    /^pipeline / { name = $2; if (mode == "pinned") { names[++pipelines] = name } }
    /^error: / { print > "/dev/stderr" }
    /^Instructions: / && name != "" { count("instructions") }
    /^Inverse Throughput: / && name != "" { count("cycles") }
    END {
        if (cost["native", "all", "cycles"] == 0) {
            print "nothing was counted: this needs RADV, which Debian has in mesa-vulkan-drivers" > "/dev/stderr"
            exit 1
        }
        names[++pipelines] = "all"
        printf "%-12s %22s %22s\n", "", "instructions", "cycles"
        printf "%-12s %7s %7s %6s %7s %7s %6s\n", "pipeline", "pinned", "native", "ratio", "pinned", "native", "ratio"
        for (i = 1; i <= pipelines; ++i) {
            printf "%-12s %s %s\n", names[i], cells(names[i], "instructions"), cells(names[i], "cycles")
        }
    }'
