add_library(clipwise)
add_library(clipwise::clipwise ALIAS clipwise)
set_target_properties(clipwise PROPERTIES LINKER_LANGUAGE CXX)
clipwise_public_library(clipwise clipwise)
find_package(Threads REQUIRED)
target_link_libraries(clipwise PUBLIC clipwise::convention PRIVATE Threads::Threads)

clipwise_add_part(backends SOURCES backends/background.cpp backends/formats.cpp backends/merge.cpp
                                   backends/merged_forms.cpp backends/registry.cpp)

add_subdirectory(platform)
add_subdirectory(shader)
add_subdirectory(device)
add_subdirectory(compiler)
add_subdirectory(integrations)
clipwise_add_optional_folder(CLIPWISE_VULKAN backends/vulkan)
clipwise_add_optional_folder(CLIPWISE_OPENGL backends/opengl)
add_subdirectory(cache)
target_compile_definitions(clipwise_backends PRIVATE $<$<BOOL:${CLIPWISE_VULKAN}>:CLIPWISE_HAS_VULKAN>
                                                     $<$<BOOL:${CLIPWISE_OPENGL}>:CLIPWISE_HAS_OPENGL>)
