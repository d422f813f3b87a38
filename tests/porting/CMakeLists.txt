if(NOT TARGET clipwise_compiler OR NOT CLIPWISE_SHADERC OR (NOT CLIPWISE_VULKAN AND NOT CLIPWISE_OPENGL))
    return()
endif()

clipwise_add_test(porting LABELS sanitize
    SOURCES opengl_glsl_test.cpp reflection_test.cpp uniforms_test.cpp
    LIBRARIES clipwise::clipwise clipwise::compiler)
clipwise_add_shaders(test-porting FILES shaders/tinted.vs shaders/tinted.fs)
if(CLIPWISE_GLSLANG_HAS_HLSL)
    target_sources(test-porting PRIVATE hlsl_test.cpp)
    clipwise_add_shaders(test-porting STAGE vertex ENTRY place FILES shaders/tinted.hlsl)
    clipwise_add_shaders(test-porting STAGE fragment ENTRY paint FILES shaders/tinted.hlsl)
else()
    target_sources(test-porting PRIVATE no_hlsl_test.cpp)
endif()
set_target_properties(test-porting PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
