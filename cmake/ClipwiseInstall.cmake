# What `cmake --install` installs: the headers, the command, and each component with its CMake and pkg-config files.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/clipwise")
set(pkg_config_dir "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
set(staging_dir "${PROJECT_BINARY_DIR}/package")

# Installed files find each other by relative paths, so that the prefix can be chosen late, or moved.
file(RELATIVE_PATH bin_to_lib "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
file(RELATIVE_PATH pkg_config_to_include "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
file(RELATIVE_PATH pkg_config_to_bin "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_BINDIR}")

function(clipwise_install_rpath target relative_path)
    if(BUILD_SHARED_LIBS)
        set_property(TARGET ${target} APPEND PROPERTY INSTALL_RPATH
                     "$<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>/${relative_path}")
    endif()
endfunction()

include("${CMAKE_CURRENT_LIST_DIR}/dependencies/Install.cmake")

# How pkg-config users get each dependency from the system.
set(modules_glfw3 glfw3)
set(modules_DearImGui imgui)
set(flags_SPIRV-Tools -lSPIRV-Tools)
set(flags_SPIRV-Cross -lspirv-cross-glsl -lspirv-cross-core)
if(CLIPWISE_COMPILER)
    # Which of these glslang is split into depends on its version.
    clipwise_require(SPIRV-Tools glslang)
    foreach(part SPIRV glslang glslang-default-resource-limits MachineIndependent GenericCodeGen OGLCompiler OSDependent)
        if(TARGET glslang::${part})
            list(APPEND flags_glslang -l${part})
        endif()
    endforeach()
    list(APPEND flags_glslang -lSPIRV-Tools-opt)
endif()

# clipwise_install_component(<name> <target> [DESCRIPTION <text>] [USES <component>...] [NEEDS <dependency>...]
#                            [STATIC_NEEDS <dependency>...])
# Installs the target, if it is switched on, as clipwise::<name>. Its users need the NEEDS, and where it is a static
# library the STATIC_NEEDS as well. Each dependency follows those that it uses.
function(clipwise_install_component name target)
    cmake_parse_arguments(PARSE_ARGV 2 arg "" "DESCRIPTION" "USES;NEEDS;STATIC_NEEDS")
    if(NOT TARGET ${target})
        return()
    endif()
    get_target_property(type ${target} TYPE)
    set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
    install(TARGETS ${target} EXPORT clipwise-${name} INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
    install(EXPORT clipwise-${name} NAMESPACE clipwise:: DESTINATION "${package_dir}")

    set(packages "")
    set(bundled "")
    set(modules "")
    set(compile_flags "-I\${includedir}")
    set(link_flags "")
    if(type MATCHES "^(STATIC|SHARED)_LIBRARY$")
        set(packages Threads)
        clipwise_install_rpath(${target} .)
    endif()
    if(type STREQUAL STATIC_LIBRARY)
        list(APPEND arg_NEEDS ${arg_STATIC_NEEDS})
        list(TRANSFORM CMAKE_DL_LIBS PREPEND -l OUTPUT_VARIABLE link_flags)
        list(APPEND link_flags -pthread)
    endif()

    foreach(need IN LISTS arg_NEEDS)
        get_property(built_here GLOBAL PROPERTY CLIPWISE_BUNDLED_TARGETS_${need})
        if(built_here)
            clipwise_install_bundled(${need})
            clipwise_bundled_flags(flags ${need})
            list(PREPEND link_flags ${flags})
            list(APPEND compile_flags "-I\${includedir}/clipwise-bundled")
            list(APPEND bundled ${need})
            continue()
        endif()
        clipwise_read_dependency(${need})
        list(TRANSFORM dep_PACKAGES REPLACE "@.*" "")
        foreach(package IN LISTS dep_PACKAGES)
            string(APPEND component_needs "set(_clipwise_debian_${package} \"${dep_DEBIAN}\")\n")
        endforeach()
        list(APPEND packages ${dep_PACKAGES})
        list(APPEND debian_packages "${dep_DEBIAN}")
        list(APPEND modules ${modules_${need}})
        list(PREPEND link_flags ${flags_${need}})
    endforeach()
    list(APPEND components ${name})
    string(APPEND component_needs "set(_clipwise_${name}_uses \"${arg_USES}\")\n"
                                  "set(_clipwise_${name}_packages \"${packages}\")\n"
                                  "set(_clipwise_${name}_bundled \"${bundled}\")\n")

    if(type MATCHES "^(STATIC|SHARED)_LIBRARY$")
        list(PREPEND link_flags "-L\${libdir}" "-l$<TARGET_LINKER_FILE_BASE_NAME:${target}>")
    endif()
    # Emscripten's settings are a program's own, which pkg-config cannot express.
    if(NOT type STREQUAL EXECUTABLE AND NOT EMSCRIPTEN)
        list(TRANSFORM arg_USES PREPEND clipwise- OUTPUT_VARIABLE requires)
        list(TRANSFORM requires REPLACE clipwise-clipwise clipwise)
        list(APPEND requires ${modules})
        list(JOIN requires ", " requires)
        list(REMOVE_DUPLICATES compile_flags)
        list(JOIN compile_flags " " compile_flags)
        list(JOIN link_flags " " link_flags)
        string(REPLACE clipwise-clipwise clipwise module clipwise-${name})
        file(READ "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/clipwise.pc.in" text)
        string(CONFIGURE "${text}" text @ONLY)
        file(GENERATE OUTPUT "${staging_dir}/$<CONFIG>/${module}.pc" CONTENT "${text}")
        install(FILES "${staging_dir}/$<CONFIG>/${module}.pc" DESTINATION "${pkg_config_dir}")
    endif()
    return(PROPAGATE components component_needs debian_packages)
endfunction()

set(opengl_needs "")
if(CLIPWISE_OPENGL)
    set(opengl_needs SPIRV-Cross)
endif()

# In an order in which each follows those that it uses.
set(components "")
set(component_needs "")
set(debian_packages "")
clipwise_install_component(convention clipwise_convention
    DESCRIPTION "Camera mathematics for any clip-space convention" NEEDS glm tl-expected)
clipwise_install_component(shaderc clipwise-shaderc)
clipwise_install_component(clipwise clipwise
    DESCRIPTION "${PROJECT_DESCRIPTION}" USES convention STATIC_NEEDS SPIRV-Tools ${opengl_needs})
clipwise_install_component(compiler clipwise_compiler
    DESCRIPTION "GLSL to SPIR-V at run time, for Clipwise" USES clipwise STATIC_NEEDS SPIRV-Tools glslang)
clipwise_install_component(glfw clipwise_glfw DESCRIPTION "GLFW windows for Clipwise" USES clipwise NEEDS glfw3)
clipwise_install_component(imgui clipwise_imgui
    DESCRIPTION "A Dear ImGui renderer for Clipwise" USES clipwise NEEDS DearImGui)

install(DIRECTORY include/clipwise TYPE INCLUDE)
install(FILES CONTRIBUTING.md LICENSE README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN Doxyfile EXCLUDE PATTERN *.dox EXCLUDE)
if(TARGET clipwise_cli)
    clipwise_install_rpath(clipwise_cli "${bin_to_lib}")
    install(TARGETS clipwise_cli)
endif()

configure_file(cmake/clipwise-config.cmake.in "${staging_dir}/clipwise-config.cmake" @ONLY)
write_basic_package_version_file("${staging_dir}/clipwise-config-version.cmake" COMPATIBILITY SameMajorVersion)
install(FILES "${staging_dir}/clipwise-config.cmake" "${staging_dir}/clipwise-config-version.cmake"
              cmake/ClipwiseShaders.cmake cmake/DearImGuiConfig.cmake
        DESTINATION "${package_dir}")

if(PROJECT_IS_TOP_LEVEL)
    include(cmake/ClipwisePackage.cmake)
endif()
