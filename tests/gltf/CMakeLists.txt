if(NOT TARGET clipwise_gltf)
    return()
endif()

clipwise_require(nlohmann_json)

clipwise_add_test(gltf
    SOURCES drawing_test.cpp files_test.cpp geometry_test.cpp material_test.cpp reference_test.cpp
            refusal_test.cpp sketch.cpp view_test.cpp
    LIBRARIES clipwise_gltf nlohmann_json::nlohmann_json)
if(NOT WIN32)
    # Windows keeps symbolic links for administrators.
    target_sources(test-gltf PRIVATE links_test.cpp)
endif()
target_compile_definitions(test-gltf PRIVATE CLIPWISE_SHOWCASE="${PROJECT_SOURCE_DIR}/assets/showcase.gltf")

include(models.cmake)
if(CLIPWISE_TEST_MODELS)
    target_sources(test-gltf PRIVATE models_test.cpp)
    target_compile_definitions(test-gltf PRIVATE CLIPWISE_TEST_MODELS="${CLIPWISE_TEST_MODELS}")
else()
    clipwise_leave_out("${test_models}" gltf-models)
endif()

add_test(NAME gltf-loading COMMAND test-gltf "[loading]")
set_tests_properties(gltf-loading PROPERTIES LABELS sanitize)
clipwise_need_software_drivers(gltf)
