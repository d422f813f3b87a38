# The script with which FetchContent downloads release TAG of the repository GIT into FOLDER. Unlike its own, it fetches
# one commit, and a failure says WAYS_OUT.
find_package(Git QUIET)

function(git)
    set(status "git was not found")
    if(Git_FOUND)
        execute_process(COMMAND "${GIT_EXECUTABLE}" ${ARGN} WORKING_DIRECTORY "${FOLDER}" RESULT_VARIABLE status
                        OUTPUT_QUIET ERROR_VARIABLE errors ERROR_STRIP_TRAILING_WHITESPACE)
    endif()
    if(NOT status EQUAL 0)
        if(NOT errors)
            set(errors "${status}")
        endif()
        message(FATAL_ERROR "Clipwise could not download ${NAME} ${TAG} from ${GIT}:\n${errors}\n${WAYS_OUT}")
    endif()
endfunction()

# A missing repository would otherwise make git wait for a password.
set(ENV{GIT_TERMINAL_PROMPT} 0)
file(MAKE_DIRECTORY "${FOLDER}")
git(init --quiet)
git(fetch --quiet --depth 1 "${GIT}" "${TAG}")
git(-c core.longpaths=true checkout --quiet --force FETCH_HEAD)
