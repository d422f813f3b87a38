if(NOT TARGET clipwise_gltf)
    return()
endif()

clipwise_require(nlohmann_json)
clipwise_find_header(CLIPWISE_TEST_MODELS BoxTextured-glTF-Binary/BoxTextured.glb assimp-testmodels
                     PATH_SUFFIXES share/assimp/models/glTF2 PATHS ${CMAKE_SYSTEM_PREFIX_PATH})

clipwise_add_test(gltf
    SOURCES drawing_test.cpp files_test.cpp geometry_test.cpp material_test.cpp models_test.cpp reference_test.cpp
            refusal_test.cpp sketch.cpp view_test.cpp
    LIBRARIES clipwise_gltf nlohmann_json::nlohmann_json)
if(NOT WIN32)
    # Windows keeps symbolic links for administrators.
    target_sources(test-gltf PRIVATE links_test.cpp)
endif()
target_compile_definitions(test-gltf PRIVATE CLIPWISE_TEST_MODELS="${CLIPWISE_TEST_MODELS}"
                                             CLIPWISE_SHOWCASE="${PROJECT_SOURCE_DIR}/assets/showcase.gltf")

add_test(NAME gltf-loading COMMAND test-gltf "[loading]")
set_tests_properties(gltf-loading PROPERTIES LABELS sanitize)
