/* The reader of fixed and free MPS. */
#ifndef SPLP_FORMAT_MPS_H
#define SPLP_FORMAT_MPS_H

#include "format/read.h"
#include "format/source.h"

/* Free the model whether or not this succeeds. */
bool mps_read(Source *source, const ReadSettings *settings, Model *model);

#endif
