# What makes a target one of the libraries that users link: its names, symbols and installed files.

include(GNUInstallDirs)

set(ESPALIER_PACKAGE_DIR ${CMAKE_INSTALL_LIBDIR}/cmake/Espalier)
# It does not follow the release, since C programs have been linked to the runtime under it.
set(ESPALIER_SOVERSION 0.1)

# espalier_see_layer(TARGET LAYER [PUBLIC]) lets a target include the private headers of a layer of
# the runtime, and of those that it uses.
function(espalier_see_layer target layer)
  set(folders $<TARGET_PROPERTY:espalier_layer_${layer},INTERFACE_INCLUDE_DIRECTORIES>)
  target_include_directories(${target} PRIVATE ${ARGN} ${folders})
endfunction()

# A shared library hides its internals, even from its sibling libraries and the tests. Those that
# need some take a private copy from the archive espalier_NAME_internals, made of the same objects.
# This is sound because the libraries share no mutable state and are released together.
function(_espalier_hide_internals name)
  set(target espalier_${name})
  set(exports ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/exports.map)
  target_link_options(${target} PRIVATE
    LINKER:--version-script=${exports} LINKER:--exclude-libs,ALL)
  set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS ${exports})

  get_target_property(dependencies ${target} LINK_LIBRARIES)
  get_target_property(layers ${target} SOURCES)
  list(FILTER layers INCLUDE REGEX "TARGET_OBJECTS")
  add_library(${target}_internals STATIC EXCLUDE_FROM_ALL $<TARGET_OBJECTS:${target}> ${layers})
  set_target_properties(${target}_internals PROPERTIES LINKER_LANGUAGE CXX)
  target_link_libraries(${target}_internals PRIVATE ${dependencies})
  if(NOT name STREQUAL "runtime")
    target_link_libraries(${target} PRIVATE espalier_runtime_internals)
    target_link_libraries(${target}_internals PRIVATE espalier_runtime_internals)
  endif()
endfunction()

function(_espalier_install_pkg_config name type description static_flags)
  if(name STREQUAL "c")
    if(NOT BUILD_SHARED_LIBS)
      set(requires "espalier-compiler = ${PROJECT_VERSION}")
      if(TARGET espalier_sisr)
        string(PREPEND requires "espalier-sisr = ${PROJECT_VERSION}, ")
      endif()
    endif()
  elseif(NOT name MATCHES "^(runtime|core)$")
    set(requires "espalier-runtime = ${PROJECT_VERSION}")
  endif()
  if(type STREQUAL SHARED_LIBRARY)
    set(static_flags "")
  endif()
  # Relative paths, so that `cmake --install --prefix` and a moved folder both work.
  set(folder ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
  file(RELATIVE_PATH includedir ${folder} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  set(file ${PROJECT_BINARY_DIR}/pkgconfig/espalier-${name}.pc)
  configure_file(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/espalier.pc.in ${file} @ONLY)
  install(FILES ${file} DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

# espalier_publish(NAME DESCRIPTION [STATIC_FLAG...])
#
# Publishes the target espalier_NAME, with the headers in include/. The flags are what a user of
# pkg-config must add to link the static library; EspalierConfig.cmake.in finds the same for CMake.
function(espalier_publish name description)
  set(target espalier_${name})
  # With no DEFINE_SYMBOL, static and shared builds compile to the same objects.
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} DEFINE_SYMBOL ""
    VERSION ${PROJECT_VERSION} SOVERSION ${ESPALIER_SOVERSION} INSTALL_RPATH $ORIGIN)
  get_target_property(type ${target} TYPE)
  if(type STREQUAL SHARED_LIBRARY)
    _espalier_hide_internals(${name})
  endif()
  if(NOT ESPALIER_INSTALL)
    return()
  endif()

  install(TARGETS ${target} EXPORT ${target} INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(DIRECTORY include/ TYPE INCLUDE)
  install(EXPORT ${target} NAMESPACE Espalier:: DESTINATION ${ESPALIER_PACKAGE_DIR})
  list(JOIN ARGN " " static_flags)
  _espalier_install_pkg_config(${name} ${type} "${description}" "${static_flags}")
  set_property(GLOBAL APPEND PROPERTY ESPALIER_COMPONENTS ${name})
endfunction()
