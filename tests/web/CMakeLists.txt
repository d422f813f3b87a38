# The tests that run in a browser. A build for the desktop only has the program that judges their screenshots.
if(NOT EMSCRIPTEN)
    if(TARGET clipwise_conformance AND NOT CMAKE_CROSSCOMPILING)
        add_executable(compare-pictures compare_pictures.cpp)
        clipwise_strict(compare-pictures)
        target_link_libraries(compare-pictures PRIVATE clipwise_conformance clipwise_image)
    endif()
    return()
endif()
if(NOT TARGET site)
    return()
endif()
if(NOT EXISTS "${CLIPWISE_HOST_PROGRAMS}")
    message(FATAL_ERROR "The browser's tests need CLIPWISE_HOST_PROGRAMS, the bin folder of a build for this machine. "
                        "`scripts/test web` sets it up.")
endif()

add_executable(test-webgl webgl_test.cpp)
clipwise_strict(test-webgl)
clipwise_add_shaders(test-webgl FILES outside/paint.vert outside/paint.frag)
target_link_libraries(test-webgl PRIVATE clipwise_test_main clipwise::glfw)
# Optimising at the link takes longer than these tests do.
target_compile_options(test-webgl PRIVATE -O0)
target_link_options(test-webgl PRIVATE -O1)

# outside_test.py builds it too, as a project of its own; here it gets the warnings and clang-tidy.
add_library(web_outside OBJECT outside/main.cpp)
clipwise_strict(web_outside)
clipwise_add_shaders(web_outside FILES outside/paint.vert outside/paint.frag)
target_link_libraries(web_outside PRIVATE clipwise::glfw)

# Debian's packages are for its own Python.
find_program(CLIPWISE_SELENIUM_PYTHON python3 HINTS /usr/bin REQUIRED)
set(environment PYTHONDONTWRITEBYTECODE=1 "WEB_BUILD=${PROJECT_BINARY_DIR}" "HOST_PROGRAMS=${CLIPWISE_HOST_PROGRAMS}"
                "CMAKE=${CMAKE_COMMAND}" "TOOLCHAIN=${EMSCRIPTEN_ROOT_PATH}/cmake/Modules/Platform/Emscripten.cmake")
foreach(name conform gallery library outside samples)
    add_test(NAME web-${name} COMMAND "${CLIPWISE_SELENIUM_PYTHON}" -m unittest --verbose ${name}_test
             WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
    set_tests_properties(web-${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 1800)
endforeach()
