if(NOT CLIPWISE_COMPILER OR NOT CLIPWISE_SHADERC)
    return()
endif()

clipwise_add_test(shader LABELS sanitize
    SOURCES compiler_test.cpp embed_test.cpp linking.cpp numbers_test.cpp reflect_test.cpp refusal_test.cpp
    LIBRARIES clipwise_shader clipwise::compiler)
clipwise_add_shaders(test-shader FILES shaders/embedded.vert)
clipwise_add_shaders(test-shader NAMESPACE deep::sky DEFINES "DEPTH=cw_far_depth()" FILES shaders/embedded.vert)
target_compile_definitions(test-shader PRIVATE SHADER_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/shaders"
                                               EMBEDDED_BY_HOST=$<IF:$<BOOL:${CLIPWISE_HOST_SHADERC}>,true,false>)

add_test(NAME shaderc COMMAND "${CMAKE_COMMAND}" "-DSHADERC=${CMAKE_CROSSCOMPILING_EMULATOR};$<TARGET_FILE:clipwise::shaderc>"
                              "-DFOLDER=${CMAKE_CURRENT_BINARY_DIR}/scratch" -DSYSTEM=${CMAKE_SYSTEM_NAME}
                              -P "${CMAKE_CURRENT_SOURCE_DIR}/shaderc.cmake")

if(NOT CLIPWISE_VULKAN AND NOT CLIPWISE_OPENGL)
    return()
endif()
target_sources(test-shader PRIVATE arithmetic_test.cpp convention_glsl_test.cpp)
target_sources(test-shader PRIVATE blocks_test.cpp random_block.cpp textures_test.cpp versions_test.cpp)
target_link_libraries(test-shader PRIVATE clipwise::clipwise)

# SPIR-V that did not come from the library's own compiler.
find_program(CLIPWISE_GLSLANG glslangValidator)
find_program(CLIPWISE_SPIRV_OPT spirv-opt)
if(NOT CLIPWISE_GLSLANG OR NOT CLIPWISE_SPIRV_OPT)
    clipwise_leave_out("glslangValidator and spirv-opt" shader-adapt)
    return()
endif()
target_sources(test-shader PRIVATE adapt_test.cpp)
set(hlsl "${CMAKE_CURRENT_SOURCE_DIR}/shaders/points.hlsl")
foreach(stage vert frag)
    set(compile "${CLIPWISE_GLSLANG}" --quiet -V -D -S ${stage} -e ${stage}_main "${hlsl}")
    add_custom_command(OUTPUT plain.${stage}.spv debug.${stage}.spv optimised.${stage}.spv
                       COMMAND ${compile} -o plain.${stage}.spv
                       COMMAND ${compile} -g -o debug.${stage}.spv
                       COMMAND "${CLIPWISE_SPIRV_OPT}" -O --strip-debug plain.${stage}.spv -o optimised.${stage}.spv
                       DEPENDS "${hlsl}" VERBATIM)
    target_sources(test-shader PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/plain.${stage}.spv")
endforeach()
target_compile_definitions(test-shader PRIVATE SPIRV_FOLDER="${CMAKE_CURRENT_BINARY_DIR}")
