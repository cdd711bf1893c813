/* Reference results for --expect: a table with tabs between its columns, whose first line names
 * them. The columns `file`, `status` and `objective` count, in any order. */
#pragma once

#include "base/names.h"
#include "report/report.h"

/* A zeroed table is empty. */
typedef struct {
    Pool pool;
    Names models;
    Expectation *expected; /* by model */
    Index capacity;
} ExpectationTable;

/* Explains any fault on standard error. Free the table whether or not this succeeds. */
bool expectations_read(ExpectationTable *table, const char *path);
void expectations_free(ExpectationTable *table);

/* Models match by their file's name, without its folder and without a suffix such as .gz. NULL if
 * there is none. */
const Expectation *expectation_for(const ExpectationTable *table, const char *path);

bool expectation_is_met(const Expectation *expected, splp_status status, double objective);
