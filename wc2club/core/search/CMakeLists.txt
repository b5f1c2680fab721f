find_package(Threads REQUIRED)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)

# One module per instruction set, chosen at run time. Within a single binary the linker could
# hand an AVX2 copy of an inline function to the portable code.
function(add_search_module name)
  nanobind_add_module(${name} NOMINSIZE NB_DOMAIN ${name} ${sources})
  target_include_directories(${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_definitions(${name} PRIVATE WC2CLUB_MODULE=${name})
  target_compile_options(${name} PRIVATE -Wall -Wextra -Wno-psabi ${ARGN})
  target_link_libraries(${name} PRIVATE Threads::Threads)
  install(TARGETS ${name} LIBRARY DESTINATION wc2club/core)
endfunction()

add_search_module(_search)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  add_search_module(_search_avx2 -mavx2 -mbmi -mbmi2 -mpopcnt)
endif()
