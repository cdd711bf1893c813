/* The words of CBC's command line that splp knows, and what each means here. */
#pragma once

#include <stdio.h>

/* The outputs come first. */
typedef enum {
    CBC_SOLUTION,
    CBC_BASIS_OUT,
    CBC_EXPORT,
    CBC_REPORT,
    CBC_CHECKPOINT,
    CBC_BASIS_IN,
    CBC_RESTART,
    CBC_START_VALUES,
    CBC_COLUMN_SCALES,
    CBC_MODEL,
    CBC_FILES
} CbcFile;

typedef enum {
    SETS_OPTION,
    CHOOSES,
    SETS_TOLERANCE,
    SETS_LISTING,
    SETS_LOG,
    NAMES_FILE,
    RELAXES,
    BRANCHES,
    HELPS,
    IDENTIFIES,
    IS_IMPLIED,
    HAS_NO_COUNTERPART,
    IS_REFUSED
} Effect;

/* A word may be cut short, down to its capitals. Only commands with a help text are listed. */
typedef struct {
    const char *word, *argument;
    Effect effect;
    CbcFile file;
    const char *option, *value, *help;
} Command;

/* A keyword of a command that CHOOSES. One without an option is what splp does anyway. A command
 * with an option of its own also takes on and off. */
typedef struct {
    const char *command, *keyword, *option, *value;
} Choice;

/* A command may have dashes before it, and = and its value after it. Both give NULL for a word that
 * they do not know. */
const Command *find_command(const char *word);
const Choice *find_choice(const Command *command, const char *keyword);

void print_cbc_help(FILE *out);
