cmake_minimum_required(VERSION 3.16)
project(kmeans LANGUAGES CXX)

option(KMEANS_TESTS "Build the Catch2 tests" ON)
option(KMEANS_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(KMEANS_PROFILE "Keep function names in the WebAssembly module" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/HeaderLibrary.cmake)

# A fused multiply-add rounds differently, and results must be the same everywhere.
add_compile_options(-Wall -Wextra -ffp-contract=off -fno-math-errno)

if(EMSCRIPTEN)
  add_compile_options(-msimd128 -mnontrapping-fptoint -msign-ext -fwasm-exceptions)
  add_link_options(-fwasm-exceptions -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=1048576)
elseif(KMEANS_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS src/data/*.cpp src/cluster/*.cpp src/evaluate/*.cpp src/palette/*.cpp src/scene/*.cpp)
add_library(kmeans_core STATIC ${core_sources})
target_include_directories(kmeans_core PUBLIC src)
target_compile_definitions(kmeans_core PUBLIC JSON_NO_IO)
use_header_library(kmeans_core nlohmann json.hpp)

# Parsing these again for every file would be half of the build.
target_precompile_headers(kmeans_core PRIVATE
  <algorithm> <array> <bit> <cmath> <functional> <memory> <numeric> <optional> <span> <string> <vector>)

if(EMSCRIPTEN)
  include(cmake/WasmModule.cmake)
endif()

if(KMEANS_TESTS)
  enable_testing()
  add_subdirectory(tests/core)
endif()
