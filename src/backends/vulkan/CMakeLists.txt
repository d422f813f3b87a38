clipwise_require(Vulkan-Headers volk)

# volk defines a global for each Vulkan function. Renamed, they cannot meet an application's own volk or libvulkan.
set(volk_header "${CLIPWISE_VOLK_INCLUDE_DIR}/volk.h")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${volk_header}")
file(READ "${volk_header}" volk_text)
string(REGEX MATCHALL "extern PFN_vk[A-Za-z0-9_]+| volk[A-Z][A-Za-z]+\\(" volk_symbols "${volk_text}")
list(TRANSFORM volk_symbols REPLACE "extern PFN_| |\\(" "")
list(APPEND volk_symbols VolkDeviceTable)
list(REMOVE_DUPLICATES volk_symbols)
list(TRANSFORM volk_symbols REPLACE "(.+)" "#define \\1 clipwise_\\1")
list(JOIN volk_symbols "\n" volk_renames)
file(CONFIGURE OUTPUT generated/volk_prefix.h CONTENT "${volk_renames}\n")

if(WIN32)
    set(platform_sources platform/win32.cpp)
elseif(APPLE)
    set(platform_sources platform/macos.cpp)
else()
    set(platform_sources platform/unix.cpp platform/wayland.cpp platform/x11.cpp)
endif()

clipwise_add_part(vulkan
    SOURCES adapter.cpp allocator.cpp barriers.cpp bindings.cpp buffer.cpp capabilities.cpp context.cpp convert.cpp
            debug.cpp device.cpp driver.cpp entry.cpp errors.cpp executor.cpp index_copies.cpp layouts.cpp loader.cpp
            memory_types.cpp native.cpp pipeline.cpp queue.cpp range_allocator.cpp readback.cpp sampler.cpp stream.cpp
            surface.cpp swapchain.cpp targets.cpp texture.cpp timer.cpp transfer.cpp validation.cpp volk_table.cpp
            window.cpp binaries.cpp other_threads.cpp queries.cpp table.cpp chain.cpp ${platform_sources})
target_include_directories(clipwise_vulkan SYSTEM PUBLIC "${CLIPWISE_VULKAN_INCLUDE_DIR}" "${CLIPWISE_VOLK_INCLUDE_DIR}"
                           PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")
# The portability subset is declared among the beta extensions.
target_compile_definitions(clipwise_vulkan PUBLIC VK_ENABLE_BETA_EXTENSIONS)
set_source_files_properties(platform/win32.cpp platform/x11.cpp volk_table.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
