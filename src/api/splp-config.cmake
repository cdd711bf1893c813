# For find_package(splp). `make install` fills in the paths.
if(NOT TARGET splp::splp)
  add_library(splp::splp SHARED IMPORTED)
  set_target_properties(splp::splp PROPERTIES
    IMPORTED_LOCATION "@LIBDIR@/@SONAME@"
    IMPORTED_SONAME "@SONAME@"
    INTERFACE_INCLUDE_DIRECTORIES "@PREFIX@/include")
  add_library(splp::static STATIC IMPORTED)
  set_target_properties(splp::static PROPERTIES
    IMPORTED_LOCATION "@LIBDIR@/libsplp.a"
    INTERFACE_INCLUDE_DIRECTORIES "@PREFIX@/include"
    INTERFACE_LINK_LIBRARIES "z;m;dl;pthread")
endif()
