# Runs `clipwise matrix` and `clipwise explain` as a user would. CLIPWISE is the command that starts the program.
cmake_minimum_required(VERSION 3.25)

# expect(<status> <pattern> <arguments>...): the pattern must match standard output, or standard error on failure.
# Standard input is the variable `input`. Leaves standard output in `output`.
function(expect status pattern)
    file(WRITE input.txt "${input}")
    execute_process(COMMAND ${CLIPWISE} ${ARGN} INPUT_FILE input.txt RESULT_VARIABLE actual
                    OUTPUT_VARIABLE text ERROR_VARIABLE errors ENCODING UTF-8)
    set(output "${text}" PARENT_SCOPE)
    if(NOT status EQUAL 0)
        set(text "${errors}")
    endif()
    if(NOT actual STREQUAL status OR NOT text MATCHES "${pattern}")
        message(SEND_ERROR "clipwise ${ARGN}: wanted status ${status} and \"${pattern}\", got ${actual}:\n${text}${errors}")
    endif()
endfunction()

# expect_rows(<rows> <arguments>...): the JSON of `clipwise matrix`, with its rows parted by |.
function(expect_rows rows)
    string(REPLACE "|" "\\],\\[" pattern "${rows}")
    expect(0 "^{\"rows\":\\[\\[${pattern}\\]\\]}\n$" matrix --json ${ARGN})
endfunction()

expect_rows("1.0,0.0,0.0,0.0|0.0,1.0,0.0,0.0|0.0,0.0,1.125,-1.125|0.0,0.0,1.0,0.0"
            --convention Direct3D --frustum-size 2 2 1 9)
expect_rows("1.0,0.0,-1.0,0.0|0.0,-2.0,0.5,0.0|0.0,0.0,0.0,1.0|0.0,0.0,-1.0,0.0"
            --convention rh-zo-ydown-rev --frustum -2 0 -.75 .25 1 inf)
expect_rows("0.5,0.0,0.0,0.5|0.0,1.0,0.0,0.0|0.0,0.0,-0.5,0.5|0.0,0.0,0.0,1.0"
            --ortho -3 1 -1 1 -3 1 --convention opengl)
expect_rows("0.6666666666666666,0.0,0.0,0.0|0.0,0.5,0.0,0.0|0.0,0.0,-0.125,0.0|0.0,0.0,0.0,1.0"
            --convention webgpu --ortho-size 3 4 0 8)

expect(1 "^clipwise: .*z_near is -1," matrix --convention opengl --perspective 60 1 -1 9)
expect(1 "^clipwise: .*is 200, .*180 degrees" matrix --convention opengl --perspective 200 1 1 9)
expect(1 "z_far is inf" matrix --convention opengl --ortho-size 1 1 0 inf)
expect(2 "unknown convention \"metal\"" matrix --convention metal --perspective 60 1 1 9)
expect(2 "decimal comma" matrix --convention opengl --perspective 60 1,5 1 9)
expect(2 "exactly one" matrix --convention opengl)
expect(2 "exactly one" matrix --convention opengl --ortho-size 1 1 0 1 --perspective 60 1 1 9)
expect(2 "--perspective" matrix --convention opengl --perspective 60 1 1)
expect(2 "--perspective" matrix --convention opengl --perspective 60 1 1 9 --perspective 60 1 1 9)

set(near_1_far_9 "[^}]*\"near\": 1.0,[^}]*\"far\": 9.0,")
expect(0 "\"lh-zo-yup\",[^}]*\"rows\"${near_1_far_9}.*\"lh-no-yup\""
       explain --json -- 1 0 0 0 0 1 0 0 0 0 1.125 -1.125 0 0 1 0)
expect(0 "\"rh-no-yup\",[^}]*\"columns\"${near_1_far_9}" explain --json -- 1 0 0 0 0 1 0 0 0 0 -1.25 -1 0 0 -2.25 0)
expect(0 "\"rh-zo-ydown-rev\"[^}]*\"far\": null" explain --json -- 1 0 0 0 0 -1 0 0 0 0 0 0.1 0 0 -1 0)
expect(0 "^4 readings.*the same by rows and by columns" explain -- 1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1)
expect(1 "^clipwise: .*not a plain projection" explain -- 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16)
expect(2 "found 3 numbers" explain -- 1 2 3)
expect(1 "standard input: found 0 numbers" explain)

# A typographic minus, in an argument; and on standard input after Ctrl-Z, where Windows would end a text.
expect(0 "\"rh-no-yup\"" explain --json -- 1 0 0 0 0 1 0 0 0 0 −1.25 −1 0 0 −2.25 0)
string(ASCII 26 control_z)
set(input "1 0 0 0 0 1 0 0 // ${control_z}\r\n0 0 −1.25 −1 0 0 −2.25 0")
expect(0 "\"rh-no-yup\"" explain --json)

# What one command prints, the other reads.
expect(0 "^ +0.5 +0 +0 +0\n +0 +-1 " matrix --convention vulkan --perspective 90 2 1 9)
set(input "${output}")
expect(0 "^2 readings.*rh-zo-ydown \\(vulkan\\)\n[^\n]*\n  perspective, 90 degrees high[^\n]*aspect 2\n  near 1, far 9" explain)
