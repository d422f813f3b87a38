if(NOT TARGET clipwise_cli)
    return()
endif()

set(backends "")
if(CLIPWISE_VULKAN)
    list(APPEND backends Vulkan)
endif()
if(CLIPWISE_OPENGL)
    list(APPEND backends OpenGL GLES)
endif()
add_test(NAME cli COMMAND "${CMAKE_COMMAND}" "-DCLIPWISE=${CMAKE_CROSSCOMPILING_EMULATOR};$<TARGET_FILE:clipwise_cli>"
         "-DBACKENDS=${backends}" -DSYSTEM=${CMAKE_SYSTEM_NAME}
         "-DSCENE=${PROJECT_SOURCE_DIR}/assets/showcase.gltf" -DVERSION=${PROJECT_VERSION}
         -P "${CMAKE_CURRENT_SOURCE_DIR}/commands.cmake")
clipwise_need_software_drivers(cli)
