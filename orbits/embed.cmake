# Compiles text files in. Each becomes a string_view in orbitlen::detail::embedded, named after the file.
function(orbitlen_embed target)
  set(declarations "")
  set(definitions "")
  foreach(file ${ARGN})
    get_filename_component(name ${file} NAME)
    string(MAKE_C_IDENTIFIER ${name} name)
    file(READ ${file} text)
    string(APPEND declarations "extern const std::string_view ${name};\n")
    string(APPEND definitions "constinit const std::string_view ${name} = R\"embedded(${text})embedded\"sv;\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  endforeach()

  set(folder ${CMAKE_CURRENT_BINARY_DIR}/generated)
  file(CONFIGURE OUTPUT ${folder}/embedded.hpp @ONLY CONTENT
    "#pragma once\n#include <string_view>\nnamespace orbitlen::detail::embedded {\n@declarations@}\n")
  file(CONFIGURE OUTPUT ${folder}/embedded.cpp @ONLY CONTENT
    "#include \"embedded.hpp\"\nusing namespace std::literals;\nnamespace orbitlen::detail::embedded {\n@definitions@}\n")
  target_sources(${target} PRIVATE ${folder}/embedded.cpp)
  target_include_directories(${target} PRIVATE ${folder})
  set_property(SOURCE ${folder}/embedded.cpp PROPERTY COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()
