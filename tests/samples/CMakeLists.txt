if(NOT TARGET samples OR NOT TARGET clipwise_image)
    return()
endif()

# The tutorial is a project of its own. Here its find_package finds an empty file, and the targets of this build.
set(clipwise_DIR "${CMAKE_CURRENT_BINARY_DIR}/package")
file(CONFIGURE OUTPUT "${clipwise_DIR}/clipwise-config.cmake" CONTENT "")
add_subdirectory("${PROJECT_SOURCE_DIR}/docs/tutorial" tutorial)
clipwise_strict(empty-window)
clipwise_strict(lit-cube)

include(../opengl/profiles.cmake)
list(JOIN CLIPWISE_PLAIN_OPENGL_ENVIRONMENT "\", \"" plain_opengl)
list(JOIN CLIPWISE_PLAIN_GLES_ENVIRONMENT "\", \"" plain_gles)
list(JOIN CLIPWISE_LOWER_OPENGL_ENVIRONMENT "\", \"" lower_opengl)
list(JOIN CLIPWISE_LOWER_GLES_ENVIRONMENT "\", \"" lower_gles)
configure_file(plain_drivers.hpp.in generated/plain_drivers.hpp @ONLY)
add_library(clipwise_plain_drivers INTERFACE)
target_include_directories(clipwise_plain_drivers INTERFACE "${CMAKE_CURRENT_BINARY_DIR}/generated")

clipwise_add_test(samples SOURCES command_line_test.cpp pictures_test.cpp sources_test.cpp
                  LIBRARIES clipwise::clipwise clipwise_image clipwise_plain_drivers)
if(NOT WIN32 AND NOT APPLE)
    # Only X11 and Wayland let a program be cut off from its display.
    target_sources(test-samples PRIVATE no_display_test.cpp)
endif()
target_compile_definitions(test-samples PRIVATE $<$<TARGET_EXISTS:sample_porting>:HAS_PORTING>
                           $<$<TARGET_EXISTS:sample_deferred>:HAS_DEFERRED>)
target_compile_definitions(test-samples PRIVATE $<$<TARGET_EXISTS:sample_viewer>:HAS_VIEWER>
                           $<$<TARGET_EXISTS:plain-opengl>:HAS_PLAIN_OPENGL> "SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\""
                           "PROGRAM_DIR=\"$<TARGET_FILE_DIR:lit-cube>\"")
add_dependencies(test-samples samples empty-window lit-cube)

# The pictures of two backends are the same bytes only where one rasteriser is behind both.
clipwise_need_software_drivers(samples)
if(NOT CLIPWISE_SOFTWARE_DRIVERS)
    add_test(NAME samples-commands COMMAND test-samples "~[pictures]")
endif()
