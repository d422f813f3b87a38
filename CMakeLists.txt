cmake_minimum_required(VERSION 3.25)
project(clipwise VERSION 0.2.0 DESCRIPTION "One picture on Vulkan and OpenGL, under any clip-space convention"
        LANGUAGES C CXX)

include(CMakeDependentOption)

option(CLIPWISE_DEVICE "Build clipwise::clipwise; off leaves only the header-only clipwise::convention" ON)
cmake_dependent_option(CLIPWISE_VULKAN "Build the Vulkan backend" ON "CLIPWISE_DEVICE;NOT EMSCRIPTEN" OFF)
cmake_dependent_option(CLIPWISE_OPENGL "Build the OpenGL and OpenGL ES backends" ON "CLIPWISE_DEVICE;NOT APPLE" OFF)
cmake_dependent_option(CLIPWISE_COMPILER "Build clipwise::compiler, run-time GLSL" ON CLIPWISE_DEVICE OFF)
cmake_dependent_option(CLIPWISE_SHADERC "Build the program that clipwise_add_shaders() runs" ON
                       "CLIPWISE_DEVICE;NOT EMSCRIPTEN" OFF)
set(embeds_shaders "CLIPWISE_DEVICE;CLIPWISE_SHADERC OR CLIPWISE_HOST_SHADERC")
cmake_dependent_option(CLIPWISE_GLFW "Build clipwise::glfw" ON CLIPWISE_DEVICE OFF)
cmake_dependent_option(CLIPWISE_IMGUI "Build clipwise::imgui" ON "${embeds_shaders}" OFF)
cmake_dependent_option(CLIPWISE_TOOLS "Build the clipwise command" ${PROJECT_IS_TOP_LEVEL}
                       "CLIPWISE_COMPILER;${embeds_shaders}" OFF)
cmake_dependent_option(CLIPWISE_SAMPLES "Build the samples" ${PROJECT_IS_TOP_LEVEL}
                       "CLIPWISE_GLFW;${embeds_shaders}" OFF)
cmake_dependent_option(CLIPWISE_BENCHMARKS "Build clipwise-bench" ${PROJECT_IS_TOP_LEVEL}
                       "CLIPWISE_VULKAN;CLIPWISE_OPENGL;${embeds_shaders}" OFF)
option(CLIPWISE_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(CLIPWISE_INSTALL "Add the rules of `cmake --install`" ${PROJECT_IS_TOP_LEVEL})
cmake_dependent_option(CLIPWISE_PACKAGING_TESTS "Also test installing Clipwise and using it from outside projects" OFF
                       "CLIPWISE_TESTS;CLIPWISE_INSTALL" OFF)
cmake_dependent_option(CLIPWISE_FUZZERS "Link the fuzzers with libFuzzer" OFF CLIPWISE_TESTS OFF)
option(CLIPWISE_DOWNLOAD "Download each dependency that neither the parent project nor the system has" ON)
option(CLIPWISE_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)

if(PROJECT_IS_TOP_LEVEL)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
    endif()
    set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
endif()

if(NOT PROJECT_IS_TOP_LEVEL AND NOT CLIPWISE_INSTALL AND NOT CLIPWISE_TOOLS AND NOT CLIPWISE_TESTS
   AND NOT CLIPWISE_SAMPLES AND NOT CLIPWISE_BENCHMARKS)
    # The parent project then builds only what it links.
    set_directory_properties(PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

set(clipwise_backend_names "")
if(CLIPWISE_VULKAN)
    list(APPEND clipwise_backend_names vulkan)
endif()
if(CLIPWISE_OPENGL AND NOT EMSCRIPTEN)
    list(APPEND clipwise_backend_names opengl)
endif()
if(CLIPWISE_OPENGL)
    list(APPEND clipwise_backend_names gles)
endif()

if(EMSCRIPTEN)
    # Emscripten catches no exceptions unless all code is compiled for it, the dependencies' too.
    set(clipwise_exception_flags -fwasm-exceptions -sSUPPORT_LONGJMP=wasm)
    add_compile_options(${clipwise_exception_flags})
endif()

include(cmake/ClipwiseTargets.cmake)
include(cmake/dependencies/Require.cmake)

clipwise_require(glm tl-expected)
add_library(clipwise_convention INTERFACE)
add_library(clipwise::convention ALIAS clipwise_convention)
target_compile_features(clipwise_convention INTERFACE cxx_std_20)
target_include_directories(clipwise_convention INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
target_link_libraries(clipwise_convention INTERFACE glm::glm tl::expected)

if(CLIPWISE_TESTS)
    enable_testing()
endif()
include(cmake/ClipwiseShaders.cmake)
clipwise_add_optional_folder(CLIPWISE_DEVICE src)
clipwise_add_optional_folder(CLIPWISE_TOOLS tools)
clipwise_add_optional_folder(CLIPWISE_SAMPLES samples)
clipwise_add_optional_folder(CLIPWISE_BENCHMARKS benchmarks)
if(EMSCRIPTEN AND CLIPWISE_TOOLS AND CLIPWISE_SAMPLES AND CLIPWISE_IMGUI)
    add_subdirectory(site)
endif()
clipwise_add_optional_folder(CLIPWISE_TESTS tests)
if(CLIPWISE_INSTALL)
    include(cmake/ClipwiseInstall.cmake)
endif()

if(PROJECT_IS_TOP_LEVEL AND CLIPWISE_TOOLS AND CLIPWISE_VULKAN)
    add_custom_target(demo COMMAND "${CMAKE_COMMAND}" -DCLIPWISE=$<TARGET_FILE:clipwise_cli> -DOPENGL=${CLIPWISE_OPENGL}
                                   -P scripts/demo.cmake
                      WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" COMMENT "Drawing the demo" USES_TERMINAL VERBATIM)
    add_dependencies(demo clipwise_cli)
endif()
if(PROJECT_IS_TOP_LEVEL)
    add_custom_target(reference COMMAND "${CMAKE_COMMAND}" -E make_directory build COMMAND doxygen docs/Doxyfile
                      WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" COMMENT "Writing build/reference/index.html")
endif()
