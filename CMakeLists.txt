cmake_minimum_required(VERSION 3.18...4.0)
project(rimhook LANGUAGES CXX)

option(RIMHOOK_WERROR "Treat the kernel's warnings as errors" OFF)
option(RIMHOOK_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

if(MSVC)
  message(FATAL_ERROR "rimhook needs GCC or Clang. On Windows, install it under WSL.")
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)
find_package(Threads REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS kernel/*/*.cpp)
nanobind_add_module(_core NOMINSIZE NOSTRIP NB_SUPPRESS_WARNINGS ${sources})
target_include_directories(_core PRIVATE kernel)
target_link_libraries(_core PRIVATE Threads::Threads)

# Each folder is compiled as one file, and so is nanobind, since most of the time would go to the
# same headers and templates again and again. So private names must differ within a folder.
foreach(source IN LISTS sources)
  get_filename_component(folder ${source} DIRECTORY)
  get_filename_component(folder ${folder} NAME)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
endforeach()
set_target_properties(_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
# GCC takes those files for headers, in which a private type would be a mistake.
target_compile_options(_core PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
if(TARGET nanobind-static)
  set_target_properties(nanobind-static PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endif()

# Residue arithmetic relies on each product and sum being rounded as it is written.
target_compile_options(_core PRIVATE -Wall -Wextra -Wshadow -Wno-psabi -ffp-contract=off
                                     -fno-fast-math -fopenmp-simd)
if(RIMHOOK_WERROR)
  target_compile_options(_core PRIVATE -Werror)
endif()
if(RIMHOOK_SANITIZE)
  target_compile_options(_core PRIVATE -O1 -g1 -fsanitize=address,undefined,float-cast-overflow
                                       -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  # Only the widest vector loops of this processor, which are the likeliest to overrun an array.
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64")
    target_compile_options(_core PRIVATE -march=native -DRIMHOOK_NATIVE)
  endif()
  target_link_options(_core PRIVATE -fsanitize=address,undefined)
endif()

install(TARGETS _core LIBRARY DESTINATION rimhook)
