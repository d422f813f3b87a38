if(NOT CLIPWISE_PACKAGING_TESTS)
    return()
endif()

if(CMAKE_CROSSCOMPILING AND WIN32)
    add_test(NAME packaging-windows
             COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/windows.sh" "${PROJECT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}"
                     $<CONFIG> "${CLIPWISE_HOST_SHADERC}")
    set_tests_properties(packaging-windows PROPERTIES LABELS packaging TIMEOUT 900)
    return()
endif()

# The outside project's sources are compiled here too, for the warnings and for clang-tidy.
file(GLOB app_sources CONFIGURE_DEPENDS app/*.cpp)
add_library(clipwise_outside_app OBJECT ${app_sources})
clipwise_strict(clipwise_outside_app)
set_target_properties(clipwise_outside_app PROPERTIES UNITY_BUILD OFF)
target_compile_options(clipwise_outside_app PRIVATE -O0)
target_link_libraries(clipwise_outside_app PRIVATE clipwise::glfw clipwise::imgui)
clipwise_add_shaders(clipwise_outside_app FILES app/shaders/cover.vert app/shaders/paint.frag)

foreach(name install deb download fetch_content find_package headers pkg_config released subdirectory tutorial)
    add_test(NAME packaging-${name}
             COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh" "${PROJECT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}")
    set_tests_properties(packaging-${name} PROPERTIES LABELS packaging TIMEOUT 900)
endforeach()
set_tests_properties(packaging-install PROPERTIES FIXTURES_SETUP installation)
set_tests_properties(packaging-deb packaging-find_package packaging-headers packaging-pkg_config packaging-released
                     packaging-tutorial PROPERTIES FIXTURES_REQUIRED installation)
# The longest start first.
set_tests_properties(packaging-fetch_content packaging-released PROPERTIES COST 100)
