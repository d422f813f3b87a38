if(NOT CLIPWISE_OPENGL OR NOT TARGET clipwise_compiler)
    return()
endif()
include(profiles.cmake)
include(../support/Screen.cmake)

get_target_property(glad_source clipwise_glad SOURCES)
get_target_property(glad_headers clipwise_glad INTERFACE_INCLUDE_DIRECTORIES)

# A stand-in for the driver that passes calls on, and can watch them and make them fail.
set(tests opengl opengl-plain-opengl)
if(WIN32)
    add_library(clipwise_gl_shim OBJECT shim.cpp shim_wgl.cpp)
    target_include_directories(clipwise_gl_shim PRIVATE ..)
    set(platform_sources own_context_wgl.cpp wgl_test.cpp)
    set(platform_libraries clipwise_gl_shim clipwise_test_window opengl32)
    # windows.h has macros with the names of OpenGL's functions.
    set_source_files_properties(${platform_sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
else()
    list(APPEND tests opengl-gles-timer opengl-plain-gles opengl-no-egl opengl-x11)
    find_library(CLIPWISE_REAL_EGL libEGL.so.1)
    find_path(CLIPWISE_WAYLAND_EGL_INCLUDE_DIR wayland-egl-backend.h PATH_SUFFIXES wayland)
    if(NOT CLIPWISE_REAL_EGL OR NOT CLIPWISE_WAYLAND_EGL_INCLUDE_DIR)
        clipwise_leave_out("EGL and its Wayland header (libegl1, libwayland-egl-backend-dev)" ${tests})
        return()
    endif()
    add_library(clipwise_gl_shim SHARED shim.cpp shim_egl.cpp)
    set_target_properties(clipwise_gl_shim PROPERTIES OUTPUT_NAME EGL SOVERSION 1 LIBRARY_OUTPUT_DIRECTORY shim)
    target_include_directories(clipwise_gl_shim SYSTEM PRIVATE "${CLIPWISE_WAYLAND_EGL_INCLUDE_DIR}")
    target_compile_definitions(clipwise_gl_shim PRIVATE "REAL_EGL=\"${CLIPWISE_REAL_EGL}\"")
    target_link_libraries(clipwise_gl_shim PRIVATE ${CMAKE_DL_LIBS})
    set(platform_sources egl_test.cpp own_context_egl.cpp x11_test.cpp)
    set(platform_libraries ${CMAKE_DL_LIBS})
endif()
clipwise_strict(clipwise_gl_shim)
target_include_directories(clipwise_gl_shim SYSTEM PRIVATE ${glad_headers})
add_dependencies(clipwise_gl_shim clipwise_glad)

# The tests are an application with a glad of its own, under the usual names.
add_library(clipwise_test_glad OBJECT ${glad_source})
target_include_directories(clipwise_test_glad SYSTEM PUBLIC ${glad_headers})
add_dependencies(clipwise_test_glad clipwise_glad)
if(NOT MSVC)
    target_compile_options(clipwise_gl_shim PRIVATE -O0)
    target_compile_options(clipwise_test_glad PRIVATE -O0)
endif()

clipwise_add_test(opengl
    SOURCES calls_test.cpp context_test.cpp draws_test.cpp drivers_test.cpp faults_test.cpp kit.cpp profile_test.cpp
            keep_test.cpp sharing_test.cpp texels_test.cpp ${platform_sources}
    LIBRARIES clipwise::clipwise clipwise::compiler clipwise_test_glad ${platform_libraries}
    LABELS sanitize)
set_target_properties(test-opengl PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
clipwise_use_screen(opengl)
if(TARGET clipwise::glfw)
    target_sources(test-opengl PRIVATE app_test.cpp)
    target_link_libraries(test-opengl PRIVATE clipwise::glfw)
endif()

if(TARGET clipwise_conformance)
    target_sources(test-opengl PRIVATE adopt_test.cpp)
    target_link_libraries(test-opengl PRIVATE clipwise_conformance)
    add_test(NAME opengl-adopted COMMAND test-opengl "[adopted-scenes]")
    set_tests_properties(opengl-adopted PROPERTIES TIMEOUT 900)
    list(APPEND tests opengl-adopted)
endif()

add_test(NAME opengl-plain-opengl COMMAND test-opengl "[plain-opengl],[any-profile]")
set_tests_properties(opengl-plain-opengl PROPERTIES
    ENVIRONMENT "${CLIPWISE_PLAIN_OPENGL_ENVIRONMENT};CLIPWISE_TEST_BACKEND=opengl" TIMEOUT 300)

if(NOT WIN32)
    target_compile_definitions(test-opengl PRIVATE "EGL_SHIM=\"$<TARGET_FILE:clipwise_gl_shim>\"")
    add_dependencies(test-opengl clipwise_gl_shim)

    # Wine cannot run these two: it hands out only desktop OpenGL's functions, and ES has some by other names.
    add_test(NAME opengl-gles-timer COMMAND test-opengl "[gles-timer]")
    add_test(NAME opengl-plain-gles COMMAND test-opengl "[plain-gles],[any-profile]")
    set_tests_properties(opengl-plain-gles PROPERTIES
        ENVIRONMENT "${CLIPWISE_PLAIN_GLES_ENVIRONMENT};CLIPWISE_TEST_BACKEND=gles" LABELS sanitize TIMEOUT 300)

    if(TARGET clipwise_conformance)
        # Khronos's registry, through glad, says which functions each version of the lower tier has.
        clipwise_require_glad(run_glad)
        set(registry "${CMAKE_CURRENT_BINARY_DIR}/generated/registry")
        add_custom_command(OUTPUT "${registry}/include/glad/gl.h" "${registry}/include/glad/gles2.h"
            COMMAND ${run_glad} --quiet --reproducible --api gl:core=3.3,gles2=3.0 --extensions GL_KHR_debug
                    --out-path "${registry}" c
            COMMENT "Listing the functions of OpenGL 3.3 and OpenGL ES 3.0" VERBATIM)
        target_sources(test-opengl PRIVATE lower_tier_test.cpp "${registry}/include/glad/gl.h")
        target_compile_definitions(test-opengl PRIVATE "REGISTRY_HEADERS=\"${registry}/include/glad\"")
        foreach(backend opengl gles)
            string(TOUPPER ${backend} name)
            add_test(NAME opengl-lower-${backend} COMMAND test-opengl "[lower],[any-tier],[adopted-scenes]")
            set_tests_properties(opengl-lower-${backend} PROPERTIES TIMEOUT 900
                ENVIRONMENT "${CLIPWISE_LOWER_${name}_ENVIRONMENT};CLIPWISE_TEST_BACKEND=${backend}")
            list(APPEND tests opengl-lower-${backend})
        endforeach()
    endif()

    # An empty file hides the real library from the loader.
    file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/no-egl/libEGL.so.1" "")
    add_test(NAME opengl-no-egl COMMAND test-opengl "[no-egl]")
    set_tests_properties(opengl-no-egl PROPERTIES
        ENVIRONMENT_MODIFICATION "LD_LIBRARY_PATH=path_list_prepend:${CMAKE_CURRENT_BINARY_DIR}/no-egl")

    add_test(NAME opengl-x11 COMMAND ${on_screen} $<TARGET_FILE:test-opengl> "[x11]")
    set_tests_properties(opengl-no-egl opengl-x11 PROPERTIES TIMEOUT 300)
    if(screen_missing)
        clipwise_leave_out("${screen_missing}" opengl-x11)
    endif()
endif()
clipwise_need_software_drivers(${tests})
