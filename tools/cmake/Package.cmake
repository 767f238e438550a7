# Installs the program and the files that find_package(Espalier) reads, and describes the .deb.

include(CMakePackageConfigHelpers)

if(TARGET espalier)
  file(RELATIVE_PATH libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_target_properties(espalier PROPERTIES EXPORT_NAME program)
  if(BUILD_SHARED_LIBS)
    set_target_properties(espalier PROPERTIES INSTALL_RPATH $ORIGIN/${libraries})
  endif()
  install(TARGETS espalier EXPORT espalier_program)
  install(EXPORT espalier_program NAMESPACE Espalier:: DESTINATION ${ESPALIER_PACKAGE_DIR})
  install(FILES tools/packaging/completion.bash RENAME espalier
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  install(PROGRAMS tools/cluster/parse.sbatch DESTINATION ${CMAKE_INSTALL_DATADIR}/espalier)

  # The man page is the program's own help, so it needs a program that runs here.
  if(NOT CMAKE_CROSSCOMPILING)
    install(CODE "
      execute_process(COMMAND \"${PROJECT_SOURCE_DIR}/tools/packaging/man-page.sh\"
        \"$<TARGET_FILE:espalier>\" COMMAND gzip -9n
        OUTPUT_FILE \"${PROJECT_BINARY_DIR}/espalier.1.gz\" COMMAND_ERROR_IS_FATAL ANY)")
    install(FILES ${PROJECT_BINARY_DIR}/espalier.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(CODE "file(REMOVE \"${PROJECT_BINARY_DIR}/espalier.1.gz\")")
  endif()
endif()

get_property(components GLOBAL PROPERTY ESPALIER_COMPONENTS)
list(JOIN components " " components)
set(static TRUE)
if(BUILD_SHARED_LIBS)
  set(static FALSE)
endif()
set(folder ${PROJECT_BINARY_DIR}/package)
configure_file(tools/cmake/EspalierConfig.cmake.in ${folder}/EspalierConfig.cmake @ONLY)
write_basic_package_version_file(${folder}/EspalierConfigVersion.cmake
  COMPATIBILITY AnyNewerVersion)
install(FILES ${folder}/EspalierConfig.cmake ${folder}/EspalierConfigVersion.cmake
  tools/cmake/EspalierGrammar.cmake tools/cmake/EmbedTable.cmake
  DESTINATION ${ESPALIER_PACKAGE_DIR})

if(PROJECT_IS_TOP_LEVEL)
  install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/espalier)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_NAME espalier)
  set(CPACK_PACKAGE_CONTACT "Espalier maintainers" CACHE STRING "The .deb's Maintainer field")
  set(CPACK_PACKAGE_DESCRIPTION "The espalier program, and the libraries and headers for C++ and C.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  include(CPack)
endif()
