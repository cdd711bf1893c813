/* Writes a model as free MPS or in LP format, with numbers that read back exactly. */
#pragma once

#include "format/numeral.h"

/* The path ends in .mps or .lp, and then perhaps in .gz. If the file is for an exact solve, a
 * range gets all its digits, however many. */
bool write_model(const char *path, const Model *model, bool is_exact, Log *log, Watch *watch);

/* Logs the error if the path does not end so. */
bool has_model_suffix(const char *path, Log *log);

/* For the two writers: a model with names that the format can hold. The objective's is the last
 * of the rows'. */
typedef struct {
    const Model *model;
    Matrix a; /* the model's, and the entries that are too small for a double */
    Names rows, columns;
    const char *name;
    bool is_exact;
} NamedLp;

/* The first returns how many ranges it could not write exactly. The second needs A by row. */
Index mps_write(TextWriter *out, const NamedLp *named);
void lp_file_write(TextWriter *out, const NamedLp *named, const Matrix *by_row);
