/* The AMPL protocol: `splp STUB -AMPL [key=value ...]` reads STUB.nl and writes STUB.sol. */
#pragma once

#include "cli/arguments.h"

/* For both, `words` is argv. */
bool is_ampl_call(char *const *words);

/* The exit code is 0 once STUB.sol is written, even if that only says why nothing was solved. */
ExitCode run_for_ampl(char *const *words);

/* Sets the options of $splp_options, and then those of `words`, up to a NULL. Explains any fault on
 * standard error. */
ExitCode ampl_options_apply(splp_problem *problem, char *const *words, bool *relaxes);
