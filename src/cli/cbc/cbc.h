/* Under the name splp-cbc, or cbc, the program stands in for CBC on LPs: it takes CBC's arguments,
 * and writes its solution file and the lines of its log that clients read. */
#pragma once

#include "cli/arguments.h"

bool is_called_as_cbc(const char *program);

/* Under the name cbc the log goes to standard output, as CBC's does. linopy never reads standard
 * error, where errors would be lost and a long log would block. Call this before console_open. */
void cbc_join_streams(const char *program);

/* `words` is argv. As with CBC, the exit code is 0 whenever a solution file can tell the outcome.
 */
ExitCode run_as_cbc(char *const *words);
