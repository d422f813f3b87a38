clipwise_require(nlohmann_json)
find_package(Threads REQUIRED)

# Each file in scenes/ is a scene. One file includes them all, which is much quicker than compiling each.
file(GLOB scenes CONFIGURE_DEPENDS scenes/*.cpp)
list(TRANSFORM scenes REPLACE "^(.+)$" "#include \"\\1\"" OUTPUT_VARIABLE scene_includes)
list(JOIN scene_includes "\n" scene_includes)
set(scene_additions "")
foreach(file IN LISTS scenes)
    cmake_path(GET file STEM scene)
    string(APPEND scene_additions "    all.emplace_back(scenes::${scene}::scene).name = \"${scene}\";\n")
endforeach()
set(all_scenes "${CMAKE_CURRENT_BINARY_DIR}/scenes.cpp")
configure_file(scenes.cpp.in "${all_scenes}" @ONLY)

clipwise_add_tool_library(conformance
    SOURCES blocks.cpp compare.cpp fixture.cpp judge.cpp number_types.cpp picture.cpp report_html.cpp report_json.cpp
            report_text.cpp results.cpp run.cpp shader_cache.cpp stage.cpp subgroup_values.cpp yard.cpp "${all_scenes}"
    PUBLIC clipwise::clipwise
    PRIVATE clipwise::compiler clipwise_image nlohmann_json::nlohmann_json Threads::Threads)
if(NOT MSVC)
    # The scenes spend their time in the driver, so optimising them would only slow the build.
    set_source_files_properties("${all_scenes}" PROPERTIES COMPILE_OPTIONS -O0)
endif()
set_source_files_properties("${all_scenes}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

if(NOT EMSCRIPTEN)
    clipwise_add_tool_library(conform_command SOURCES command.cpp model_scene.cpp
        PRIVATE clipwise_conformance clipwise_gltf clipwise_image clipwise_options)
endif()
