/* The basis files of HiGHS, which give a status for every column and row: in order in version 1,
 * and by name in version 2. */
#pragma once

#include "io/line_reader.h"
#include "model/model.h"
#include "model/solution.h"

/* Whether a file that starts with this text is one. */
bool starts_highs_basis(Text text);

/* The model's names must have their tables. */
bool highs_basis_read(LineReader *input, const Model *model, BasisStatus *basis);
