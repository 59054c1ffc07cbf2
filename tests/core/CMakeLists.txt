file(GLOB test_sources CONFIGURE_DEPENDS *.cpp)
list(FILTER test_sources EXCLUDE REGEX "/main\\.cpp$")
add_executable(core_tests ${test_sources})
target_link_libraries(core_tests PRIVATE kmeans_core)

# Catch2 2 is a single header. Catch2 3 is a compiled library, which WebAssembly needs built from source.
find_host_header(catch2_ROOT catch2/catch.hpp)
if(catch2_ROOT)
  # Sanitizing Catch2 itself would double the time that it takes to compile.
  add_library(catch_main STATIC main.cpp)
  use_header_library(catch_main catch2 catch.hpp)
  target_compile_definitions(catch_main PUBLIC KMEANS_CATCH2_V2)
  target_compile_options(catch_main PRIVATE -O0 -g0 -fno-sanitize=all)
  target_link_libraries(core_tests PRIVATE catch_main)
  target_precompile_headers(core_tests PRIVATE <catch2/catch.hpp> <functional> <numeric> <optional> <span>)
elseif(EMSCRIPTEN)
  include(FetchContent)
  set(CATCH_CONFIG_NO_POSIX_SIGNALS ON CACHE BOOL "")
  FetchContent_Declare(Catch2 GIT_REPOSITORY https://github.com/catchorg/Catch2.git GIT_TAG v3.7.1 GIT_SHALLOW ON)
  FetchContent_MakeAvailable(Catch2)
  target_link_libraries(core_tests PRIVATE Catch2::Catch2WithMain)
else()
  find_package(Catch2 3 REQUIRED)
  target_link_libraries(core_tests PRIVATE Catch2::Catch2WithMain)
endif()

# The code under test keeps its optimisation; optimising the tests would only slow their build.
# As a library's, these flags come after those that the core passes on.
add_library(unoptimised INTERFACE)
target_compile_options(unoptimised INTERFACE -O0 -fno-lto)
target_link_libraries(core_tests PRIVATE unoptimised)

if(EMSCRIPTEN)
  # The project's own "type" would make Node read the glue as an ES module.
  file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/package.json "{ \"type\": \"commonjs\" }\n")
  target_link_options(core_tests PRIVATE -O1 -sSINGLE_FILE -sEXIT_RUNTIME -sENVIRONMENT=node)
endif()

add_test(NAME core COMMAND core_tests)
