find_package(Catch2 2.13 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(FILTER sources EXCLUDE REGEX "^bench/")
list(FILTER sources EXCLUDE REGEX "^faults/program/")

add_executable(cross-wrap-tests ${sources})
compile_by_folder(cross-wrap-tests)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Tests spend their time in the compiler and in other programs, not in their own code.
target_compile_options(cross-wrap-tests PRIVATE -O0)
target_compile_definitions(cross-wrap-tests PRIVATE
                           CROSS_WRAP_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           CROSS_WRAP_BINARY_DIR="${PROJECT_BINARY_DIR}"
                           CROSS_WRAP_SANITIZE="${CROSS_WRAP_SANITIZE}")
target_link_libraries(cross-wrap-tests PRIVATE Catch2::Catch2 nlohmann_json::nlohmann_json
                      pugixml::pugixml wrapper)
add_dependencies(cross-wrap-tests cross-wrap)
add_subdirectory(faults)

# Each other file is an area: one CTest test, named by its path, in a process of its own.
list(FILTER sources EXCLUDE REGEX "(^|/)support/|^fuzz/targets/")
foreach(source ${sources})
  string(REGEX REPLACE "\\.cpp$" "" area ${source})
  cmake_path(GET source STEM stem)
  add_test(NAME ${area}
           COMMAND cross-wrap-tests --warn NoTests --filenames-as-tags "[#${stem}]")
  set_tests_properties(${area} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900)
endforeach()

# These start first, so that no core waits for one of them at the end.
set_tests_properties(program/cases program/dump program/fidelity program/public_data program/shop
                     query/differential reasoning/random_knowledge faults/endurance
                     faults/odbc_calls faults/outages speed/large_tables suggest/recovered_keys
                     suggest/suggested_patterns PROPERTIES COST 100)
