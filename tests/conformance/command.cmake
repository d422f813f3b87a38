# Runs `clipwise conform` as a user does. Needs CLIPWISE, SYSTEM, SCRATCH and MODELS, the folder of assimp's glTF2 models.
cmake_minimum_required(VERSION 3.25)
include("${CMAKE_CURRENT_LIST_DIR}/../support/script.cmake")

file(REMOVE_RECURSE "${SCRATCH}")
file(MAKE_DIRECTORY "${SCRATCH}")

# conform(<exit status> <what its output must match> <arguments>...)
function(conform status pattern)
    execute_process(COMMAND ${CLIPWISE} conform ${ARGN} WORKING_DIRECTORY "${SCRATCH}"
                    RESULT_VARIABLE result OUTPUT_VARIABLE output ERROR_VARIABLE output ENCODING UTF-8)
    if(NOT result STREQUAL status OR NOT output MATCHES "${pattern}")
        message(SEND_ERROR "conform ${ARGN} should give ${status} and \"${pattern}\", but gave ${result}:\n${output}")
    endif()
endfunction()

conform(0 "\nshadow_mapping +Shadows" --list)
conform(2 "unknown scene \"nothing\"" --scene nothing)
conform(2 "--backend" --backend glide)
conform(2 "--msaa requires" --msaa 4)
conform(2 "--jobs" --jobs 0)
conform(1 "missing.glb" missing.glb)
conform(1 "did not start" --scene scissor --convention opengl --adapter 999)
conform(1 "cannot make the folder" --scene scissor --report "${CMAKE_CURRENT_LIST_FILE}/report")

# Names are read in any case, and one that is given twice runs once.
conform(0 "100%.*same_bytes: .*\n8 passed, 0 unsupported, 0 failed"
        --scene Row-Order --scene SRGB --scene srgb --backend Vulkan --backend opengl --adapter vulkan=0
        --convention Direct3D --convention lh-zo-yup --convention webgpu --clip-path automatic --report new/report)
file(READ "${SCRATCH}/new/report/results.json" json)
set(fields scene backend convention passed differing_pixels standard)
set(values srgb opengl rh-zo-yup ON 0 same_bytes)
foreach(field right IN ZIP_LISTS fields values)
    string(JSON seen GET "${json}" results 7 ${field})
    if(NOT seen STREQUAL right)
        message(SEND_ERROR "The last result has ${seen} for ${field}, not ${right}")
    endif()
endforeach()

set(box "${MODELS}/BoxTextured-glTF-Binary/BoxTextured.glb")
set(engine "${MODELS}/2CylinderEngine-glTF-Binary/2CylinderEngine.glb")
set(tag "<i>")
set(tag_as_text "&#60;i&#62;")
if(SYSTEM STREQUAL Windows) # Its names cannot hold these brackets.
    set(tag "")
    set(tag_as_text "")
endif()
file(COPY_FILE "${box}" "${SCRATCH}/${tag}box & 模型.glb")
conform(0 "\n1 passed.*Report: Größe 模型.index.html" "${tag}box & 模型.glb" --size 40x30 --backend vulkan
        --convention vulkan --clip-path epilogue --report "Größe 模型")
file(READ "${SCRATCH}/Größe 模型/index.html" page)
if(NOT page MATCHES "${tag_as_text}box &#38; 模型.glb.*40x30" OR page MATCHES "<i>box")
    message(SEND_ERROR "index.html does not have the file's name as text, and the size")
endif()
conform(1 "camera" "${box}" --camera 5 --backend vulkan --convention vulkan)
foreach(samples 1 4)
    conform(0 "same_bytes: 56 comparisons, all the same.*depth_ties: .*\n64 passed, 0 unsupported, 0 failed"
            "${box}" "${engine}" --size 400x300 --msaa ${samples} ${validate}
            --backend vulkan --backend opengl --clip-path automatic)
endforeach()
