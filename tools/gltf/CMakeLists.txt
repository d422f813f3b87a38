clipwise_require(nlohmann_json)

# Loading stands alone so that its tests and its fuzzer need no device.
clipwise_add_tool_library(gltf_model
    SOURCES load.cpp view.cpp read/accessor.cpp read/container.cpp read/document.cpp read/fault.cpp read/files.cpp
            read/json.cpp read/materials.cpp read/nodes.cpp read/primitives.cpp read/scene.cpp read/surface.cpp
    PUBLIC clipwise_image
    PRIVATE nlohmann_json::nlohmann_json)

clipwise_add_tool_library(gltf SOURCES picture.cpp renderer.cpp upload.cpp PUBLIC clipwise_gltf_model clipwise::clipwise)
clipwise_add_shaders(clipwise_gltf FILES shaders/model.vert shaders/model.frag)
