/* --help. */
#ifndef SPLP_CLI_HELP_H
#define SPLP_CLI_HELP_H

#include <stdio.h>

void print_help(FILE *out);

#endif
