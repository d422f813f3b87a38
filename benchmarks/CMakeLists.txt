if(NOT LINUX AND NOT WIN32)
    message(STATUS "The benchmarks need EGL or WGL, and are left out on ${CMAKE_SYSTEM_NAME}.")
    return()
endif()

clipwise_require(CLI11 nlohmann_json benchmark Vulkan-Headers volk)
if(WIN32)
    set(context renderers/opengl_context_wgl.cpp)
    set(context_libraries opengl32 gdi32 user32)
else()
    set(context renderers/opengl_context_egl.cpp)
    set(context_libraries ${CMAKE_DL_LIBS})
endif()

# The workloads and the three ways of running them, which the tests use too.
add_library(clipwise_bench_renderers STATIC
    scene.cpp renderers/renderer.cpp renderers/clipwise.cpp ${context} renderers/opengl_context.cpp
    renderers/raw_opengl.cpp renderers/vulkan_context.cpp renderers/vulkan_pipeline.cpp renderers/raw_vulkan.cpp
    renderers/crowd.cpp level/level.cpp level/shapes.cpp level/probes.cpp level/clipwise.cpp
    level/raw_opengl.cpp level/raw_vulkan.cpp)
clipwise_strict(clipwise_bench_renderers)
target_include_directories(clipwise_bench_renderers PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_include_directories(clipwise_bench_renderers SYSTEM PRIVATE "${CLIPWISE_VULKAN_INCLUDE_DIR}"
                           "${CLIPWISE_VOLK_INCLUDE_DIR}" $<TARGET_PROPERTY:clipwise_glad,INTERFACE_INCLUDE_DIRECTORIES>)
add_dependencies(clipwise_bench_renderers clipwise_glad)
target_link_libraries(clipwise_bench_renderers PUBLIC clipwise::clipwise PRIVATE ${context_libraries})
# Hand-written Vulkan has its own copy of volk, apart from the library's, and the context has the system's headers.
set_source_files_properties(renderers/vulkan_context.cpp ${context} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Exported, volk's pointers would stand in for the Vulkan loader's functions of the same names.
set_target_properties(clipwise_bench_renderers PROPERTIES CXX_VISIBILITY_PRESET hidden)
set(level_shaders level/shadow.vert level/lit.vert level/lit.frag level/post.vert level/post.frag)
clipwise_add_shaders(clipwise_bench_renderers
    FILES shaders/place.vert shaders/plain.frag shaders/swapped.frag shaders/textured.frag
          shaders/by_block.vert shaders/by_constants.vert ${level_shaders})
foreach(shader ${level_shaders})
    string(REGEX REPLACE "level/(.*)\\." "\\1_" variable ${shader})
    file(READ ${shader} ${variable})
endforeach()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${level_shaders})
configure_file(level/sources.hpp.in generated/level_sources.hpp @ONLY)
target_include_directories(clipwise_bench_renderers PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")

add_executable(clipwise-bench main.cpp report.cpp measures/frames.cpp measures/pipelines.cpp measures/processes.cpp)
clipwise_strict(clipwise-bench)
clipwise_add_shaders(clipwise-bench FILES ../tools/gltf/shaders/model.vert ../tools/gltf/shaders/model.frag)
target_link_libraries(clipwise-bench PRIVATE clipwise_bench_renderers clipwise_process CLI11::CLI11
                                             nlohmann_json::nlohmann_json)
if(NOT MSVC)
    # Nothing in these two is timed, and optimising their libraries is slow.
    set_source_files_properties(main.cpp report.cpp PROPERTIES COMPILE_OPTIONS -O0)
endif()

add_executable(clipwise-bench-projection projection.cpp)
clipwise_strict(clipwise-bench-projection)
target_link_libraries(clipwise-bench-projection PRIVATE clipwise::convention benchmark::benchmark)

add_executable(clipwise-bench-arithmetic arithmetic.cpp)
clipwise_strict(clipwise-bench-arithmetic)
target_link_libraries(clipwise-bench-arithmetic PRIVATE clipwise::clipwise)
set(costed_shaders
    benchmarks/level/lit.vert benchmarks/level/lit.frag benchmarks/level/post.vert benchmarks/level/post.frag
    samples/common/solid.vert samples/common/solid.frag samples/cube/cube.vert samples/cube/cube.frag
    samples/particles/orbit.comp samples/particles/particle.vert samples/particles/particle.frag
    samples/projections/morph.vert samples/shadows/shadowed.frag src/integrations/imgui/imgui.vert
    src/integrations/imgui/imgui.frag tools/gltf/shaders/model.vert tools/gltf/shaders/model.frag)
list(TRANSFORM costed_shaders PREPEND "${PROJECT_SOURCE_DIR}/")
clipwise_add_shaders(clipwise-bench-arithmetic NAMESPACE costed
    INCLUDE_DIRECTORIES "${PROJECT_SOURCE_DIR}/samples/common" FILES ${costed_shaders})
