/* The options of the command line: the solver's, and the program's own. */
#pragma once

#include "base/text.h"
#include "cli/arguments.h"

#include <stdio.h>

typedef struct {
    splp_option about;
    char letter; /* of the short form, or 0 */
    bool (*set)(Arguments *arguments, const char *value);
    size_t path_member; /* where a path is kept */
} Option;

static inline bool is_solver_option(Option option) {
    return option.about.name && !option.set && option.path_member == 0;
}

/* The name is NULL past the last, and where none is found. A letter of 0 searches by name. */
Option option_at(int index);
Option find_option(Text name, char letter);

/* An option as modelling tools write it: with any dashes before it, underscores for the dashes in
 * it, and perhaps = and a value; or by the name that AMPL's solvers have for it. */
Option find_client_option(const char *word);

static inline bool is_switch(splp_option option) {
    return !option.argument || strcmp(option.argument, "on|off") == 0;
}

/* "on" or "off" for the ways in which AMPL, Python and Julia say them; otherwise NULL. */
const char *switch_of(Text word);

void print_help(FILE *out);
