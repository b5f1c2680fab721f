nanobind_add_module(_text NOMINSIZE
  bindings.cpp csr.cpp ends.cpp metis.cpp names.cpp pairs.cpp rows.cpp table.cpp)
install(TARGETS _text LIBRARY DESTINATION wc2club/core)

# The splitter, the scan and the names meet once for each cell, so they must inline each other.
set_target_properties(_text PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
