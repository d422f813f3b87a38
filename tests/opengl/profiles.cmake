# Environments that hold Mesa to the least that each backend accepts, for a test's ENVIRONMENT property.
# The tests opengl-plain-* and opengl-lower-* check that they do.

function(clipwise_without_extensions variable)
    # Mesa after 22.3 cannot drop these, and if asked to it loses all that it cannot drop, KHR_debug included. The
    # revision of Vulkan in lavapipe's manifest tells which Mesa this is.
    if(CLIPWISE_LAVAPIPE)
        file(READ "${CLIPWISE_LAVAPIPE}" manifest)
        string(JSON vulkan_version GET "${manifest}" ICD api_version)
        string(REGEX MATCH "[0-9]+$" vulkan_revision "${vulkan_version}")
    endif()
    if(NOT vulkan_revision LESS_EQUAL 230)
        list(FILTER ARGN EXCLUDE REGEX "_clear_texture$")
    endif()
    list(TRANSFORM ARGN PREPEND "-GL_")
    list(JOIN ARGN " " names)
    set(${variable} "MESA_EXTENSION_OVERRIDE=${names}" PARENT_SCOPE)
endfunction()

# Mesa cannot drop EXT_color_buffer_float, EXT_texture_border_clamp or NV_image_formats without losing KHR_debug too.
set(beyond_es_3_1
    ANDROID_extension_pack_es31a EXT_base_instance EXT_blend_func_extended EXT_buffer_storage EXT_clear_texture
    EXT_clip_control EXT_clip_cull_distance EXT_color_buffer_half_float EXT_copy_image EXT_depth_clamp
    EXT_disjoint_timer_query EXT_draw_buffers_indexed EXT_draw_elements_base_vertex EXT_float_blend EXT_geometry_shader
    EXT_gpu_shader5 EXT_render_snorm EXT_tessellation_shader EXT_texture_compression_bptc EXT_texture_compression_rgtc
    EXT_texture_compression_s3tc EXT_texture_compression_s3tc_srgb EXT_texture_filter_anisotropic EXT_texture_norm16
    EXT_texture_cube_map_array EXT_texture_view OES_copy_image OES_sample_shading OES_sample_variables
    OES_texture_float_linear)
set(beyond_opengl_4_3
    ARB_buffer_storage ARB_clear_texture ARB_clip_control ARB_cull_distance ARB_derivative_control
    ARB_enhanced_layouts ARB_shader_draw_parameters ARB_shader_texture_image_samples ARB_texture_filter_anisotropic
    EXT_shader_integer_mix EXT_texture_compression_s3tc EXT_texture_filter_anisotropic)
# Mesa knows what ES 3.1 added by the names of desktop OpenGL's extensions.
set(beyond_lower_tier
    ARB_arrays_of_arrays ARB_compute_shader ARB_draw_indirect ARB_explicit_uniform_location
    ARB_framebuffer_no_attachments ARB_gpu_shader5 ARB_shader_atomic_counters ARB_shader_image_load_store
    ARB_shader_image_size ARB_shader_storage_buffer_object ARB_stencil_texturing ARB_texture_gather
    MESA_shader_integer_functions)
set(beyond_opengl_3_3
    ARB_ES2_compatibility ARB_ES3_compatibility ARB_base_instance ARB_copy_image ARB_draw_buffers_blend
    ARB_gpu_shader_fp64 ARB_gpu_shader_int64 ARB_indirect_parameters ARB_internalformat_query2 ARB_multi_draw_indirect
    ARB_query_buffer_object ARB_sample_shading ARB_shader_ballot ARB_shader_viewport_layer_array
    ARB_shading_language_420pack ARB_shading_language_packing ARB_tessellation_shader ARB_texture_buffer_range
    ARB_texture_compression_bptc ARB_texture_cube_map_array ARB_texture_query_levels ARB_texture_query_lod
    ARB_texture_view KHR_texture_compression_astc_ldr)

# OpenGL ES 3.1 without the extensions that the backend could use. Desktop OpenGL does not start in it.
clipwise_without_extensions(CLIPWISE_PLAIN_GLES_ENVIRONMENT ${beyond_es_3_1})
list(APPEND CLIPWISE_PLAIN_GLES_ENVIRONMENT MESA_GLES_VERSION_OVERRIDE=3.1)

# OpenGL 4.3 without what later versions added.
clipwise_without_extensions(CLIPWISE_PLAIN_OPENGL_ENVIRONMENT ${beyond_opengl_4_3})
list(APPEND CLIPWISE_PLAIN_OPENGL_ENVIRONMENT MESA_GL_VERSION_OVERRIDE=4.3 MESA_GLSL_VERSION_OVERRIDE=430)

# The same for the lower tier: OpenGL ES 3.0 and OpenGL 3.3.
clipwise_without_extensions(CLIPWISE_LOWER_GLES_ENVIRONMENT ${beyond_es_3_1} ${beyond_lower_tier})
list(APPEND CLIPWISE_LOWER_GLES_ENVIRONMENT MESA_GLES_VERSION_OVERRIDE=3.0)
clipwise_without_extensions(CLIPWISE_LOWER_OPENGL_ENVIRONMENT ${beyond_opengl_4_3} ${beyond_lower_tier}
                            ${beyond_opengl_3_3})
list(APPEND CLIPWISE_LOWER_OPENGL_ENVIRONMENT MESA_GL_VERSION_OVERRIDE=3.3 MESA_GLSL_VERSION_OVERRIDE=330)
