if(NOT CLIPWISE_COMPILER AND NOT CLIPWISE_SHADERC)
    return()
endif()

set(clipwise_needed_by "CLIPWISE_COMPILER and CLIPWISE_SHADERC")
clipwise_require(SPIRV-Headers SPIRV-Tools glslang)
set(glslang_libraries glslang::SPIRV glslang::glslang glslang::glslang-default-resource-limits)
get_target_property(glslang_is_installed glslang::glslang IMPORTED)
if(NOT glslang_is_installed)
    # In glslang's source these headers lack the folder that they get when installed.
    foreach(header GlslangToSpv.h SpvTools.h)
        file(CONFIGURE OUTPUT forward/glslang/SPIRV/${header} CONTENT "#include <SPIRV/${header}>\n")
    endforeach()
    include_directories(SYSTEM "${CMAKE_CURRENT_BINARY_DIR}/forward")
endif()

# HLSL is an option of glslang's build. Of an installed one, only a function that comes with it tells.
include(CheckCXXSourceCompiles)
function(clipwise_check_hlsl)
    set(CMAKE_REQUIRED_LIBRARIES glslang::glslang)
    if(NOT MSVC)
        # See the same flag below.
        set(CMAKE_REQUIRED_FLAGS -fno-sanitize=vptr)
    endif()
    check_cxx_source_compiles([[
        #define ENABLE_HLSL
        #include <glslang/Public/ShaderLang.h>
        int main() { glslang::TShader(EShLangVertex).setHlslIoMapping(true); }]] CLIPWISE_GLSLANG_HAS_HLSL)
endfunction()
if(glslang_is_installed)
    clipwise_check_hlsl()
else()
    get_target_property(glslang_folder glslang::glslang SOURCE_DIR)
    get_directory_property(has_hlsl DIRECTORY "${glslang_folder}" DEFINITION ENABLE_HLSL)
    set(CLIPWISE_GLSLANG_HAS_HLSL "${has_hlsl}" CACHE INTERNAL "")
endif()

set(convention_file "${PROJECT_SOURCE_DIR}/include/clipwise/convention.glsl")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${convention_file}")
file(READ "${convention_file}" convention_text)
# MSVC takes 16,380 bytes in one literal, so each paragraph is its own.
string(REPLACE "\n\n" "\n\n)glsl\" R\"glsl(" convention_text "${convention_text}")
file(CONFIGURE OUTPUT generated/convention_glsl.inc CONTENT [[R"glsl(@convention_text@)glsl"]] @ONLY)

# What the library and the program share.
add_library(clipwise_glsl OBJECT block_packing.cpp compile.cpp diagnosis.cpp includer.cpp source_text.cpp unplaced.cpp)
clipwise_strict(clipwise_glsl)
set_target_properties(clipwise_glsl PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden
                                               VISIBILITY_INLINES_HIDDEN ON)
target_compile_definitions(clipwise_glsl PRIVATE ${clipwise_dll_definition})
target_include_directories(clipwise_glsl PRIVATE "${PROJECT_SOURCE_DIR}/src" "${CMAKE_CURRENT_BINARY_DIR}")
target_include_directories(clipwise_glsl SYSTEM PRIVATE "${CLIPWISE_SPIRV_HEADERS}")
target_compile_definitions(clipwise_glsl PRIVATE CLIPWISE_GLSLANG_HAS_HLSL=$<BOOL:${CLIPWISE_GLSLANG_HAS_HLSL}>)
target_link_libraries(clipwise_glsl PRIVATE clipwise::convention ${glslang_libraries})
# glslang is built without the type information that this one check of UndefinedBehaviorSanitizer needs.
target_compile_options(clipwise_glsl PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-fno-sanitize=vptr>)

if(CLIPWISE_COMPILER)
    add_library(clipwise_compiler $<TARGET_OBJECTS:clipwise_glsl>)
    add_library(clipwise::compiler ALIAS clipwise_compiler)
    set_target_properties(clipwise_compiler PROPERTIES LINKER_LANGUAGE CXX)
    clipwise_public_library(clipwise_compiler clipwise-compiler)
    target_link_libraries(clipwise_compiler PUBLIC clipwise::convention PRIVATE ${glslang_libraries})
    target_link_options(clipwise_compiler INTERFACE ${clipwise_exception_flags})
endif()

if(CLIPWISE_SHADERC)
    add_executable(clipwise-shaderc shaderc.cpp $<TARGET_OBJECTS:clipwise_glsl>)
    add_executable(clipwise::shaderc ALIAS clipwise-shaderc)
    clipwise_strict(clipwise-shaderc)
    target_link_libraries(clipwise-shaderc PRIVATE clipwise_platform ${glslang_libraries})
endif()
