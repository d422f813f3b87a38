# The command line's default backend is all that differs between NAME-vulkan, NAME-opengl and NAME-gles.
foreach(backend IN LISTS clipwise_backend_names)
    add_library(sample_launcher_${backend} OBJECT common/launcher.cpp)
    clipwise_strict(sample_launcher_${backend})
    target_compile_definitions(sample_launcher_${backend} PRIVATE "SAMPLE_BACKEND=\"${backend}\"")
endforeach()

add_custom_target(samples)

# add_sample(<folder> [SOURCES ...] [SHADERS ...] [LIBRARIES ...])
# Compiles <folder>/main.cpp once, and links it as one program for each backend.
function(add_sample name)
    cmake_parse_arguments(PARSE_ARGV 1 sample "" "" "SOURCES;SHADERS;LIBRARIES")
    list(TRANSFORM sample_SOURCES PREPEND ${name}/)
    list(TRANSFORM sample_SHADERS PREPEND ${name}/)
    add_library(sample_${name} OBJECT ${name}/main.cpp ${sample_SOURCES})
    clipwise_strict(sample_${name})
    target_compile_definitions(sample_${name} PRIVATE main=sample_main)
    target_link_libraries(sample_${name} PUBLIC clipwise::glfw ${sample_LIBRARIES})
    if(sample_SHADERS)
        clipwise_add_shaders(sample_${name} INCLUDE_DIRECTORIES common FILES ${sample_SHADERS})
    endif()
    foreach(backend IN LISTS clipwise_backend_names)
        add_executable(${name}-${backend})
        target_link_libraries(${name}-${backend} PRIVATE sample_${name} sample_launcher_${backend})
        add_dependencies(samples ${name}-${backend})
    endforeach()
endfunction()

add_library(sample_solids STATIC common/solids.cpp)
clipwise_strict(sample_solids)
target_include_directories(sample_solids PUBLIC common)
target_link_libraries(sample_solids PUBLIC clipwise::clipwise)
clipwise_add_shaders(sample_solids FILES common/solid.vert common/solid.frag)

add_sample(triangle SHADERS triangle.vert triangle.frag)
add_sample(cube SHADERS cube.vert cube.frag)
add_sample(projections SHADERS morph.vert LIBRARIES sample_solids)
add_sample(reversed-z LIBRARIES sample_solids)
add_sample(shadows SHADERS shadowed.frag LIBRARIES sample_solids)
add_sample(render-to-texture SHADERS screen.frag LIBRARIES sample_solids)
add_sample(callback-loop SHADERS ../triangle/triangle.vert ../triangle/triangle.frag)

# A cross-compilation takes its shaders from the host's compiler.
if(CLIPWISE_GLSLANG_HAS_HLSL OR EMSCRIPTEN)
    add_sample(porting SHADERS lit.vs lit.fs LIBRARIES sample_solids)
    clipwise_add_shaders(sample_porting STAGE vertex ENTRY VSMain FILES porting/lit.hlsl)
    clipwise_add_shaders(sample_porting STAGE fragment ENTRY PSMain FILES porting/lit.hlsl)
endif()

if(TARGET clipwise_gltf AND TARGET clipwise::imgui)
    add_sample(viewer SOURCES panel.cpp LIBRARIES clipwise_gltf clipwise::imgui)
    set(model "${PROJECT_SOURCE_DIR}/assets/showcase.gltf")
    if(EMSCRIPTEN)
        target_link_options(sample_viewer INTERFACE "SHELL:--embed-file '${model}@/showcase.gltf'")
        set(model /showcase.gltf)
    endif()
    target_compile_definitions(sample_viewer PRIVATE GLFW_INCLUDE_NONE "VIEWER_DEFAULT_MODEL=\"${model}\"")
endif()

if(EMSCRIPTEN)
    set_target_properties(callback-loop-gles PROPERTIES CLIPWISE_NO_JSPI ON)
    # The rest need compute shaders, or a window library or context of the desktop's.
    return()
endif()

add_sample(particles SHADERS orbit.comp particle.vert particle.frag)

if(TARGET clipwise_gltf)
    set(shaders cull.comp caster.vert caster.frag surface.vert surface.frag screen.vert sun.frag lamp.vert lamp.frag
                sprite.vert sprite.frag blur.frag tone.frag)
    list(TRANSFORM shaders PREPEND shaders/)
    add_sample(deferred SOURCES renderer.cpp scene.cpp views.cpp SHADERS ${shaders} LIBRARIES clipwise_gltf)
    target_compile_definitions(sample_deferred PRIVATE
                               "DEFERRED_DEFAULT_MODEL=\"${PROJECT_SOURCE_DIR}/assets/shrine.glb\"")
endif()

if(CLIPWISE_OPENGL)
    add_subdirectory(plain-opengl)
endif()

# CMake 4 would stop at the package of an older SDL2.
set(CMAKE_POLICY_VERSION_MINIMUM 3.10)
find_package(SDL2 CONFIG QUIET)
if(CLIPWISE_VULKAN AND TARGET SDL2::SDL2)
    add_executable(sdl-triangle sdl/main.cpp)
    clipwise_strict(sdl-triangle)
    target_compile_definitions(sdl-triangle PRIVATE SDL_MAIN_HANDLED)
    target_link_libraries(sdl-triangle PRIVATE clipwise::clipwise SDL2::SDL2)
    clipwise_add_shaders(sdl-triangle FILES triangle/triangle.vert triangle/triangle.frag)
    add_dependencies(samples sdl-triangle)
    get_target_property(sdl_type SDL2::SDL2 TYPE)
    if(WIN32 AND sdl_type STREQUAL SHARED_LIBRARY)
        add_custom_command(TARGET sdl-triangle POST_BUILD VERBATIM
            COMMAND "${CMAKE_COMMAND}" -E copy_if_different $<TARGET_FILE:SDL2::SDL2> $<TARGET_FILE_DIR:sdl-triangle>)
    endif()
elseif(CLIPWISE_VULKAN)
    message(STATUS "SDL2 was not found, so the sample sdl-triangle is not built")
endif()
