# The program again, from the same objects, with its ODBC and file calls led through calls.cpp.
add_executable(cross-wrap-faulty $<TARGET_OBJECTS:cross-wrap> program/calls.cpp)
target_link_libraries(cross-wrap-faulty PRIVATE wrapper)
set_target_properties(cross-wrap-faulty PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
foreach(call SQLAllocHandle SQLBindCol SQLColAttribute SQLDescribeCol SQLDriverConnect SQLExecDirect
             SQLFetch SQLFreeHandle SQLFreeStmt SQLGetData SQLGetDiagRec SQLGetInfo SQLMoreResults
             SQLNumResultCols SQLRowCount SQLSetConnectAttr SQLSetEnvAttr SQLSetStmtAttr
             fsync rename write)
  target_link_options(cross-wrap-faulty PRIVATE LINKER:--wrap=${call})
endforeach()
add_dependencies(cross-wrap-tests cross-wrap-faulty)
