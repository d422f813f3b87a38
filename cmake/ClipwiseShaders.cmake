# clipwise_add_shaders(<target> [NAMESPACE <name>] [DEFINES <NAME[=VALUE]>...] [INCLUDE_DIRECTORIES <folder>...]
#                      [STAGE vertex|fragment|compute] [ENTRY <function>] FILES <shader>...)
#
# Compiles GLSL or HLSL at build time. For a.vert, the target's sources can #include "a.vert.hpp" and pass
# shaders::a_vert wherever a Shader is wanted. For a.hlsl with ENTRY paint, they are "a.hlsl.paint.hpp" and
# shaders::a_hlsl_paint. To build one file with two sets of defines, give each call a NAMESPACE and include
# "<name>/a.vert.hpp". When cross-compiling, set CLIPWISE_HOST_SHADERC to a clipwise-shaderc that runs on the host,
# unless one is on the path.
include_guard(GLOBAL)
cmake_policy(VERSION 3.21...3.25)

function(clipwise_add_shaders target)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "NAMESPACE;STAGE;ENTRY" "DEFINES;INCLUDE_DIRECTORIES;FILES")
    if(NOT TARGET ${target})
        message(FATAL_ERROR "clipwise_add_shaders: there is no target named ${target}.")
    elseif(DEFINED arg_UNPARSED_ARGUMENTS OR NOT DEFINED arg_FILES)
        message(FATAL_ERROR "clipwise_add_shaders(${target}): list the shaders after FILES.")
    endif()
    if(CMAKE_CROSSCOMPILING AND NOT TARGET clipwise::shaderc)
        find_program(CLIPWISE_HOST_SHADERC clipwise-shaderc NO_CMAKE_FIND_ROOT_PATH)
    endif()
    if(CLIPWISE_HOST_SHADERC)
        set(shaderc "${CLIPWISE_HOST_SHADERC}")
    elseif(TARGET clipwise::shaderc)
        set(shaderc "$<TARGET_FILE:clipwise::shaderc>")
    else()
        message(FATAL_ERROR "clipwise_add_shaders needs clipwise-shaderc: build Clipwise with CLIPWISE_SHADERC on, "
                            "or set CLIPWISE_HOST_SHADERC to the program.")
    endif()
    if(NOT DEFINED arg_NAMESPACE)
        set(arg_NAMESPACE shaders)
    endif()

    set(options --namespace ${arg_NAMESPACE})
    if(DEFINED arg_STAGE)
        list(APPEND options --stage ${arg_STAGE})
    endif()
    set(suffix "")
    if(DEFINED arg_ENTRY AND NOT arg_ENTRY STREQUAL "main")
        list(APPEND options --entry ${arg_ENTRY})
        set(suffix ".${arg_ENTRY}")
    endif()
    foreach(define IN LISTS arg_DEFINES)
        list(APPEND options "-D${define}")
    endforeach()
    foreach(folder IN LISTS arg_INCLUDE_DIRECTORIES)
        if(NOT folder MATCHES "^\\$<")
            cmake_path(ABSOLUTE_PATH folder NORMALIZE)
        endif()
        list(APPEND options "-I${folder}")
    endforeach()

    get_target_property(target_binary_dir ${target} BINARY_DIR)
    set(root "${target_binary_dir}/generated/${target}")
    get_property(multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
    if(multi_config)
        string(APPEND root "/$<CONFIG>")
    endif()
    string(REPLACE "::" "/" subfolder "${arg_NAMESPACE}")

    set(headers "")
    foreach(file IN LISTS arg_FILES)
        cmake_path(ABSOLUTE_PATH file NORMALIZE)
        cmake_path(GET file FILENAME name)
        string(APPEND name "${suffix}")
        string(REGEX REPLACE "[^A-Za-z0-9]+" "_" symbol "${name}")
        get_property(taken TARGET ${target} PROPERTY CLIPWISE_SHADERS)
        if("${arg_NAMESPACE}::${symbol}" IN_LIST taken)
            message(FATAL_ERROR "clipwise_add_shaders(${target}): ${file} would be a second "
                                "${arg_NAMESPACE}::${symbol}. Rename it, or add it under another NAMESPACE.")
        endif()
        set_property(TARGET ${target} APPEND PROPERTY CLIPWISE_SHADERS "${arg_NAMESPACE}::${symbol}")

        set(header "${root}/${subfolder}/${name}.hpp")
        add_custom_command(OUTPUT "${header}"
                           COMMAND "${shaderc}" "${file}" -o "${header}" --depfile "${header}.d" ${options}
                           DEPENDS "${file}" "${shaderc}"
                           DEPFILE "${header}.d"
                           COMMENT "Compiling shader ${name}"
                           VERBATIM)
        list(APPEND headers "${header}")
    endforeach()

    if(target_binary_dir STREQUAL CMAKE_CURRENT_BINARY_DIR)
        target_sources(${target} PRIVATE ${headers})
    else()
        # A custom command serves only the targets of its own folder.
        string(MAKE_C_IDENTIFIER "${target}_${arg_NAMESPACE}_${symbol}" helper)
        add_custom_target(${helper} DEPENDS ${headers})
        add_dependencies(${target} ${helper})
    endif()
    target_include_directories(${target} PRIVATE "${root}/${subfolder}" "${root}")
endfunction()
