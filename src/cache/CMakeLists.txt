# Any change to what makes an entry gives the cache a new version, so that nobody has to remember to.
file(GLOB_RECURSE inputs CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/include/*.hpp" ../backends/*pp ../cache/*pp
     ../shader/*pp)
list(FILTER inputs EXCLUDE REGEX "/clipwise/(glfw|imgui|native/[a-z]+)\\.hpp$")
foreach(backend IN ITEMS vulkan opengl)
    string(TOUPPER ${backend} option)
    if(NOT CLIPWISE_${option})
        list(FILTER inputs EXCLUDE REGEX "/backends/${backend}/")
    endif()
endforeach()
clipwise_require(SPIRV-Tools)
set(libraries SPIRV-Tools-static SPIRV-Tools)
if(CLIPWISE_OPENGL)
    clipwise_require(SPIRV-Cross)
    list(APPEND libraries spirv-cross-core spirv-cross-glsl)
endif()
set(linked "")
foreach(library IN LISTS libraries)
    if(TARGET ${library})
        get_target_property(type ${library} TYPE)
        if(NOT type STREQUAL INTERFACE_LIBRARY)
            list(APPEND inputs "$<TARGET_FILE:${library}>")
            list(APPEND linked ${library})
        endif()
    endif()
endforeach()

set(toolchain "${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION} ${CMAKE_SYSTEM_PROCESSOR} ${CMAKE_SIZEOF_VOID_P}")
set(generated "${CMAKE_CURRENT_BINARY_DIR}/generated")
file(GENERATE OUTPUT "${generated}/inputs-$<CONFIG>.txt" CONTENT "${inputs}")
add_custom_command(
    OUTPUT "${generated}/version.cpp"
    COMMAND "${CMAKE_COMMAND}" "-DINPUTS=${generated}/inputs-$<CONFIG>.txt" "-DOUTPUT=${generated}/version.cpp"
            "-DTOOLCHAIN=${toolchain}" -P "${CMAKE_CURRENT_SOURCE_DIR}/Version.cmake"
    # Make finds the rule for a library's file only through its target.
    DEPENDS ${inputs} ${linked} Version.cmake
    COMMENT "Finding the version of the pipeline cache"
    VERBATIM)

clipwise_add_part(cache SOURCES disk.cpp "${generated}/version.cpp")
set_target_properties(clipwise_cache PROPERTIES UNITY_BUILD OFF)
