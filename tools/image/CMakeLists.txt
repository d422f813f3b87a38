clipwise_require(stb JPEG)

clipwise_add_tool_library(image SOURCES decode.cpp encode.cpp jpeg.cpp PUBLIC clipwise_platform PRIVATE JPEG::JPEG)
target_include_directories(clipwise_image SYSTEM PRIVATE "${CLIPWISE_STB_INCLUDE_DIR}")
set_source_files_properties(decode.cpp encode.cpp jpeg.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
