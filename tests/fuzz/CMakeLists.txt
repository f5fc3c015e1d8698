# The fuzzer, a project of its own: it needs clang, and only the parsers. run.sh builds it.
cmake_minimum_required(VERSION 3.25)
project(cross-wrap-fuzz LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)

find_package(PkgConfig REQUIRED)
pkg_check_modules(libraries REQUIRED IMPORTED_TARGET fmt libutf8proc pugixml serd-0)

list(APPEND parts drivers/base/* drivers/sql/comparisons drivers/sql/tree mapping/owl/* mapping/rdf/*
     mapping/template mapping/values/* mapping/views/key_text wrapper/sparql/* tests/fuzz/targets/*)
list(TRANSFORM parts REPLACE ".+" "${root}/\\0.cpp")
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${parts})

add_executable(fuzz ${sources})
set_target_properties(fuzz PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(source ${sources})
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${root})
  string(MAKE_C_IDENTIFIER ${folder} group)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()
target_include_directories(fuzz PRIVATE ${root})
target_link_libraries(fuzz PRIVATE PkgConfig::libraries)
set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
target_compile_options(fuzz PRIVATE -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS ${sanitizers})
target_link_options(fuzz PRIVATE ${sanitizers})
