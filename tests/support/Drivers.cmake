# Chooses the drivers that the tests run on, and keeps the list of tests that this machine cannot run.
set(CLIPWISE_TEST_DRIVERS auto CACHE STRING
    "software: Mesa's, and nothing may be missing; own: this machine's; auto: Mesa's if they are installed")
set_property(CACHE CLIPWISE_TEST_DRIVERS PROPERTY STRINGS auto software own)
if(NOT CLIPWISE_TEST_DRIVERS MATCHES "^(auto|software|own)$")
    message(FATAL_ERROR "CLIPWISE_TEST_DRIVERS is ${CLIPWISE_TEST_DRIVERS}, and must be auto, software or own.")
endif()

# clipwise_leave_out(<what is missing> <test>...)
# Lists the tests, defined or not, as left out. With CLIPWISE_TEST_DRIVERS=software that is an error.
function(clipwise_leave_out missing)
    list(JOIN ARGN ", " names)
    if(CLIPWISE_TEST_DRIVERS STREQUAL software)
        message(FATAL_ERROR "These tests need ${missing}: ${names}. To leave them out, set CLIPWISE_TEST_DRIVERS to auto.")
    endif()
    foreach(name IN LISTS ARGN)
        if(NOT TEST ${name})
            add_test(NAME ${name} COMMAND "${CMAKE_COMMAND}" -E false)
        endif()
        set_tests_properties(${name} PROPERTIES DISABLED ON)
    endforeach()
    set_property(GLOBAL APPEND_STRING PROPERTY CLIPWISE_LEFT_OUT "Left out, for want of ${missing}: ${names}\n")
endfunction()

# Marks tests that expect the very values, features or faults of Mesa's software drivers.
function(clipwise_need_software_drivers)
    if(NOT CLIPWISE_SOFTWARE_DRIVERS)
        clipwise_leave_out("Mesa's software drivers" ${ARGN})
    endif()
endfunction()

# Drivers and data are the host's, also when Wine runs the tests.
function(clipwise_find_host_file variable)
    find_file(${variable} ${ARGN} PATHS /usr/local /usr NO_CMAKE_FIND_ROOT_PATH)
endfunction()

set(CLIPWISE_SOFTWARE_DRIVERS OFF)
if(NOT CLIPWISE_TEST_DRIVERS STREQUAL own AND CMAKE_HOST_LINUX)
    clipwise_find_host_file(CLIPWISE_LAVAPIPE NAMES lvp_icd.json lvp_icd.${CMAKE_HOST_SYSTEM_PROCESSOR}.json
                            PATH_SUFFIXES share/vulkan/icd.d)
    clipwise_find_host_file(CLIPWISE_MESA_EGL 50_mesa.json PATH_SUFFIXES share/glvnd/egl_vendor.d)
    clipwise_find_host_file(CLIPWISE_VALIDATION_LAYER VkLayer_khronos_validation.json
                            PATH_SUFFIXES share/vulkan/explicit_layer.d)
    if(CLIPWISE_LAVAPIPE AND CLIPWISE_MESA_EGL AND CLIPWISE_VALIDATION_LAYER)
        set(CLIPWISE_SOFTWARE_DRIVERS ON)
    endif()
endif()
if(CLIPWISE_TEST_DRIVERS STREQUAL software AND NOT CLIPWISE_SOFTWARE_DRIVERS AND CLIPWISE_DEVICE)
    message(FATAL_ERROR "The tests need Mesa's software drivers and the Vulkan validation layer. On Debian they are in "
                        "mesa-vulkan-drivers, libegl-mesa0 and vulkan-validationlayers.")
endif()

# Sets <result> to the environment in which the loader sees only the Vulkan driver of this manifest.
function(clipwise_only_vulkan_driver result manifest)
    set(${result} "VK_DRIVER_FILES=${manifest}" "VK_ICD_FILENAMES=${manifest}" PARENT_SCOPE)
endfunction()

clipwise_find_host_file(CLIPWISE_SWIFTSHADER_ICD vk_swiftshader_icd.json PATH_SUFFIXES lib/chromium)
clipwise_only_vulkan_driver(on_swiftshader "${CLIPWISE_SWIFTSHADER_ICD}")

# The environment of every test, in which an empty value removes the variable. support/drivers.hpp reads
# CLIPWISE_TEST_WITHOUT, and CLIPWISE_TEST_BACKENDS says the same to CMake scripts.
set(environment "")
set(CLIPWISE_TEST_BACKENDS ${clipwise_backend_names})
if(CLIPWISE_SOFTWARE_DRIVERS)
    clipwise_only_vulkan_driver(environment "${CLIPWISE_LAVAPIPE}")
    list(APPEND environment "__EGL_VENDOR_LIBRARY_FILENAMES=${CLIPWISE_MESA_EGL}" __GLX_VENDOR_LIBRARY_NAME=mesa
         LIBGL_ALWAYS_SOFTWARE=1 GALLIUM_DRIVER=llvmpipe MESA_LOADER_DRIVER_OVERRIDE= DRI_PRIME=
         VK_LOADER_LAYERS_DISABLE=~implicit~)
    if(WIN32)
        # Wine has no OpenGL ES, and hides the host's Vulkan layers from the program.
        list(APPEND environment "CLIPWISE_TEST_WITHOUT=gles,vulkan-layer" LC_ALL=C.UTF-8 WINEDEBUG=-all)
        list(REMOVE_ITEM CLIPWISE_TEST_BACKENDS gles)
    else()
        list(APPEND environment DISPLAY=)
    endif()
else()
    list(APPEND environment CLIPWISE_TEST_WITHOUT=missing)
endif()
if(LINUX)
    # GLFW 3.4 would otherwise try the desktop's Wayland before a test's own X server.
    list(APPEND environment WAYLAND_DISPLAY= XDG_SESSION_TYPE=x11)
endif()

# CTest runs this file before the tests, which inherit its environment.
list(TRANSFORM environment REPLACE "^([^=]+)=$" "unset(ENV{\\1})")
list(TRANSFORM environment REPLACE "^([^=]+)=(.+)$" "set(ENV{\\1} [[\\2]])")
list(JOIN environment "\n" environment)
file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/environment.cmake" "${environment}\n")
set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES "${CMAKE_CURRENT_BINARY_DIR}/environment.cmake")

# Has CTest say, after the last test, which it left out and why.
function(clipwise_report_left_out)
    get_property(text GLOBAL PROPERTY CLIPWISE_LEFT_OUT)
    if(NOT CLIPWISE_SOFTWARE_DRIVERS)
        string(PREPEND text "The tests ran on this machine's own drivers, with those backends that start here and with "
                            "the Vulkan validation layer if it is installed. `clipwise info` lists the backends.\n")
    endif()
    set(report "${CMAKE_CURRENT_BINARY_DIR}/left-out.txt")
    file(WRITE "${report}" "${text}")
    file(WRITE "${PROJECT_BINARY_DIR}/CTestCustom.cmake"
         "set(CTEST_CUSTOM_POST_TEST [[\"${CMAKE_COMMAND}\" -E cat \"${report}\"]])\n")
endfunction()
cmake_language(DEFER CALL clipwise_report_left_out)
