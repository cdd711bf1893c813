/* Under the name splp-cbc the program takes CBC's arguments and writes its solution file, so that
 * PuLP can use it through COIN_CMD. */
#ifndef SPLP_CLI_CBC_H
#define SPLP_CLI_CBC_H

#include "cli/arguments.h"

bool is_called_as_cbc(const char *program);

/* As with CBC, the exit code is 0 whenever a solution file can tell the outcome. */
ExitCode run_as_cbc(char **words);

#endif
