cmake_minimum_required(VERSION 3.18)
project(wc2club LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

add_subdirectory(wc2club/core/text)
add_subdirectory(wc2club/core/verify)
add_subdirectory(wc2club/core/check)
add_subdirectory(wc2club/core/rewire)
add_subdirectory(wc2club/core/cover)
add_subdirectory(wc2club/core/partition)
add_subdirectory(wc2club/core/search)

# `wc2club init` copies the workflow from the wheel; the checkout stays its only source.
if(SKBUILD_STATE STREQUAL "wheel")
  install(FILES Snakefile DESTINATION wc2club/_workflow)
  install(DIRECTORY config profiles workflow DESTINATION wc2club/_workflow)
endif()

# pip compiles the bytecode of a wheel but not of an editable install. Where Python may not cache
# it later, every command and every job of a sweep would compile the package again.
if(SKBUILD_STATE STREQUAL "editable")
  execute_process(COMMAND ${Python_EXECUTABLE} -m compileall -q ${PROJECT_SOURCE_DIR}/wc2club)
endif()
