cmake_minimum_required(VERSION 3.25)
project(cross-wrap VERSION 0.1.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2")

option(CROSS_WRAP_TESTS "Build the tests" ON)
option(CROSS_WRAP_UNITY "Compile the files of each folder as one" ON)
option(CROSS_WRAP_WERROR "Treat compiler warnings as errors" OFF)
set(CROSS_WRAP_SANITIZE "" CACHE STRING "What to give to -fsanitize, such as address,undefined")

# Structs here give defaults to the members that an initializer may leave out. GCC 12's -Wrestrict
# misfires inside std::string's operator+ (GCC bug 105329).
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                    -Wno-missing-field-initializers $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
                    $<$<BOOL:${CROSS_WRAP_WERROR}>:-Werror>)

if(CROSS_WRAP_SANITIZE)
  add_compile_options(-fsanitize=${CROSS_WRAP_SANITIZE} -fno-sanitize-recover=all -g1
                      -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  # The checks add so many pointers that relocating them would be much of each short run.
  add_link_options(-fsanitize=${CROSS_WRAP_SANITIZE} -no-pie)
endif()

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(Boost 1.74 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(SQLite3 REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(crypto REQUIRED IMPORTED_TARGET libcrypto>=3)
pkg_check_modules(odbc REQUIRED IMPORTED_TARGET odbc odbcinst)
pkg_check_modules(re2 REQUIRED IMPORTED_TARGET re2)
pkg_check_modules(serd REQUIRED IMPORTED_TARGET serd-0)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)

# Most of the compiler's time goes to the library templates that every file uses. So the files of a
# folder are compiled as one, and their private names must differ.
function(compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${CROSS_WRAP_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    cmake_path(GET source PARENT_PATH folder)
    string(MAKE_C_IDENTIFIER "${folder}" group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# One library a folder. Each links only to the one before it, which keeps the includes one-way.
function(cross_wrap_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${name}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(${name} STATIC ${sources})
  compile_by_folder(${name})
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(${name} ${ARGN})
endfunction()

cross_wrap_library(drivers PUBLIC fmt::fmt Threads::Threads
                   PRIVATE PkgConfig::odbc SQLite::SQLite3 ${CMAKE_DL_LIBS})
cross_wrap_library(mapping PUBLIC drivers PRIVATE PkgConfig::serd PkgConfig::utf8proc pugixml::pugixml)
cross_wrap_library(ak PUBLIC mapping)
cross_wrap_library(wrapper PUBLIC ak PRIVATE Boost::headers CLI11::CLI11 nlohmann_json::nlohmann_json
                   tomlplusplus::tomlplusplus ZLIB::ZLIB
                   PkgConfig::crypto PkgConfig::re2 PkgConfig::utf8proc)

# Each of these has a large library to itself, and few of our headers.
set_source_files_properties(wrapper/cli/arguments.cpp wrapper/cli/config.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_subdirectory(wrapper/web)
target_link_libraries(wrapper PRIVATE web-assets)

add_executable(cross-wrap wrapper/cli/main.cpp)
target_link_libraries(cross-wrap PRIVATE wrapper)
target_compile_definitions(cross-wrap PRIVATE CROSS_WRAP_VERSION="${PROJECT_VERSION}")

add_subdirectory(wrapper/package)

if(CROSS_WRAP_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
