# Cross-compiles for the browser with the Emscripten on the path, as `emcmake cmake` does.
if(NOT CLIPWISE_EMSCRIPTEN_ROOT)
    find_program(CLIPWISE_EMCC emcc REQUIRED)
    file(REAL_PATH "${CLIPWISE_EMCC}" emcc)
    cmake_path(GET emcc PARENT_PATH folder)
    set(CLIPWISE_EMSCRIPTEN_ROOT "${folder}" CACHE PATH "The folder of emcc")
endif()
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES CLIPWISE_EMSCRIPTEN_ROOT)
include("${CLIPWISE_EMSCRIPTEN_ROOT}/cmake/Modules/Platform/Emscripten.cmake")
