/* Where the report goes. */
#ifndef SPLP_CLI_OUTPUT_H
#define SPLP_CLI_OUTPUT_H

#include <stdbool.h>
#include <stdio.h>

/* Opens a file, or standard output for NULL, and explains a failure. What the file holds is kept
 * until output_begin. */
FILE *output_open(const char *path);

/* Empties the file for the report. */
void output_begin(FILE *out);

/* Returns false, with an explanation, if anything could not be written. */
bool output_close(FILE *out, const char *path);

#endif
