# Only a shared GLFW can be another one at run time.
clipwise_require(glfw3)
get_target_property(glfw_type glfw TYPE)
if(glfw_type STREQUAL SHARED_LIBRARY)
    add_library(clipwise_later_glfw MODULE later_glfw.cpp)
    clipwise_strict(clipwise_later_glfw)
    add_dependencies(test-windowing clipwise_later_glfw)
    add_test(NAME windowing-later-glfw
             COMMAND ${on_screen} env LD_PRELOAD=$<TARGET_FILE:clipwise_later_glfw> $<TARGET_FILE:test-windowing>
                     "[later-glfw]")
endif()

if(NOT TARGET clipwise_gl_shim)
    return()
endif()
find_program(CLIPWISE_WAYLAND_SCANNER wayland-scanner)
find_library(CLIPWISE_WAYLAND_CLIENT wayland-client)
find_program(CLIPWISE_WESTON weston)
clipwise_find_host_file(CLIPWISE_XDG_SHELL xdg-shell.xml PATH_SUFFIXES share/wayland-protocols/stable/xdg-shell)
if(NOT CLIPWISE_WAYLAND_SCANNER OR NOT CLIPWISE_WAYLAND_CLIENT OR NOT CLIPWISE_WESTON OR NOT CLIPWISE_XDG_SHELL)
    clipwise_leave_out("Wayland (libwayland-dev, wayland-protocols, weston)" windowing-wayland)
    return()
endif()
set(protocol "${CLIPWISE_XDG_SHELL}")
set(generated "${CMAKE_CURRENT_BINARY_DIR}/generated")
file(MAKE_DIRECTORY "${generated}")
add_custom_command(OUTPUT "${generated}/xdg-shell.h" "${generated}/xdg-shell.c"
                   COMMAND "${CLIPWISE_WAYLAND_SCANNER}" client-header "${protocol}" "${generated}/xdg-shell.h"
                   COMMAND "${CLIPWISE_WAYLAND_SCANNER}" private-code "${protocol}" "${generated}/xdg-shell.c" VERBATIM)
add_library(clipwise_xdg_shell STATIC "${generated}/xdg-shell.c")
target_include_directories(clipwise_xdg_shell SYSTEM PUBLIC "${generated}")
target_link_libraries(clipwise_xdg_shell PUBLIC "${CLIPWISE_WAYLAND_CLIENT}")

clipwise_add_test(windowing-wayland SOURCES wayland_test.cpp
                  LIBRARIES clipwise_window_scene clipwise_xdg_shell ${CMAKE_DL_LIBS}
                  WRAPPER "${CMAKE_CURRENT_SOURCE_DIR}/with-weston.sh")
target_compile_definitions(test-windowing-wayland PRIVATE "EGL_SHIM=\"$<TARGET_FILE:clipwise_gl_shim>\"")
add_dependencies(test-windowing-wayland clipwise_gl_shim)
clipwise_need_software_drivers(windowing-wayland)
