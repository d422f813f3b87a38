if(NOT TARGET clipwise::glfw OR NOT TARGET clipwise::imgui OR NOT TARGET clipwise_image)
    return()
endif()

include(../support/Screen.cmake)
if(WIN32)
    set(screen_source screen_windows.cpp)
else()
    set(screen_source screen_x11.cpp)
    find_program(CLIPWISE_XDOTOOL xdotool)
    if(NOT screen_missing AND NOT CLIPWISE_XDOTOOL)
        set(screen_missing xdotool)
    endif()
endif()
if(screen_missing)
    clipwise_leave_out("${screen_missing}" windowing windowing-samples)
    return()
endif()

add_library(clipwise_window_scene STATIC scene.cpp ${screen_source})
clipwise_strict(clipwise_window_scene)
clipwise_add_shaders(clipwise_window_scene FILES flat.vert flat.frag)
set_target_properties(clipwise_window_scene PROPERTIES UNITY_BUILD OFF)
target_compile_options(clipwise_window_scene PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-O0>)
target_link_libraries(clipwise_window_scene PUBLIC clipwise::glfw clipwise_image clipwise_test_main
                      PRIVATE clipwise_test_window)
target_compile_definitions(clipwise_window_scene PUBLIC GLFW_INCLUDE_NONE
                           "PROGRAM_DIR=\"$<TARGET_FILE_DIR:test-windowing>\"")

# What clipwise::glfw does on macOS works wherever GLFW does, so it is tested here under other names.
set(glfw_on_macos "${PROJECT_SOURCE_DIR}/src/integrations/glfw/platform/other.cpp")
set_source_files_properties("${glfw_on_macos}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_DEFINITIONS
                            "platform_display=macos_display;platform_window=macos_window;contexts_may_clash=macos_clash")

clipwise_add_test(windowing SOURCES app_test.cpp callback_test.cpp imgui_test.cpp own_window_test.cpp "${glfw_on_macos}"
                  LIBRARIES clipwise_window_scene clipwise::imgui WRAPPER ${on_screen})
clipwise_use_screen(windowing)
if(NOT WIN32)
    # A GPU cannot present under Xvfb.
    clipwise_need_software_drivers(windowing)
endif()

if(TARGET sample_viewer)
    target_sources(test-windowing PRIVATE samples_test.cpp)
    target_link_libraries(test-windowing PRIVATE clipwise_plain_drivers)
    target_compile_definitions(test-windowing PRIVATE $<$<TARGET_EXISTS:sdl-triangle>:HAS_SDL_SAMPLE>
                               $<$<TARGET_EXISTS:plain-opengl>:HAS_PLAIN_OPENGL>)
    add_dependencies(test-windowing samples)
    add_test(NAME windowing-samples
             COMMAND ${on_screen} ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:test-windowing> "[samples]")
    set_tests_properties(windowing-samples PROPERTIES TIMEOUT 600)
    clipwise_use_screen(windowing-samples)
    clipwise_need_software_drivers(windowing-samples)
endif()

if(LINUX)
    add_subdirectory(wayland)
endif()
