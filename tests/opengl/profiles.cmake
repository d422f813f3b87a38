# Environments that hold Mesa to the least that each backend accepts, for a test's ENVIRONMENT property.
# The tests opengl-plain-* check that they do.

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

# OpenGL ES 3.1 without the extensions that the backend could use. Desktop OpenGL does not start in it.
# Mesa cannot drop EXT_color_buffer_float, EXT_texture_border_clamp or NV_image_formats without losing KHR_debug too.
clipwise_without_extensions(CLIPWISE_PLAIN_GLES_ENVIRONMENT
    ANDROID_extension_pack_es31a EXT_base_instance EXT_blend_func_extended EXT_buffer_storage EXT_clear_texture
    EXT_clip_control EXT_clip_cull_distance EXT_color_buffer_half_float EXT_copy_image EXT_depth_clamp EXT_disjoint_timer_query
    EXT_draw_buffers_indexed EXT_draw_elements_base_vertex EXT_float_blend EXT_geometry_shader EXT_gpu_shader5
    EXT_render_snorm EXT_tessellation_shader EXT_texture_compression_bptc EXT_texture_compression_rgtc
    EXT_texture_compression_s3tc EXT_texture_compression_s3tc_srgb EXT_texture_filter_anisotropic EXT_texture_norm16
    EXT_texture_cube_map_array EXT_texture_view OES_copy_image OES_sample_shading OES_sample_variables
    OES_texture_float_linear)
list(APPEND CLIPWISE_PLAIN_GLES_ENVIRONMENT "MESA_GLES_VERSION_OVERRIDE=3.1")

# OpenGL 4.3 without what later versions added.
clipwise_without_extensions(CLIPWISE_PLAIN_OPENGL_ENVIRONMENT
    ARB_buffer_storage ARB_clear_texture ARB_clip_control ARB_cull_distance ARB_derivative_control
    ARB_enhanced_layouts ARB_shader_draw_parameters ARB_shader_texture_image_samples ARB_texture_filter_anisotropic
    EXT_shader_integer_mix EXT_texture_compression_s3tc EXT_texture_filter_anisotropic)
list(APPEND CLIPWISE_PLAIN_OPENGL_ENVIRONMENT "MESA_GL_VERSION_OVERRIDE=4.3" "MESA_GLSL_VERSION_OVERRIDE=430")
