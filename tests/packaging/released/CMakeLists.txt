# Takes the place of a release's own top file, so that its programs build against an installed Clipwise.
cmake_minimum_required(VERSION 3.25)
project(released VERSION ${RELEASE} LANGUAGES C CXX)

find_package(clipwise ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR} REQUIRED COMPONENTS clipwise compiler glfw imgui)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
set(CLIPWISE_VULKAN ON)
set(CLIPWISE_OPENGL ON)
set(CLIPWISE_WARNINGS_AS_ERRORS OFF)
include(cmake/ClipwiseTargets.cmake)
add_subdirectory(tools)
add_subdirectory(samples)
add_subdirectory(docs/tutorial)
