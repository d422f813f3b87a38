# Runs `clipwise render` and `clipwise info` as a user would. CLIPWISE is the command that starts the program, SYSTEM
# what that was built for, and SCENE a model with cameras.
cmake_minimum_required(VERSION 3.25)
include("${CMAKE_CURRENT_LIST_DIR}/../support/script.cmake")

set(folder "${CMAKE_CURRENT_BINARY_DIR}/scratch")
file(REMOVE_RECURSE "${folder}")
file(MAKE_DIRECTORY "${folder}")

# expect(<status> <pattern> <arguments>...): the pattern must match standard output followed by standard error, and a
# failure must print nothing but its error. The list `launcher` goes before the program.
function(expect status pattern)
    execute_process(COMMAND ${launcher} ${CLIPWISE} ${ARGN} WORKING_DIRECTORY "${folder}" RESULT_VARIABLE actual
                    OUTPUT_VARIABLE output ERROR_VARIABLE errors ENCODING UTF-8 TIMEOUT 120)
    if(NOT actual STREQUAL status OR NOT "${output}${errors}" MATCHES "${pattern}"
       OR (NOT status EQUAL 0 AND (NOT errors MATCHES "^clipwise: " OR NOT output STREQUAL "")))
        message(SEND_ERROR "clipwise ${ARGN}: wanted status ${status} and \"${pattern}\", got ${actual}:\n${output}${errors}")
    endif()
endfunction()

# expect_pictures(<first> SAME|DIFFERENT <second>)
function(expect_pictures first relation second)
    file(SHA256 "${folder}/${first}" a)
    file(SHA256 "${folder}/${second}" b)
    if((relation STREQUAL "SAME" AND NOT a STREQUAL b) OR (relation STREQUAL "DIFFERENT" AND a STREQUAL b))
        message(SEND_ERROR "${first} and ${second} should be ${relation}")
    endif()
endfunction()

# expect_bytes(<file> <offset> <hexadecimal>)
function(expect_bytes name offset wanted)
    file(READ "${folder}/${name}" bytes OFFSET ${offset} HEX)
    if(NOT bytes MATCHES "^${wanted}")
        message(SEND_ERROR "${name} should have ${wanted} at byte ${offset}")
    endif()
endfunction()

function(write_model name members)
    file(WRITE "${folder}/${name}" "{\"asset\": {\"version\": \"2.0\"}, ${members}}")
endfunction()

# Usage
expect(0 "^clipwise ${VERSION}\n$" --version)
expect(0 "render.*info.*matrix.*explain" --help)
expect(0 "--background RRGGBB.*--clip-path" render --help)
expect(2 "name a command")
expect(2 "rendre" rendre)
expect(2 "--output is required" render "${SCENE}")
expect(2 "scene is required" render -o out.png)
foreach(case "--backend;metal" "--convention;rh-up" "--size;800" "--size;0x4" "--size;-4x4" "--size;4x4x4"
        "--size;16385x1" "--size;10000x10000" "--msaa;3" "--msaa;0" "--camera;-1" "--camera;1.5" "--adapter;first"
        "--background;fff" "--background;gg0000" "--clip-path;native")
    list(JOIN case ": .*" pattern)
    expect(2 "${pattern}" render "${SCENE}" -o out.png ${case})
endforeach()
expect(2 "--size times --msaa" render "${SCENE}" -o out.png --size 8192x8192 --msaa 4)

# Pictures
set(small render "${SCENE}" --size 96X64 ${validate})
expect(0 "^$" ${small} --convention direct3d -o first.png)
expect_bytes(first.png 12 "494844520000006000000040") # IHDR, 96 by 64
foreach(backend IN LISTS BACKENDS)
    string(TOLOWER ${backend} name)
    goes_without(absent ${name} --backend ${name})
    if(absent)
        continue()
    endif()
    expect(0 "^$" ${small} --backend ${backend} --convention RH-zo-YDOWN --adapter 0 -o "${name} é.PNG")
    expect_pictures(first.png SAME "${name} é.PNG")
    expect(0 "^${name}\n  adapter 0: .*native_clip +no\n.*max_texture_size +[1-9]"
           info --backend ${backend} --convention webgpu --clip-path Epilogue)
    expect(0 "(^|\n)${name}\n" INFO)
endforeach()
foreach(option "--camera;0" "--camera;1" "--msaa;4")
    expect(0 "^$" ${small} --convention direct3d -o other.png ${option})
    expect_pictures(first.png DIFFERENT other.png)
endforeach()

write_model(empty.gltf "\"scenes\": [{}]")
expect(0 "^clipwise: warning: empty.gltf: the scene has nothing to draw\n$"
       render empty.gltf -o plain.png --size 1x1 --background "#FF7c00")
expect(0 "" render empty.gltf -o default.png --size 1x1)
expect(0 "" render empty.gltf -o stated.png --size 1x1 --background 202530)
expect_pictures(default.png SAME stated.png)
expect_pictures(default.png DIFFERENT plain.png)

# Paths in any script
set(name "Größe 模型")
file(MAKE_DIRECTORY "${folder}/${name}")
file(COPY_FILE "${SCENE}" "${folder}/${name}/${name}.gltf")
set(same --size 96x64 --convention direct3d)
expect(0 "^$" render "${name}/${name}.gltf" --root "${name}" ${same} -o "${name}/图.png")
expect_pictures(first.png SAME "${name}/图.png")
expect(1 "^clipwise: ${name}.glb: cannot be read" render "${name}.glb" -o out.png)
expect(2 "would replace the scene" render "${name}/图.png" -o "${name}/../${name}/图.png")
if(SYSTEM STREQUAL Windows)
    string(REPLACE "/" "\\" native "${folder}/${name}")
    if(NOT CMAKE_HOST_WIN32)
        string(PREPEND native "Z:") # Wine's drive for the host's files.
    endif()
    expect(0 "^$" render "${native}\\${name}.gltf" --root "${native}" ${same} -o "${native}\\native.png")
    expect_pictures(first.png SAME "${name}/native.png")
    expect(2 "would replace the scene" render "${native}\\native.png" -o "${name}/NATIVE.PNG")
endif()

# Output is the same bytes on every system.
execute_process(COMMAND ${CLIPWISE} --version OUTPUT_FILE "${folder}/version.txt")
string(HEX "clipwise ${VERSION}" version)
expect_bytes(version.txt 0 "${version}0a$")

# Failures, none of which may touch the existing output
file(COPY_FILE "${folder}/first.png" "${folder}/kept.png")
write_model(draco.gltf "\"extensionsRequired\": [\"KHR_draco_mesh_compression\"]")
expect(1 "missing.glb: cannot be read: No such file" render missing.glb -o kept.png)
expect(1 "draco.gltf: .*KHR_draco_mesh_compression" render draco.gltf -o kept.png)
expect(1 "there is no camera 9" ${small} -o kept.png --camera 9)
expect(1 "adapter" ${small} -o kept.png --adapter 99)
expect(1 "64 samples" ${small} -o kept.png --msaa 64)
expect(1 "the root nowhere is not a folder" ${small} -o kept.png --root nowhere)
expect(1 "cannot write nowhere/out.png" render "${SCENE}" --size 8x8 -o nowhere/out.png)
expect(2 "would replace the scene" render kept.png -o ./kept.png)

if(SYSTEM STREQUAL Linux)
    # A write that fails half way, as on a full disk. The limit would also stop a newer lavapipe, whose memory is a file.
    list(GET BACKENDS -1 last_backend)
    set(launcher sh -c "trap '' XFSZ && ulimit -f 1 && MESA_SHADER_CACHE_DISABLE=true exec \"$0\" \"$@\"")
    expect(1 "cannot write kept.png: File too large" render "${SCENE}" --size 96x64 -o kept.png --backend ${last_backend})

    # All that follows is refused within 100 MB.
    set(launcher sh -c "ulimit -v 100000 && exec \"$0\" \"$@\"")
endif()

# Small files that ask for gigabytes
set(points "{\"attributes\": {\"POSITION\": 0}, \"mode\": 0}")
write_model(vast.gltf "\"nodes\": [{\"mesh\": 0}], \"meshes\": [{\"primitives\": [${points}, ${points}]}],
            \"accessors\": [{\"componentType\": 5126, \"type\": \"VEC3\", \"count\": 4e7}]")
expect(1 "too many vertices: at least 80000000, and the limit is 50000000" render vast.gltf -o kept.png)
string(REPEAT "0," 20000000 zeros)
write_model(long.gltf "\"extras\": [${zeros}0]")
expect(1 "too many JSON values" render long.gltf -o kept.png)

if(SYSTEM STREQUAL Linux)
    execute_process(COMMAND truncate -s 2G "${folder}/large.glb")
    expect(1 "too many bytes" render large.glb -o kept.png)

    # Opening a pipe that nobody writes to would never return.
    execute_process(COMMAND mkfifo "${folder}/pipe.bin")
    write_model(piped.gltf "\"nodes\": [{\"mesh\": 0}], \"meshes\": [{\"primitives\": [${points}]}],
                \"accessors\": [{\"componentType\": 5126, \"type\": \"VEC3\", \"count\": 1, \"bufferView\": 0}],
                \"bufferViews\": [{\"buffer\": 0, \"byteLength\": 12}],
                \"buffers\": [{\"uri\": \"pipe.bin\", \"byteLength\": 12}]")
    expect(1 "is not a regular file" render piped.gltf -o kept.png)
endif()

expect_pictures(first.png SAME kept.png)
file(GLOB drafts "${folder}/.clipwise-*" "${folder}/out.png")
if(drafts)
    message(SEND_ERROR "failed runs left ${drafts} behind")
endif()
file(REMOVE_RECURSE "${folder}")
