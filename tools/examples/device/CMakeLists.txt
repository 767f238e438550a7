cmake_minimum_required(VERSION 3.22)
project(Device LANGUAGES CXX)

set(GRAMMAR ${PROJECT_SOURCE_DIR}/lights.gram CACHE FILEPATH "The grammar to build in")
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

find_package(Espalier 0.1 REQUIRED COMPONENTS core)

espalier_add_grammar(commands "${GRAMMAR}" EMBED)
add_executable(device main.cpp)
target_link_libraries(device PRIVATE commands Espalier::core)
target_link_options(device PRIVATE LINKER:--gc-sections)
