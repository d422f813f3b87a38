# Cross-compiles for macOS on Apple silicon with the `zig` on the path. Zig has libc++ and the C library of macOS but
# not Apple's frameworks, so GLFW cannot be built.
set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_PROCESSOR arm64)
find_program(CLIPWISE_ZIG zig REQUIRED)

# CMake and compiler caches expect each tool to be one program.
function(clipwise_zig_tool variable name)
    set(script "${CMAKE_BINARY_DIR}/zig/${name}")
    list(JOIN ARGN " " arguments)
    file(CONFIGURE OUTPUT "${script}" CONTENT "#!/bin/sh\nexec \"${CLIPWISE_ZIG}\" ${arguments} \"$@\"\n" @ONLY)
    file(CHMOD "${script}" PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
    set(${variable} "${script}" CACHE FILEPATH "")
endfunction()
clipwise_zig_tool(CMAKE_C_COMPILER clang cc -target aarch64-macos -fno-sanitize=undefined -g0)
clipwise_zig_tool(CMAKE_CXX_COMPILER clang++ c++ -target aarch64-macos -fno-sanitize=undefined -g0)
clipwise_zig_tool(CMAKE_AR ar ar)
clipwise_zig_tool(CMAKE_RANLIB ranlib ranlib)
# Only shared libraries need it.
set(CMAKE_INSTALL_NAME_TOOL false CACHE FILEPATH "")

# The host's libraries are not for macOS.
list(APPEND CMAKE_FIND_ROOT_PATH "${CMAKE_BINARY_DIR}/zig")
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
foreach(kind INCLUDE LIBRARY PACKAGE)
    set(CMAKE_FIND_ROOT_PATH_MODE_${kind} ONLY)
endforeach()
set(PKG_CONFIG_EXECUTABLE false)
