# A project that knows only an installed Clipwise, as docs/web.md describes one.
cmake_minimum_required(VERSION 3.25)
project(outside CXX)
find_package(clipwise 0.2 REQUIRED COMPONENTS glfw)

add_executable(outside main.cpp)
target_link_libraries(outside PRIVATE clipwise::glfw)
clipwise_add_shaders(outside FILES paint.vert paint.frag)
set_target_properties(outside PROPERTIES CLIPWISE_NO_JSPI ON)
