# clipwise-shaderc from the command line: cmake -DSHADERC=... -DFOLDER=... -DSYSTEM=... -P shaderc.cmake
cmake_minimum_required(VERSION 3.25)

file(REMOVE_RECURSE "${FOLDER}")
file(WRITE "${FOLDER}/my parts/size.glsl" "layout(local_size_x = WIDTH) in;")
file(WRITE "${FOLDER}/2d blur.COMP" "#include <size.glsl>\nvoid main() {}")

function(expect status text)
    execute_process(COMMAND ${SHADERC} ${ARGN} WORKING_DIRECTORY "${FOLDER}"
                    RESULT_VARIABLE result OUTPUT_VARIABLE said ERROR_VARIABLE said ENCODING UTF-8)
    if(NOT result EQUAL status OR NOT said MATCHES "${text}")
        message(FATAL_ERROR "${ARGN}: expected ${status} and '${text}', but got ${result} and:\n${said}")
    endif()
endfunction()

function(expect_in file text)
    file(READ "${FOLDER}/${file}" content ${ARGN})
    if(NOT content MATCHES "${text}")
        message(FATAL_ERROR "${file} lacks '${text}':\n${content}")
    endif()
endfunction()

set(shader "2d blur.COMP" -I "my parts")
expect(0 "^$" ${shader} -DWIDTH=4 -o out/blur.hpp --depfile out/blur.d --namespace my::app)
expect_in(out/blur.hpp "namespace my::app.* _2d_blur_COMP = {\n    0x7230203,")
expect_in(out/blur.d "/out/blur.hpp: .*/2d\\\\ blur.COMP .*/my\\\\ parts/size.glsl")
expect(0 "^$" ${shader} -D WIDTH -o blur.spv)
expect_in(blur.spv "^03022307" HEX)

# Names in any script, and on Windows with a drive letter and backslashes
file(WRITE "${FOLDER}/Größe 模型/模.comp" "#include \"型.glsl\"\nvoid main() { int x = LATE; }")
file(WRITE "${FOLDER}/Größe 模型/型.glsl" "layout(local_size_x = WIDTH) in;")
set(place "${FOLDER}/Größe 模型/")
if(SYSTEM STREQUAL Windows)
    string(REPLACE "/" "\\" place "${place}")
    if(NOT CMAKE_HOST_WIN32)
        string(PREPEND place "Z:") # Wine's drive for the host's files.
    endif()
endif()
expect(0 "^$" "${place}模.comp" -DWIDTH -DLATE -o "${place}模.hpp" --depfile "${place}模.d")
expect_in("Größe 模型/模.hpp" "^2f2f[0-9a-f]*2e0a23707261676d61" HEX) # A line ends in LF alone.
expect_in("Größe 模型/模.d" "/Größe\\\\ 模型/模.hpp: .*/模.comp .*/Größe\\\\ 模型/型.glsl\n$")
expect(1 "Größe 模型/型.glsl:1: error: 'WIDTH'" "${place}模.comp" -o a.hpp)
expect(1 "Größe 模型.模.comp:2: error: 'LATE'" "${place}模.comp" -DWIDTH -o a.hpp)

expect(1 "^my parts/size.glsl:1: error: 'WIDTH'" ${shader} -o out/blur.hpp)
expect_in(out/blur.hpp "_2d_blur_COMP")
expect(1 "would replace the source" ${shader} -DWIDTH -o "2d blur.COMP")
expect(1 "cannot be written" ${shader} -DWIDTH -o out)
expect(1 "absent.vert: error: cannot be read" absent.vert -o a.hpp)
expect(1 "must end in .vert" "my parts/size.glsl" -o a.hpp)
expect(2 "not a C.. namespace" ${shader} -o a.hpp --namespace "a { int b")
expect(2 "unknown option --fast" ${shader} --fast)
expect(2 "-o needs a value" ${shader} -o)
expect(0 "^Usage" --help)
