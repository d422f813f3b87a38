# Cross-compiles for 64-bit Windows with Debian's g++-mingw-w64-x86-64-posix. Wine runs the tests.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
set(CMAKE_RC_COMPILER x86_64-w64-mingw32-windres)
set(CMAKE_CROSSCOMPILING_EMULATOR wine)

# GNU's linker and archiver take 20 s over a program of this size, and LLVM's under one. Debian's compiler ignores
# -fuse-ld, so the linker stands in for collect2.
find_program(CLIPWISE_LLD ld.lld-19)
if(CLIPWISE_LLD)
    find_program(CMAKE_AR llvm-ar-19)
    find_program(CMAKE_RANLIB llvm-ranlib-19)
    file(CONFIGURE OUTPUT "${CMAKE_BINARY_DIR}/lld/collect2" CONTENT "#!/bin/sh\nexec \"${CLIPWISE_LLD}\" \"$@\"\n" @ONLY)
    file(CHMOD "${CMAKE_BINARY_DIR}/lld/collect2" PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
    add_link_options("-B${CMAKE_BINARY_DIR}/lld/" -fno-use-linker-plugin)
endif()

# The host's libraries are not for Windows.
list(APPEND CMAKE_FIND_ROOT_PATH /usr/x86_64-w64-mingw32)
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
foreach(kind INCLUDE LIBRARY PACKAGE)
    set(CMAKE_FIND_ROOT_PATH_MODE_${kind} ONLY)
endforeach()
set(PKG_CONFIG_EXECUTABLE x86_64-w64-mingw32-pkg-config)
