# drivers.hpp for the tests that are CMake scripts. CLIPWISE is the command that starts the program.

# Sets <result> to whether the tests do without <what>, of which `clipwise info <option>...` shows if it is there.
function(goes_without result what)
    set(${result} FALSE PARENT_SCOPE)
    if("$ENV{CLIPWISE_TEST_WITHOUT}" STREQUAL missing)
        execute_process(COMMAND ${CLIPWISE} info ${ARGN} RESULT_VARIABLE status OUTPUT_QUIET ERROR_QUIET)
        if(NOT status EQUAL 0)
            set(${result} TRUE PARENT_SCOPE)
        endif()
    elseif(",$ENV{CLIPWISE_TEST_WITHOUT}," MATCHES ",${what},")
        set(${result} TRUE PARENT_SCOPE)
    endif()
endfunction()

# The option for validation, where it can be had.
set(validate --validate)
goes_without(no_layer vulkan-layer --backend vulkan --validate)
if(no_layer)
    set(validate "")
endif()
