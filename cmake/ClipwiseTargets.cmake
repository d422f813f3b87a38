# How Clipwise declares its own targets.

# Adds a folder if its option is on, and names that option if one of the folder's dependencies is missing.
macro(clipwise_add_optional_folder option folder)
    if(${option})
        set(clipwise_needed_by ${option})
        add_subdirectory(${folder})
    endif()
endmacro()

# The language level and warnings of all first-party code.
function(clipwise_strict target)
    target_compile_features(${target} PRIVATE cxx_std_20)
    set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF
                                               COMPILE_WARNING_AS_ERROR ${CLIPWISE_WARNINGS_AS_ERRORS})
    if(WIN32)
        target_compile_definitions(${target} PRIVATE NOMINMAX WIN32_LEAN_AND_MEAN _CRT_SECURE_NO_WARNINGS)
    endif()
    if(MINGW)
        # An object of the usual format holds too few sections for a unity build, as with /bigobj below.
        target_compile_options(${target} PRIVATE -Wa,-mbig-obj)
    endif()
    if(MSVC)
        # 4251 and 4275 concern DLLs that outlive a change of compiler, which these do not.
        # 4324 reports padding that alignas asks for, and 4611 the setjmp that libjpeg needs.
        target_compile_options(${target} PRIVATE /W4 /permissive- /utf-8 /bigobj /Zc:__cplusplus /wd4251 /wd4275
                               /wd4324 /wd4611 $<$<CXX_COMPILER_ID:MSVC>:/Zc:preprocessor>)
    else()
        # Descriptors are meant to be initialised in part, hence the one exemption.
        target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion
                               -Wold-style-cast -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough
                               -Wno-missing-field-initializers)
        # The objects are then the same in every checkout, so a compiler cache can share them.
        target_compile_options(${target} PRIVATE "-fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=")
    endif()
    if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\.")
        # When it optimises, GCC 12 sees an overlap in "literal" + std::string that is not there.
        target_compile_options(${target} PRIVATE $<$<NOT:$<CONFIG:Debug>>:-Wno-restrict>)
    endif()
endfunction()

# For the object libraries that go into a public one, whose own sources get it from DEFINE_SYMBOL.
set(clipwise_dll_definition "")
if(WIN32 AND BUILD_SHARED_LIBS)
    set(clipwise_dll_definition CLIPWISE_BUILDING_DLL)
endif()

# clipwise_add_part(<name> SOURCES ... [LIBRARIES ...])
# One folder of clipwise::clipwise, as the object library clipwise_<name>, so that it alone sees its dependencies.
function(clipwise_add_part name)
    cmake_parse_arguments(PARSE_ARGV 1 part "" "" "SOURCES;LIBRARIES")
    set(target clipwise_${name})
    add_library(${target} OBJECT ${part_SOURCES})
    clipwise_strict(${target})
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden
                                               C_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
    target_include_directories(${target} PUBLIC "${PROJECT_SOURCE_DIR}/src")
    target_link_libraries(${target} PUBLIC clipwise::convention ${part_LIBRARIES})
    target_compile_definitions(${target} PRIVATE ${clipwise_dll_definition})
    target_sources(clipwise PRIVATE $<TARGET_OBJECTS:${target}>)
    target_link_libraries(clipwise PRIVATE ${part_LIBRARIES})
endfunction()

# What the compiled libraries that users link have in common. The file is lib<name>.
function(clipwise_public_library target name)
    # Descriptors may grow in a minor release, so the API outlasts the ABI.
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} VERSION ${PROJECT_VERSION}
                                               SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
                                               POSITION_INDEPENDENT_CODE ON DEFINE_SYMBOL CLIPWISE_BUILDING_DLL)
    if(LINUX)
        # A shared build keeps to itself the static libraries that it takes in, such as glslang.
        target_link_options(${target} PRIVATE "LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map")
    endif()
endfunction()
