/* Writes a model as free MPS or in LP format, with numbers that read back exactly. */
#ifndef SPLP_FORMAT_WRITE_H
#define SPLP_FORMAT_WRITE_H

#include "format/sink.h"
#include "model/model.h"

/* The path ends in .mps or .lp, and then perhaps in .gz. */
bool write_model(const char *path, const Model *model, Log *log, Watch *watch);

/* For the two writers: a model with names that the format can hold. The objective's is the last
 * of the rows'. */
typedef struct {
    const Lp *lp;
    Names rows, columns;
    const char *name;
} NamedLp;

/* The first returns how many ranges it could not write exactly. The second needs A by row. */
Index mps_write(Sink *sink, const NamedLp *model);
void lp_file_write(Sink *sink, const NamedLp *model, const Matrix *by_row);

#endif
