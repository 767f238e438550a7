find_package(fmt REQUIRED)

# It times the forest apart from the result, so it reaches past the public headers.
add_executable(espalier-timer EXCLUDE_FROM_ALL timer.cpp ../espalier/heap.cpp)
target_include_directories(espalier-timer PRIVATE ../espalier)
espalier_see_layer(espalier-timer glr)
target_link_libraries(espalier-timer PRIVATE espalier_compiler espalier_runtime fmt::fmt)
