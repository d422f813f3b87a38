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
    if(NOT tag STREQUAL own)
        clipwise_need_software_drivers(conformance-${tag})
    endif()
endfunction()

add_suite_run(quick)
set_property(TEST conformance-quick APPEND PROPERTY LABELS quick)
add_suite_run(grid-1)
add_suite_run(grid-2)
if(NOT CLIPWISE_SOFTWARE_DRIVERS)
    add_suite_run(own)
endif()

if(CLIPWISE_OPENGL)
    include(../opengl/profiles.cmake)
    add_suite_run(plain-opengl ${CLIPWISE_PLAIN_OPENGL_ENVIRONMENT})
    add_suite_run(lower-opengl ${CLIPWISE_LOWER_OPENGL_ENVIRONMENT})
    add_suite_run(extended-lower MESA_GL_VERSION_OVERRIDE=4.1 MESA_GLSL_VERSION_OVERRIDE=410
                  MESA_GLES_VERSION_OVERRIDE=3.0)
endif()
if(gles IN_LIST CLIPWISE_TEST_BACKENDS)
    add_suite_run(plain-gles ${CLIPWISE_PLAIN_GLES_ENVIRONMENT})
    add_suite_run(lower-gles ${CLIPWISE_LOWER_GLES_ENVIRONMENT})
endif()

if(NOT CLIPWISE_VULKAN)
    return()
endif()
if(CLIPWISE_SWIFTSHADER_ICD)
    add_suite_run(swiftshader ${on_swiftshader})
    if(CLIPWISE_OPENGL)
        add_suite_run(rasterizers ${on_swiftshader})
    endif()
else()
    clipwise_leave_out("SwiftShader (on Debian, chromium-common)" conformance-swiftshader conformance-rasterizers)
endif()

if(NOT CLIPWISE_OPENGL)
    return()
endif()
include(../gltf/models.cmake)
if(CLIPWISE_TEST_MODELS)
    add_test(NAME conformance-command
             COMMAND "${CMAKE_COMMAND}" "-DCLIPWISE=${CMAKE_CROSSCOMPILING_EMULATOR};$<TARGET_FILE:clipwise_cli>"
                     "-DMODELS=${CLIPWISE_TEST_MODELS}" -DSYSTEM=${CMAKE_SYSTEM_NAME}
                     "-DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/scratch" -P "${CMAKE_CURRENT_SOURCE_DIR}/command.cmake")
    set_tests_properties(conformance-command PROPERTIES LABELS conformance TIMEOUT 900)
    clipwise_need_software_drivers(conformance-command)
else()
    clipwise_leave_out("${test_models}" conformance-command)
endif()
