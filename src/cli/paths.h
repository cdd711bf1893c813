/* File names, and the models that the command line names. */
#ifndef SPLP_CLI_PATHS_H
#define SPLP_CLI_PATHS_H

#include "base/names.h"

/* A path without its folder, and the same without a final .gz. */
Text base_name(Text path);
Text model_key(Text path);

bool is_folder(const char *path);

/* Whether two paths lead to one regular file, present or yet to be made. Either may be NULL, and
 * "-" is standard input. */
bool same_file(const char *a, const char *b);

/* Appends a file's path, or those of the model files in a folder, in byte order. A folder without
 * any is appended itself, to fail in its turn. False when out of memory. */
bool list_models(const char *path, Names *models);

/* A formatted string in the pool, or NULL. */
char *path_format(Pool *pool, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
