clipwise_require(SPIRV-Cross)
clipwise_require_glad(run_glad)

# Only the extensions whose functions or constants the backend uses.
set(extensions
    GL_ARB_buffer_storage GL_ARB_clear_texture GL_ARB_clip_control GL_ARB_robustness GL_EXT_base_instance
    GL_EXT_buffer_storage GL_EXT_clear_texture GL_EXT_clip_control GL_EXT_copy_image GL_EXT_disjoint_timer_query
    GL_EXT_draw_buffers_indexed GL_EXT_draw_elements_base_vertex GL_EXT_multi_draw_indirect GL_EXT_robustness
    GL_EXT_texture_border_clamp GL_EXT_texture_compression_s3tc GL_EXT_texture_sRGB GL_EXT_texture_view GL_KHR_debug
    GL_KHR_robustness GL_OES_copy_image GL_OES_draw_buffers_indexed GL_OES_draw_elements_base_vertex
    GL_OES_texture_border_clamp GL_OES_texture_view GL_NV_polygon_mode GL_ARB_indirect_parameters GL_EXT_texture_buffer
    GL_ARB_draw_buffers_blend
    EGL_EXT_create_context_robustness EGL_EXT_device_enumeration EGL_EXT_device_query EGL_EXT_platform_base
    EGL_EXT_platform_device EGL_KHR_context_flush_control EGL_KHR_create_context EGL_KHR_display_reference
    EGL_KHR_platform_wayland EGL_KHR_platform_x11 EGL_MESA_platform_surfaceless)
list(JOIN extensions "," extensions)
set(glad "${CMAKE_CURRENT_BINARY_DIR}/generated")
add_custom_command(
    OUTPUT "${glad}/src/gl.c" "${glad}/include/glad/gl.h" "${glad}/include/glad/egl.h"
    COMMAND ${run_glad} --quiet --reproducible --merge --api "gl:core=4.6,gles2=3.2,egl=1.5"
            --extensions "${extensions}" --out-path "${glad}" c --mx
    COMMENT "Generating the OpenGL loader"
    VERBATIM)

if(WIN32)
    set(platform_sources platform/adopted.cpp platform/wgl_context.cpp platform/wgl_window.cpp)
    set(platform_libraries gdi32 user32)
    # windows.h has macros with the names of OpenGL's functions, such as MemoryBarrier.
    set_source_files_properties(${platform_sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
elseif(EMSCRIPTEN)
    set(platform_sources platform/webgl_context.cpp platform/webgl_functions.cpp)
    # Emscripten's headers declare OpenGL's types and functions too.
    set_source_files_properties(${platform_sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    set(platform_libraries "")
    target_link_options(clipwise INTERFACE -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2 -sGL_ENABLE_GET_PROC_ADDRESS)
else()
    set(platform_sources platform/adopted.cpp platform/egl.cpp platform/egl_context.cpp platform/egl_display.cpp
                         platform/egl_glx.cpp platform/egl_wayland.cpp platform/egl_window.cpp platform/egl_x11.cpp)
    set(platform_libraries "")
endif()

clipwise_add_part(opengl
    SOURCES adapter.cpp ballots.cpp binaries.cpp bindings.cpp blitter.cpp buffer.cpp capabilities.cpp convert.cpp
            cover.cpp debug.cpp device.cpp draws.cpp driver.cpp entry.cpp executor.cpp fence.cpp glsl_compiler.cpp
            host_state.cpp index_twin.cpp kept_blocks.cpp loader.cpp native.cpp older_glsl.cpp other_threads.cpp
            packer.cpp pipeline.cpp queries.cpp readback.cpp sampler.cpp state.cpp storage.cpp stream.cpp surface.cpp
            targets.cpp texture.cpp timer.cpp transfer.cpp translate.cpp vertex_arrays.cpp wrap.cpp
            platform/context.cpp ${platform_sources}
    LIBRARIES spirv-cross-glsl spirv-cross-core ${platform_libraries})

add_library(clipwise_glad OBJECT "${glad}/src/gl.c")
set_target_properties(clipwise_glad PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden UNITY_BUILD OFF)
target_sources(clipwise PRIVATE $<TARGET_OBJECTS:clipwise_glad>)
target_link_libraries(clipwise_opengl PUBLIC clipwise_glad)
target_include_directories(clipwise_glad SYSTEM PUBLIC "${glad}/include")
# An application may have a glad of its own, so this one goes by other names.
target_compile_definitions(clipwise_glad PUBLIC GladGLContext=ClipwiseGlTable
    gladLoadGLContext=clipwise_load_gl gladLoadGLContextUserPtr=clipwise_load_gl_with
    gladLoadGLES2Context=clipwise_load_gles gladLoadGLES2ContextUserPtr=clipwise_load_gles_with)
add_dependencies(clipwise_opengl clipwise_glad)

# Nearly all of each file's compile time goes on the same headers.
set_target_properties(clipwise_opengl PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
