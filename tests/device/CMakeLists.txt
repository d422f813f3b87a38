if(NOT TARGET clipwise_compiler)
    return()
endif()

clipwise_add_test(device
    SOURCES lifetime_test.cpp load_test.cpp misuse_creation_test.cpp misuse_pass_test.cpp misuse_transfer_test.cpp
            misuse_blend_test.cpp
            merge_test.cpp random_stream.cpp random_stream_test.cpp start_test.cpp misuse_texture_test.cpp
            misuse_targets_test.cpp tables_test.cpp texel_buffers_test.cpp
    LIBRARIES clipwise::clipwise clipwise::compiler
    LABELS sanitize)
add_test(NAME device-load COMMAND test-device "[load]")
add_test(NAME device-soak COMMAND test-device "[soak]")
clipwise_need_software_drivers(device-soak)

find_package(Threads REQUIRED)
clipwise_add_test(threads SOURCES making_test.cpp threads_test.cpp
                  LIBRARIES clipwise::clipwise clipwise::compiler Threads::Threads LABELS threads)
set_target_properties(test-device PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

if(NOT CLIPWISE_VULKAN)
    return()
endif()
if(CLIPWISE_SWIFTSHADER_ICD)
    add_test(NAME device-large-tables COMMAND test-device "[large]")
    set_tests_properties(device-large-tables PROPERTIES ENVIRONMENT "${on_swiftshader}")
    clipwise_need_software_drivers(device-large-tables)
else()
    clipwise_leave_out("SwiftShader (on Debian, chromium-common)" device-large-tables)
endif()
