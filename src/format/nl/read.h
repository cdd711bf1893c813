/* AMPL's .nl files, as far as they hold an LP. splp-clients(7) states the limits. */
#pragma once

#include "format/nl/header.h"
#include "format/read.h"

bool starts_text_nl_file(Text start);
bool starts_binary_nl_file(Text start);

/* The reader is raw for a binary file. Free the model whether or not this succeeds. */
bool nl_file_read(LineReader *input, const ReadSettings *settings, Model *model);

/* What a file holds for the solver beside the model. */
typedef struct {
    Pool pool;
    bool has_header; /* even after a failure, which a .sol file can then report */
    NlHeader header;
    int8_t *basis[2]; /* by splp_part, of splp_basis_status; NULL if the file gives none */
} NlExtras;

/* Free the pool whether or not this succeeds. */
bool nl_file_read_extras(const char *path, Log *log, Watch *watch, NlExtras *extras);
