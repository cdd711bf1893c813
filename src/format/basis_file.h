/* Standard MPS basis files. They list the differences from the basis of all logicals: XL and XU
 * pair a basic column with a row at its lower or upper bound, and UL puts a column at its upper. */
#pragma once

#include "base/log.h"
#include "base/watch.h"
#include "model/model.h"
#include "model/solution.h"

/* Reads those of HiGHS too. The statuses are as the file gives them, and need not make a basis. */
bool basis_file_read(const char *path, Model *model, Log *log, Watch *watch, BasisStatus *basis);

bool basis_file_write(const char *path, const Model *model, const BasisStatus *basis, Log *log,
                      Watch *watch);
