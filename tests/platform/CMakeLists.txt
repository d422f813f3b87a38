if(NOT TARGET clipwise_platform)
    return()
endif()

add_executable(platform-echo echo.cpp)
clipwise_strict(platform-echo)
target_link_libraries(platform-echo PRIVATE clipwise_platform)

# Windows has no such permissions, and keeps symbolic links for administrators. POSIX cannot lock a file against others.
clipwise_add_test(platform LABELS sanitize
    SOURCES arguments_test.cpp files_test.cpp files_$<IF:$<PLATFORM_ID:Windows>,windows,posix>_test.cpp unicode_test.cpp)
target_compile_definitions(test-platform PRIVATE "ECHO_PROGRAM=\"$<TARGET_FILE:platform-echo>\"")
add_dependencies(test-platform platform-echo)
