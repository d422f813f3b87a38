clipwise_add_test(cache-disk SOURCES disk_test.cpp $<$<NOT:$<PLATFORM_ID:Windows>>:unwritable_posix_test.cpp>
                  LIBRARIES clipwise_cache LABELS sanitize)

if(TARGET clipwise_compiler AND (CLIPWISE_VULKAN OR CLIPWISE_OPENGL))
    clipwise_add_test(cache SOURCES pipelines_test.cpp LIBRARIES clipwise::clipwise clipwise::compiler LABELS sanitize)
endif()
