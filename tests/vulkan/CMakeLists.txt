if(NOT CLIPWISE_VULKAN OR NOT (CLIPWISE_SHADERC OR CLIPWISE_HOST_SHADERC))
    return()
endif()

clipwise_require(Vulkan-Headers volk)
set(backend "${PROJECT_SOURCE_DIR}/src/backends/vulkan")
set(vulkan_headers "${CLIPWISE_VULKAN_INCLUDE_DIR}" "${CLIPWISE_VOLK_INCLUDE_DIR}")

clipwise_add_test(vulkan-memory SOURCES memory_types_test.cpp range_allocator_test.cpp "${backend}/memory_types.cpp"
                  "${backend}/range_allocator.cpp" LIBRARIES clipwise::convention)
target_include_directories(test-vulkan-memory PRIVATE "${PROJECT_SOURCE_DIR}/src")
target_include_directories(test-vulkan-memory SYSTEM PRIVATE ${vulkan_headers})

clipwise_add_test(vulkan-threads SOURCES threads_test.cpp LIBRARIES clipwise::clipwise)
set_property(TEST vulkan-threads APPEND PROPERTY ENVIRONMENT MALLOC_PERTURB_=165)
clipwise_need_software_drivers(vulkan-threads)

# Files that cannot be loaded hide the real loader.
if(LINUX AND TARGET clipwise_cli)
    set(no_loader "${CMAKE_CURRENT_BINARY_DIR}/no-loader")
    file(CONFIGURE OUTPUT "${no_loader}/libvulkan.so.1" CONTENT "")
    file(CONFIGURE OUTPUT "${no_loader}/libvulkan.so" CONTENT "")
    add_test(NAME vulkan-no-loader
             COMMAND ${CMAKE_COMMAND} -DCLIPWISE=$<TARGET_FILE:clipwise_cli> -DFOLDER=${no_loader}
                     -DHAS_OPENGL=${CLIPWISE_OPENGL} -DSCENE=${PROJECT_SOURCE_DIR}/assets/showcase.gltf
                     -P "${CMAKE_CURRENT_SOURCE_DIR}/no_loader.cmake")
    clipwise_need_software_drivers(vulkan-no-loader)
endif()

include(../support/Screen.cmake)
if(screen_missing)
    clipwise_leave_out("${screen_missing}" vulkan)
    return()
endif()

set(shim_sources shim/adapter.cpp shim/hooks.cpp shim/memory.cpp shim/presenting.cpp)
if(WIN32)
    add_library(vulkan_shim OBJECT ${shim_sources} shim/loader_windows.cpp)
    target_include_directories(vulkan_shim PRIVATE ..)
else()
    find_library(CLIPWISE_VULKAN_LOADER NAMES libvulkan.so.1 vulkan HINTS "$ENV{VULKAN_SDK}/lib")
    if(NOT CLIPWISE_VULKAN_LOADER)
        clipwise_leave_out("the Vulkan loader (libvulkan1)" vulkan)
        return()
    endif()
    add_library(vulkan_shim SHARED ${shim_sources} shim/loader_posix.cpp)
    set_target_properties(vulkan_shim PROPERTIES OUTPUT_NAME vulkan SOVERSION 1)
    target_compile_definitions(vulkan_shim PRIVATE REAL_LOADER="${CLIPWISE_VULKAN_LOADER}")
    target_link_libraries(vulkan_shim PRIVATE ${CMAKE_DL_LIBS})
endif()
clipwise_strict(vulkan_shim)
target_compile_options(vulkan_shim PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-O0>)
target_include_directories(vulkan_shim SYSTEM PUBLIC ${vulkan_headers})
target_compile_definitions(vulkan_shim PUBLIC VK_ENABLE_BETA_EXTENSIONS VK_NO_PROTOTYPES)

clipwise_add_test(vulkan SOURCES adapter_test.cpp fault_test.cpp memory_test.cpp native_test.cpp surface_test.cpp
                  validation_test.cpp workload.cpp $<$<PLATFORM_ID:Windows>:windows_test.cpp>
                  LIBRARIES clipwise::clipwise vulkan_shim clipwise_test_window WRAPPER ${on_screen})
clipwise_add_shaders(test-vulkan FILES shaders/columns.vert shaders/columns.frag shaders/sum.comp)
clipwise_use_screen(vulkan)
clipwise_need_software_drivers(vulkan)

if(TARGET clipwise_conformance)
    target_sources(test-vulkan PRIVATE adopt_test.cpp)
    target_link_libraries(test-vulkan PRIVATE clipwise_conformance)
    add_test(NAME vulkan-adopted COMMAND test-vulkan "[adopted-scenes]")
    set_tests_properties(vulkan-adopted PROPERTIES TIMEOUT 900)
    clipwise_need_software_drivers(vulkan-adopted)
endif()
