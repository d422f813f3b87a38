# The site: static files in <build>/site, which work from any folder of any host.
option(CLIPWISE_QUICK_SITE "Shrink only the cube at the link, which takes half a minute for each program" OFF)

add_executable(conformance-suite conform.cpp)
clipwise_strict(conformance-suite)
target_link_libraries(conformance-suite PRIVATE clipwise_conformance clipwise_platform)
target_link_options(conformance-suite PRIVATE -sJSPI)

set(site "${PROJECT_BINARY_DIR}/site")
set(copies "")

function(copy_to_site from to)
    add_custom_command(OUTPUT "${site}/${to}" COMMAND "${CMAKE_COMMAND}" -E copy "${from}" "${site}/${to}"
                       DEPENDS "${from}" ${ARGN} VERBATIM)
    list(APPEND copies "${site}/${to}")
    return(PROPAGATE copies)
endfunction()

file(GLOB pages CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.html *.css *.js)
foreach(page IN LISTS pages)
    copy_to_site("${CMAKE_CURRENT_SOURCE_DIR}/${page}" ${page})
endforeach()

set(samples projections cube viewer shadows reversed-z render-to-texture porting triangle callback-loop)
list(TRANSFORM samples APPEND -gles OUTPUT_VARIABLE programs)
foreach(program IN LISTS programs ITEMS conformance-suite)
    if(CLIPWISE_QUICK_SITE AND NOT program STREQUAL cube-gles)
        target_link_options(${program} PRIVATE -O1)
    endif()
    copy_to_site("$<TARGET_FILE:${program}>" programs/${program}.js)
    # CMake knows only of the script.
    add_custom_command(OUTPUT "${site}/programs/${program}.js" APPEND
        COMMAND "${CMAKE_COMMAND}" -E copy "$<TARGET_FILE_DIR:${program}>/${program}.wasm" "${site}/programs")
endforeach()

# As .txt, so that any host serves them as text.
foreach(sample IN LISTS samples)
    file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}/samples" ../samples/${sample}/*)
    foreach(source IN LISTS sources)
        copy_to_site("${PROJECT_SOURCE_DIR}/samples/${source}" sources/${source}.txt)
    endforeach()
endforeach()

# The programs hold parts of these libraries, whose licences must go with them.
file(READ "${PROJECT_SOURCE_DIR}/LICENSE" licences)
get_property(licensed GLOBAL PROPERTY CLIPWISE_LICENSED)
list(REMOVE_DUPLICATES licensed)
set_property(GLOBAL PROPERTY CLIPWISE_LICENSE_Emscripten "${EMSCRIPTEN_ROOT_PATH}/LICENSE")
foreach(name IN LISTS licensed ITEMS Emscripten)
    get_property(file GLOBAL PROPERTY CLIPWISE_LICENSE_${name})
    if(EXISTS "${file}")
        file(READ "${file}" text)
        string(APPEND licences "\n\n==== ${name} ====\n\n${text}")
    endif()
endforeach()
file(WRITE "${site}/licences.txt" "${licences}")

add_custom_target(site ALL DEPENDS ${copies})
