# What differs between operating systems. Each topic is one header, with one source file for each system.
if(WIN32)
    set(system windows)
else()
    set(system posix)
endif()

# Files, arguments and standard streams. It is not installed: programs link it, and clipwise::glfw takes in its objects.
# paths.hpp and unicode.hpp need no linking.
add_library(clipwise_platform STATIC arguments_${system}.cpp console_${system}.cpp files.cpp files_${system}.cpp)
clipwise_strict(clipwise_platform)
set_target_properties(clipwise_platform PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden
                                                   VISIBILITY_INLINES_HIDDEN ON UNITY_BUILD OFF)
target_include_directories(clipwise_platform PUBLIC "${PROJECT_SOURCE_DIR}/src")
target_link_libraries(clipwise_platform PUBLIC clipwise::convention)

if(EMSCRIPTEN)
    # A page loads no libraries and starts no programs.
    clipwise_add_part(browser SOURCES browser.cpp)
    return()
endif()

# Loading a library at run time, which only the backends do.
clipwise_add_part(library SOURCES library_${system}.cpp LIBRARIES ${CMAKE_DL_LIBS})

# Other programs and measures of this one, for the benchmark and the tests.
add_library(clipwise_process STATIC EXCLUDE_FROM_ALL child_${system}.cpp
            process_$<IF:$<PLATFORM_ID:Windows>,windows,$<IF:$<PLATFORM_ID:Darwin>,macos,linux>>.cpp)
clipwise_strict(clipwise_process)
set_target_properties(clipwise_process PROPERTIES UNITY_BUILD OFF)
target_link_libraries(clipwise_process PUBLIC clipwise_platform PRIVATE $<$<PLATFORM_ID:Windows>:psapi>)
