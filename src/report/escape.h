/* Users' bytes as text in each kind of output. */
#pragma once

#include <stdio.h>

/* For a terminal: control characters and bytes that are not UTF-8 appear as \xNN. */
void put_visible(FILE *out, const char *text);

/* The columns that put_visible takes. */
int visible_width(const char *text);

/* One word for a POSIX shell, in quotes if it needs them. */
void put_shell_word(FILE *out, const char *text);

/* A JSON string, or null. A byte that is not UTF-8 is read as Latin-1. */
void put_json_string(FILE *out, const char *text);

/* Text between the tags of HTML, made visible. After `most` bytes an ellipsis stands for the rest.
 */
void put_html_text(FILE *out, const char *text, size_t most);

/* A CSV field. Text that a spreadsheet would take for a formula, or for a number, gets an
 * apostrophe in front, and so does text that starts with one. */
void put_csv_text(FILE *out, const char *text);
