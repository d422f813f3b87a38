add_library(clipwise_forced_glm OBJECT glm_macros_forced.cpp)
clipwise_strict(clipwise_forced_glm)
target_link_libraries(clipwise_forced_glm PRIVATE clipwise::convention)
if(NOT MSVC)
    # Unoptimised, so that nothing is inlined and the linker has to choose between the two files' copies.
    target_compile_options(clipwise_forced_glm PRIVATE -O0 -fno-exceptions)
endif()

clipwise_add_test(convention
    SOURCES convention_test.cpp convert_test.cpp exactness_test.cpp frustum_test.cpp glm_macros_test.cpp lens_test.cpp
            reference_test.cpp unproject_test.cpp
    LIBRARIES clipwise::convention clipwise_forced_glm)
set_target_properties(test-convention PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_definitions(test-convention PRIVATE
    CLIPWISE_DIRECTXMATH_FIGURES="${CMAKE_CURRENT_SOURCE_DIR}/directxmath-projections.csv")

# The header-only target needs no shader compiler, so these run only where the full library is built.
if(CLIPWISE_DEVICE)
    find_program(CLIPWISE_GLSLANG_VALIDATOR glslangValidator)
    foreach(stage vert frag comp)
        if(NOT CLIPWISE_GLSLANG_VALIDATOR)
            clipwise_leave_out(glslangValidator convention-glsl-${stage}-vulkan convention-glsl-${stage}-plain)
            continue()
        endif()
        set(compile ${CLIPWISE_GLSLANG_VALIDATOR} -S ${stage} "-I${PROJECT_SOURCE_DIR}/include" -DSTAGE_${stage}
                    "${CMAKE_CURRENT_SOURCE_DIR}/uses_convention.glsl")
        add_test(NAME convention-glsl-${stage}-vulkan COMMAND ${compile} -V -o ${stage}.spv)
        add_test(NAME convention-glsl-${stage}-plain COMMAND ${compile} -l -DCLIPWISE_CONVENTION=2)
    endforeach()
endif()

if(TARGET clipwise_matrix_parser)
    target_sources(test-convention PRIVATE parse_matrix_test.cpp)
    target_link_libraries(test-convention PRIVATE clipwise_matrix_parser)
endif()

if(TARGET clipwise_cli)
    add_test(NAME convention-commands
             COMMAND "${CMAKE_COMMAND}" "-DCLIPWISE=${CMAKE_CROSSCOMPILING_EMULATOR};$<TARGET_FILE:clipwise_cli>"
                     -P "${CMAKE_CURRENT_SOURCE_DIR}/commands.cmake")
endif()
