if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
    message(STATUS "The benchmarks need EGL and /proc, and are left out on ${CMAKE_SYSTEM_NAME}.")
    return()
endif()

clipwise_require(CLI11 nlohmann_json benchmark Vulkan-Headers volk)
clipwise_find_header(CLIPWISE_BENCH_EGL EGL/egl.h libegl-dev)
find_library(CLIPWISE_BENCH_EGL_LIBRARY EGL REQUIRED)

# The workloads and the three ways of running them, which the tests use too.
add_library(clipwise_bench_renderers STATIC
    scene.cpp renderers/renderer.cpp renderers/clipwise.cpp renderers/opengl_context.cpp renderers/raw_opengl.cpp
    renderers/vulkan_context.cpp renderers/raw_vulkan.cpp)
clipwise_strict(clipwise_bench_renderers)
target_include_directories(clipwise_bench_renderers PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_include_directories(clipwise_bench_renderers SYSTEM PRIVATE "${CLIPWISE_VULKAN_INCLUDE_DIR}"
                           "${CLIPWISE_VOLK_INCLUDE_DIR}" "${CLIPWISE_BENCH_EGL}")
target_link_libraries(clipwise_bench_renderers PUBLIC clipwise::clipwise
                                               PRIVATE "${CLIPWISE_BENCH_EGL_LIBRARY}" ${CMAKE_DL_LIBS})
# Hand-written Vulkan has its own copy of volk, apart from the library's.
set_source_files_properties(renderers/vulkan_context.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Exported, volk's pointers would stand in for the Vulkan loader's functions of the same names.
set_target_properties(clipwise_bench_renderers PROPERTIES CXX_VISIBILITY_PRESET hidden)
clipwise_add_shaders(clipwise_bench_renderers
    FILES shaders/place.vert shaders/plain.frag shaders/swapped.frag shaders/textured.frag)

add_executable(clipwise-bench main.cpp report.cpp measures/frames.cpp measures/processes.cpp)
clipwise_strict(clipwise-bench)
target_link_libraries(clipwise-bench PRIVATE clipwise_bench_renderers CLI11::CLI11 nlohmann_json::nlohmann_json)
# Nothing in these two is timed, and optimising their libraries is slow.
set_source_files_properties(main.cpp report.cpp PROPERTIES COMPILE_OPTIONS -O0)

add_executable(clipwise-bench-projection projection.cpp)
clipwise_strict(clipwise-bench-projection)
target_link_libraries(clipwise-bench-projection PRIVATE clipwise::convention benchmark::benchmark)
