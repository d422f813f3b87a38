clipwise_require(Catch2)
include(support/Drivers.cmake)

add_library(clipwise_test_main STATIC support/main.cpp)
clipwise_strict(clipwise_test_main)
target_include_directories(clipwise_test_main PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(clipwise_test_main PUBLIC Catch2::Catch2 $<TARGET_NAME_IF_EXISTS:clipwise_process>)
if(NOT MSVC)
    # Optimising Catch2's runner costs more time than it saves.
    target_compile_options(clipwise_test_main PRIVATE -O0)
endif()

# clipwise_add_test(<name> SOURCES ... [LIBRARIES ...] [LABELS ...] [WRAPPER <command>...])
# Builds the Catch2 program test-<name> and runs it as the test <name>.
function(clipwise_add_test name)
    cmake_parse_arguments(PARSE_ARGV 1 test "" "" "SOURCES;LIBRARIES;LABELS;WRAPPER")
    add_executable(test-${name} ${test_SOURCES})
    clipwise_strict(test-${name})
    target_link_libraries(test-${name} PRIVATE clipwise_test_main ${test_LIBRARIES})
    if(NOT MSVC)
        target_compile_options(test-${name} PRIVATE -O0)
    endif()
    add_test(NAME ${name} COMMAND ${test_WRAPPER} ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:test-${name}>)
    set_tests_properties(${name} PROPERTIES LABELS "${test_LABELS}" TIMEOUT 600)
endfunction()

# Each folder holds the tests of one part, and returns early if that part is switched off.
file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
    cmake_path(GET suite PARENT_PATH folder)
    add_subdirectory("${folder}")
endforeach()
