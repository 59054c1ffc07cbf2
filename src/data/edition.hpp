#pragma once

namespace kmeans {

/// False in the embed script's module. The linker drops whatever is used only when it is true: what the
/// element never calls, and speed-ups for larger data than it shows. Labels are the same either way.
extern const bool kWholeLibrary;

}  // namespace kmeans
