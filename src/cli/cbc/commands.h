/* CBC's command line. CBC obeys each command in turn; here they add up to one request. */
#pragma once

#include "cli/arguments.h"
#include "cli/cbc/vocabulary.h"
#include "report/cbc_forms.h"

typedef struct {
    splp_problem *problem;       /* takes the settings */
    const char *file[CBC_FILES]; /* NULL if it is not named */
    CbcListing listing;
    bool relaxes;  /* a command solves the LP relaxation */
    bool branches; /* one asks for an integer answer, to which the relaxation is only a step */
    bool wants_help, wants_version;
    double tolerance; /* the least of CBC's; infinite if none is given */
    Arguments style;  /* only the format, the values and the digits of splp's report are used */
} CbcRequest;

/* Reads up to a NULL, and explains any fault on standard error. */
bool cbc_commands_parse(CbcRequest *request, char *const *words);
