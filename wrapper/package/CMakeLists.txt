# What `cmake --install` installs, and the Debian package that CPack makes of it.
include(GNUInstallDirs)

add_executable(write-reference main.cpp)
target_link_libraries(write-reference PRIVATE wrapper)
target_compile_definitions(write-reference PRIVATE CROSS_WRAP_VERSION="${PROJECT_VERSION}")
set(generated cross-wrap.1.gz cross-wrap.bash cross-wrap.zsh cross-wrap.fish)
add_custom_command(OUTPUT ${generated} COMMAND write-reference COMMAND gzip -9nf cross-wrap.1
                   DEPENDS write-reference VERBATIM)
add_custom_target(reference ALL DEPENDS ${generated})

set(here ${CMAKE_CURRENT_BINARY_DIR})
set(share ${CMAKE_INSTALL_DATADIR})
install(TARGETS cross-wrap)
install(FILES ${here}/cross-wrap.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${here}/cross-wrap.bash DESTINATION ${share}/bash-completion/completions
        RENAME cross-wrap)
install(FILES ${here}/cross-wrap.fish DESTINATION ${share}/fish/vendor_completions.d)
# Debian's zsh looks in one folder under /usr, and in another under /usr/local.
install(CODE "set(zsh site-functions)
              if(CMAKE_INSTALL_PREFIX STREQUAL /usr)
                set(zsh vendor-completions)
              endif()")
install(FILES ${here}/cross-wrap.zsh DESTINATION ${share}/zsh/\${zsh} RENAME _cross-wrap)

# Laid out as in the repository, so that the links between them hold.
install(FILES ${PROJECT_SOURCE_DIR}/README.md copyright TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/samples TYPE DOC
        PATTERN *.sh PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE
                                 WORLD_READ WORLD_EXECUTE)

# The notices of the very versions that were built in.
foreach(package libjs-codemirror python3-xstatic-dagre libcli11-dev nlohmann-json3-dev
                libtomlplusplus-dev libfmt-dev)
  if(EXISTS /usr/share/doc/${package}/copyright)
    file(REAL_PATH /usr/share/doc/${package}/copyright notice)
    install(FILES ${notice} DESTINATION ${CMAKE_INSTALL_DOCDIR}/notices RENAME ${package})
  else()
    message(WARNING "There is no copyright notice of ${package} to install.")
  endif()
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The cross-wrap project" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "relational databases as live RDF and OWL graphs")
set(CPACK_PACKAGE_DESCRIPTION
    "cross-wrap reads an existing database through ODBC and shows it as a graph,
with no mapping to write and no copy of the data. It dumps the graph, answers
SPARQL queries with the entailments of OWL 2 RL, and serves Linked Data and a
web page.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE
    GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION database)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Drivers are loaded at run time, so shlibdeps can't see them.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libsqliteodbc, odbc-mariadb, odbc-mdbtools, odbc-postgresql")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, curl, sqlite3")
include(CPack)
