# The glue and WASM of the library (kmeans) and of the embed script (kmeans_embed), which scripts/core.mjs packs.

file(GLOB binding_sources CONFIGURE_DEPENDS src/wasm/*.cpp)
list(FILTER binding_sources EXCLUDE REGEX "/edition\\.cpp$")
add_library(bindings OBJECT ${binding_sources})
target_link_libraries(bindings PUBLIC kmeans_core)

add_executable(kmeans src/wasm/edition.cpp)
target_compile_definitions(kmeans PRIVATE KMEANS_WHOLE_LIBRARY=true)
target_link_libraries(kmeans PRIVATE bindings)

add_executable(kmeans_embed src/wasm/edition.cpp)
target_compile_definitions(kmeans_embed PRIVATE KMEANS_WHOLE_LIBRARY=false)
target_link_libraries(kmeans_embed PRIVATE bindings)
# Emscripten's smaller allocator.
target_link_options(kmeans_embed PRIVATE -sMALLOC=emmalloc)

# The embed script has a size limit, so only the files with inner loops are compiled for speed.
set(hot_sources ${core_sources})
list(FILTER hot_sources INCLUDE REGEX
  "/(assign/.*|point_store|vectors|exact_sums|weighted_sums|costs|color|color_table|picture|moves|transport|partition|lloyd|coverage|weighted_draw|local_search|distance_sums|columns)\\.cpp$")
list(FILTER hot_sources EXCLUDE REGEX "/assigner\\.cpp$")
# Emscripten 3.1 turns inlining off along with -Os and -Oz, which makes the code both larger and ten times slower.
target_compile_options(kmeans_core PUBLIC -Oz -flto -finline-functions -fno-vectorize -fno-slp-vectorize)
set_source_files_properties(${hot_sources} PROPERTIES COMPILE_OPTIONS -Os)

# Linking with -Oz would bring in a memcpy that goes byte by byte.
# The library hands over the compiled module, so the glue needs no file access and no Node imports.
# Without dynamic execution it runs under a content security policy that forbids eval.
target_link_options(bindings INTERFACE
  -Os -flto --bind -sMODULARIZE -sEXPORT_NAME=createCore -sENVIRONMENT=web -sINCOMING_MODULE_JS_API=instantiateWasm
  -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0 -sINITIAL_MEMORY=4194304 -sMEMORY_GROWTH_GEOMETRIC_CAP=8388608 $<$<BOOL:${KMEANS_PROFILE}>:--profiling-funcs>)
