clipwise_require(CLI11)

clipwise_add_tool_library(options SOURCES options.cpp values.cpp PUBLIC clipwise::clipwise clipwise_platform CLI11::CLI11)
