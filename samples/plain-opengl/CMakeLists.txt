# This sample has no Clipwise device, and so no backends. Like any OpenGL program it has a loader of its own.
clipwise_require(glfw3 stb)
clipwise_require_glad(run_glad)
set(glad "${CMAKE_CURRENT_BINARY_DIR}/generated")
add_custom_command(
    OUTPUT "${glad}/src/gl.c" "${glad}/src/egl.c"
    COMMAND ${run_glad} --quiet --reproducible --api "gl:core=4.5,egl=1.5"
            --extensions EGL_MESA_platform_surfaceless --out-path "${glad}" c --loader
    COMMENT "Generating the OpenGL loader of plain-opengl"
    VERBATIM)
add_library(plain_opengl_glad STATIC "${glad}/src/gl.c")
set_target_properties(plain_opengl_glad PROPERTIES UNITY_BUILD OFF)
target_include_directories(plain_opengl_glad SYSTEM PUBLIC "${glad}/include")
target_link_libraries(plain_opengl_glad PRIVATE ${CMAKE_DL_LIBS})

add_executable(plain-opengl main.cpp host.cpp)
if(WIN32)
    target_sources(plain-opengl PRIVATE offscreen_wgl.cpp)
else()
    target_sources(plain-opengl PRIVATE offscreen_egl.cpp)
    target_sources(plain_opengl_glad PRIVATE "${glad}/src/egl.c")
endif()
clipwise_strict(plain-opengl)
target_compile_definitions(plain-opengl PRIVATE GLFW_INCLUDE_NONE)
target_include_directories(plain-opengl SYSTEM PRIVATE "${CLIPWISE_STB_INCLUDE_DIR}")
# clipwise_platform is for file names in UTF-8, on every system.
target_link_libraries(plain-opengl PRIVATE clipwise::convention glfw plain_opengl_glad clipwise_platform)
add_dependencies(samples plain-opengl)
