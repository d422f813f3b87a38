# clipwise_add_tool_library(<name> SOURCES ... [PUBLIC ...] [PRIVATE ...])
# The static library clipwise_<name>, whose headers are included as "<folder>/<header>".
function(clipwise_add_tool_library name)
    cmake_parse_arguments(PARSE_ARGV 1 tool "" "" "SOURCES;PUBLIC;PRIVATE")
    add_library(clipwise_${name} STATIC ${tool_SOURCES})
    clipwise_strict(clipwise_${name})
    target_include_directories(clipwise_${name} PUBLIC "${PROJECT_SOURCE_DIR}/tools")
    target_link_libraries(clipwise_${name} PUBLIC ${tool_PUBLIC} PRIVATE ${tool_PRIVATE})
endfunction()

if(EMSCRIPTEN)
    # A page has no command line, but the site has these.
    add_subdirectory(image)
    add_subdirectory(gltf)
    add_subdirectory(conformance)
    return()
endif()

# The command comes last, since it gathers the others.
file(GLOB tools CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */CMakeLists.txt)
list(TRANSFORM tools REPLACE "/CMakeLists.txt$" "")
list(REMOVE_ITEM tools cli)
foreach(folder IN LISTS tools ITEMS cli)
    add_subdirectory(${folder})
endforeach()

if(NOT MSVC)
    # These do little but read arguments, so optimising CLI11 in each would only slow the build.
    foreach(target clipwise_cli clipwise_conform_command clipwise_matrix_commands clipwise_options)
        target_compile_options(${target} PRIVATE -O0)
    endforeach()
endif()
