# What tests with windows need. Sets screen_missing to what this machine lacks, if anything, and on_screen to the
# command that wraps such a test. The target clipwise_test_window has support/window.hpp.
set(screen_missing "")
set(on_screen "")
if(WIN32)
    set(window_sources window_windows.cpp imports_windows.cpp)
    set(window_libraries gdi32 psapi user32)
else()
    find_package(X11 QUIET)
    find_program(CLIPWISE_XVFB_RUN xvfb-run)
    if(NOT LINUX OR NOT X11_FOUND OR NOT CLIPWISE_XVFB_RUN)
        set(screen_missing "Xlib and Xvfb (libx11-dev, xvfb)")
        return()
    endif()
    # A server of the test's own, with no window manager. One that resets after a client refuses the next for a moment.
    set(on_screen "${CLIPWISE_XVFB_RUN}" -a -s "-noreset -screen 0 1280x1024x24")
    set(window_sources window_x11.cpp)
    set(window_libraries X11::X11)
endif()

if(NOT TARGET clipwise_test_window)
    list(TRANSFORM window_sources PREPEND "${CMAKE_CURRENT_LIST_DIR}/")
    add_library(clipwise_test_window STATIC ${window_sources})
    clipwise_strict(clipwise_test_window)
    set_target_properties(clipwise_test_window PROPERTIES UNITY_BUILD OFF)
    target_link_libraries(clipwise_test_window PUBLIC clipwise::convention ${window_libraries})
endif()

# On Windows all tests share the one desktop.
function(clipwise_use_screen)
    if(WIN32)
        set_tests_properties(${ARGN} PROPERTIES RESOURCE_LOCK screen)
    endif()
endfunction()
