if(NOT CLIPWISE_VULKAN OR NOT CLIPWISE_SHADERC OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
    return()
endif()

clipwise_require(Vulkan-Headers volk)
set(backend "${PROJECT_SOURCE_DIR}/src/backends/vulkan")
set(vulkan_headers "${CLIPWISE_VULKAN_INCLUDE_DIR}" "${CLIPWISE_VOLK_INCLUDE_DIR}")

clipwise_add_test(vulkan-memory SOURCES memory_types_test.cpp range_allocator_test.cpp "${backend}/memory_types.cpp"
                  "${backend}/range_allocator.cpp" LIBRARIES clipwise::convention)
target_include_directories(test-vulkan-memory PRIVATE "${PROJECT_SOURCE_DIR}/src")
target_include_directories(test-vulkan-memory SYSTEM PRIVATE ${vulkan_headers})

# The shim has the loader's name, so in a program that links to it the library opens it in place of the loader.
find_library(CLIPWISE_VULKAN_LOADER vulkan HINTS "$ENV{VULKAN_SDK}/lib")
if(NOT CLIPWISE_VULKAN_LOADER)
    clipwise_missing(libvulkan libvulkan-dev)
endif()
add_library(vulkan_shim SHARED shim/adapter.cpp shim/hooks.cpp shim/memory.cpp)
clipwise_strict(vulkan_shim)
set_target_properties(vulkan_shim PROPERTIES OUTPUT_NAME vulkan SOVERSION 1)
target_compile_options(vulkan_shim PRIVATE -O0)
target_include_directories(vulkan_shim SYSTEM PUBLIC ${vulkan_headers})
target_compile_definitions(vulkan_shim PUBLIC VK_ENABLE_BETA_EXTENSIONS VK_NO_PROTOTYPES
                           PRIVATE REAL_LOADER="${CLIPWISE_VULKAN_LOADER}")
target_link_libraries(vulkan_shim PRIVATE ${CMAKE_DL_LIBS})

clipwise_find_package(X11 libx11-dev)
clipwise_add_test(vulkan SOURCES adapter_test.cpp fault_test.cpp memory_test.cpp native_test.cpp
                  surface_test.cpp validation_test.cpp window.cpp workload.cpp
                  LIBRARIES clipwise::clipwise vulkan_shim X11::X11 WRAPPER xvfb-run -a -s "-noreset -screen 0 1280x1024x24")
set_source_files_properties(window.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
clipwise_add_shaders(test-vulkan FILES shaders/columns.vert shaders/columns.frag shaders/sum.comp)

# Files that cannot be loaded hide the real loader.
if(TARGET clipwise_cli)
    set(no_loader "${CMAKE_CURRENT_BINARY_DIR}/no-loader")
    file(CONFIGURE OUTPUT "${no_loader}/libvulkan.so.1" CONTENT "")
    file(CONFIGURE OUTPUT "${no_loader}/libvulkan.so" CONTENT "")
    add_test(NAME vulkan-no-loader
             COMMAND ${CMAKE_COMMAND} -DCLIPWISE=$<TARGET_FILE:clipwise_cli> -DFOLDER=${no_loader}
                     -DHAS_OPENGL=${CLIPWISE_OPENGL} -DSCENE=${PROJECT_SOURCE_DIR}/assets/showcase.gltf
                     -P "${CMAKE_CURRENT_SOURCE_DIR}/no_loader.cmake")
endif()
