clipwise_require(SPIRV-Tools SPIRV-Headers)
set(spirv_tools SPIRV-Tools-static)
if(NOT TARGET SPIRV-Tools-static)
    set(spirv_tools SPIRV-Tools)
endif()

clipwise_add_part(shader
    SOURCES arrays.cpp blocks.cpp demote.cpp direct3d.cpp features.cpp images.cpp newer.cpp notes.cpp words.cpp
            adapt.cpp binary.cpp builtins.cpp code.cpp constants.cpp interface.cpp layout.cpp link.cpp module.cpp
            pin.cpp portability.cpp resources.cpp specialize.cpp usage.cpp validate.cpp
            elementary.cpp fetches.cpp rows.cpp layers.cpp merged.cpp own_shaders.cpp second_source.cpp workarounds.cpp
            bases.cpp clone.cpp describe.cpp dialect.cpp members.cpp placement.cpp uniform_layout.cpp uniforms.cpp
            flatten.cpp fuse.cpp numbers.cpp subgroups.cpp
            choices.cpp elements.cpp inner_arrays.cpp large_arrays.cpp switches.cpp
    LIBRARIES ${spirv_tools})
target_include_directories(clipwise_shader SYSTEM PUBLIC "${CLIPWISE_SPIRV_HEADERS}")
