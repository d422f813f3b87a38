clipwise_require(CLI11 nlohmann_json)

# The parser stands alone so that its tests and its fuzzer need neither CLI11 nor JSON.
add_library(clipwise_matrix_parser STATIC decode_text.cpp parse_matrix.cpp)
clipwise_strict(clipwise_matrix_parser)
target_include_directories(clipwise_matrix_parser PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}/..")
target_link_libraries(clipwise_matrix_parser PUBLIC clipwise_platform)

add_library(clipwise_matrix_commands STATIC commands.cpp explain.cpp report.cpp)
clipwise_strict(clipwise_matrix_commands)
target_link_libraries(clipwise_matrix_commands PUBLIC clipwise_matrix_parser CLI11::CLI11
                                               PRIVATE clipwise_options nlohmann_json::nlohmann_json)
