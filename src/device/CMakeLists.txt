clipwise_add_part(device SOURCES
    adapters.cpp bindings.cpp buffer.cpp command_list.cpp compute_pass.cpp copies.cpp core.cpp device.cpp draws.cpp
    format_variants.cpp depth_resolve.cpp occlusion.cpp
    messages.cpp pass.cpp pipeline.cpp pipeline_limits.cpp readback.cpp recorder.cpp regions.cpp render_pass.cpp
    resource.cpp sampler.cpp swapchain.cpp texture.cpp vertex_layout.cpp view.cpp
    table.cpp table_bindings.cpp texel_buffers.cpp reflection.cpp uniforms.cpp)
set_target_properties(clipwise_device PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
