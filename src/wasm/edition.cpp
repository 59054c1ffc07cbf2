#include "data/edition.hpp"

const bool kmeans::kWholeLibrary = KMEANS_WHOLE_LIBRARY;
