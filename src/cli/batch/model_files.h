/* The models that the command line names. */
#pragma once

#include "base/names.h"

/* Appends a file's path, or those of the model files in a folder, in byte order, with a warning
 * that names the folder's other files. A folder without a model is appended itself, to fail in its
 * turn. False when out of memory. */
bool list_models(const char *path, Names *models);
