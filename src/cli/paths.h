/* File names. */
#pragma once

#include "base/pool.h"
#include "base/text.h"

/* A path without its folder, and the same without the suffix of a compressed file. */
Text base_name(Text path);
Text model_key(Text path);

bool is_folder(const char *path);

/* Whether two paths lead to one regular file, present or yet to be made. Either may be NULL, and
 * "-" is standard input. */
bool same_file(const char *a, const char *b);

/* Whether writing to a path adds to a stream; see io/write_target.h. */
bool is_stream(const char *path);

/* The relative path from a folder to a file, however the two were spelt. It is in the pool, or NULL
 * with the cause in errno. */
const char *path_seen_from(Pool *pool, const char *folder, const char *path);

/* A formatted string in the pool, or NULL. */
char *path_format(Pool *pool, const char *format, ...) PRINTF_LIKE(2, 3);
