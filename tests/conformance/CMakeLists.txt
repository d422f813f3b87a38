if(NOT TARGET clipwise_conformance OR NOT (CLIPWISE_VULKAN OR CLIPWISE_OPENGL))
    return()
endif()
clipwise_require(nlohmann_json)

# By itself the program tests the comparisons, the runner and the reports.
clipwise_add_test(conformance SOURCES compare_test.cpp driver_faults_test.cpp rasterizers_test.cpp runner_test.cpp suite_test.cpp
                  LIBRARIES clipwise_conformance nlohmann_json::nlohmann_json LABELS conformance sanitize)

# add_suite_run(<tag> [<environment>...])
function(add_suite_run tag)
    add_test(NAME conformance-${tag} COMMAND test-conformance "[${tag}]")
    set_tests_properties(conformance-${tag} PROPERTIES LABELS conformance TIMEOUT 900 ENVIRONMENT "${ARGN}")
endfunction()

add_suite_run(quick)
set_property(TEST conformance-quick APPEND PROPERTY LABELS quick)
add_suite_run(grid-1)
add_suite_run(grid-2)

if(CLIPWISE_OPENGL)
    include(../opengl/profiles.cmake)
    add_suite_run(plain-opengl ${CLIPWISE_PLAIN_OPENGL_ENVIRONMENT})
endif()
if(gles IN_LIST CLIPWISE_TEST_BACKENDS)
    add_suite_run(plain-gles ${CLIPWISE_PLAIN_GLES_ENVIRONMENT})
endif()

# Where this file is missing, these tests fail. On Debian it is in chromium-common.
set(CLIPWISE_SWIFTSHADER_ICD /usr/lib/chromium/vk_swiftshader_icd.json CACHE FILEPATH "SwiftShader's driver manifest")
clipwise_only_vulkan_driver(swiftshader "${CLIPWISE_SWIFTSHADER_ICD}")
if(CLIPWISE_VULKAN)
    add_suite_run(swiftshader ${swiftshader})
endif()

if(CLIPWISE_VULKAN AND CLIPWISE_OPENGL)
    add_suite_run(rasterizers ${swiftshader})

    clipwise_find_header(CLIPWISE_TEST_MODELS BoxTextured-glTF-Binary/BoxTextured.glb assimp-testmodels
                         PATH_SUFFIXES share/assimp/models/glTF2 PATHS ${CMAKE_SYSTEM_PREFIX_PATH})
    add_test(NAME conformance-command
             COMMAND "${CMAKE_COMMAND}" "-DCLIPWISE=${CMAKE_CROSSCOMPILING_EMULATOR};$<TARGET_FILE:clipwise_cli>"
                     "-DMODELS=${CLIPWISE_TEST_MODELS}" -DSYSTEM=${CMAKE_SYSTEM_NAME}
                     "-DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/scratch" -P "${CMAKE_CURRENT_SOURCE_DIR}/command.cmake")
    set_tests_properties(conformance-command PROPERTIES LABELS conformance TIMEOUT 900)
endif()
