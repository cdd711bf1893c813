/* The options of the AMPL protocol: the solver's own, as key=value, and a few of AMPL's names. */
#pragma once

#include "cli/arguments.h"

/* Sets those of $splp_options, and then those of `words`, up to a NULL. Explains any fault on
 * standard error. */
ExitCode ampl_options_apply(splp_problem *problem, char *const *words, bool *relaxes);
