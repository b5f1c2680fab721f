nanobind_add_module(_partition NOMINSIZE bindings.cpp)
target_compile_options(_partition PRIVATE -Wall -Wextra)
install(TARGETS _partition LIBRARY DESTINATION wc2club/core)
