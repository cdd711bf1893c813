/* Scratch files, and problems read from text. */
#pragma once

#include "splp.h"

#include <stddef.h>

/* A path in a folder that is removed at exit. The same name gives the same path. */
const char *scratch_path(const char *name);

/* Writes a scratch file and returns its path. */
const char *scratch_file(const char *name, const void *bytes, size_t size);

/* The bytes of a file with a zero after them, to be freed. */
char *file_contents(const char *path, size_t *size);

typedef struct {
    splp_problem *problem;
    splp_result result;
    char log[4096]; /* warnings and errors, a line each */
} Reading;

/* Free `problem` afterwards. The Reading must stay in place while the problem lives. */
void read_file(Reading *reading, const char *path);
void read_bytes(Reading *reading, const void *bytes, size_t size);
void read_text(Reading *reading, const char *text);

/* These free the problem. */
void assert_optimum(Reading *r, double objective);
void assert_refusal(Reading *r, const char *message);
