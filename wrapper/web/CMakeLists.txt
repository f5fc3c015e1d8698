# The assets of the web page, as a library of one generated file.
set(CROSS_WRAP_CODEMIRROR /usr/share/javascript/codemirror CACHE PATH "The folder of CodeMirror 5")
set(CROSS_WRAP_DAGRE /usr/lib/python3/dist-packages/xstatic/pkg/dagre/data/dagre.js
    CACHE FILEPATH "dagre's bundle for browsers")
if(NOT EXISTS ${CROSS_WRAP_CODEMIRROR}/lib/codemirror.js OR NOT EXISTS ${CROSS_WRAP_DAGRE})
  message(FATAL_ERROR "The web page needs CodeMirror 5 and dagre. Install libjs-codemirror and "
                      "python3-xstatic-dagre, or set CROSS_WRAP_CODEMIRROR and CROSS_WRAP_DAGRE.")
endif()

set(entries dagre.js=${CROSS_WRAP_DAGRE})
foreach(part lib/codemirror.js mode/sparql/sparql.js mode/sql/sql.js addon/hint/show-hint.js
             addon/edit/matchbrackets.js addon/comment/comment.js addon/runmode/runmode.js
             lib/codemirror.css addon/hint/show-hint.css)
  cmake_path(GET part EXTENSION extension)
  list(APPEND entries codemirror${extension}=${CROSS_WRAP_CODEMIRROR}/${part})
endforeach()
file(GLOB_RECURSE own CONFIGURE_DEPENDS assets/*.css assets/*.js assets/*.svg)
foreach(path IN LISTS own)
  cmake_path(GET path FILENAME name)
  list(APPEND entries ${name}=${path})
endforeach()
list(TRANSFORM entries REPLACE "^[^=]+=(.+)$" "\\1" OUTPUT_VARIABLE paths)

add_custom_command(OUTPUT assets.cpp
                   COMMAND ${CMAKE_COMMAND} -DOUT=assets.cpp "-DFILES=${entries}"
                           -P ${CMAKE_CURRENT_SOURCE_DIR}/embed.cmake
                   DEPENDS embed.cmake ${paths} VERBATIM)
add_library(web-assets STATIC assets.cpp)
target_include_directories(web-assets PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_options(web-assets PRIVATE -Wno-overlength-strings)
