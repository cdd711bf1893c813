/* The reader of fixed and free MPS. */
#pragma once

#include "format/read.h"
#include "io/line_reader.h"

/* Free the model whether or not this succeeds. */
bool mps_read(LineReader *input, const ReadSettings *settings, Model *model);
