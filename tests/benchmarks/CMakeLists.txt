if(NOT TARGET clipwise-bench)
    return()
endif()

clipwise_add_test(benchmarks SOURCES allocations_new.cpp allocations_test.cpp picture_test.cpp
                  LIBRARIES clipwise_bench_renderers)
if(LINUX)
    target_sources(test-benchmarks PRIVATE allocations_malloc.cpp)
    target_link_options(test-benchmarks PRIVATE "LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc")
endif()

add_test(NAME benchmarks-command
         COMMAND "${CMAKE_COMMAND}" "-DBENCH=${CMAKE_CROSSCOMPILING_EMULATOR};$<TARGET_FILE:clipwise-bench>"
                 -P "${CMAKE_CURRENT_SOURCE_DIR}/command.cmake")
set_tests_properties(benchmarks-command PROPERTIES TIMEOUT 600)
clipwise_need_software_drivers(benchmarks benchmarks-command)
