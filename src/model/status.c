/* The names of the statuses, which the log needs as well as the user. */
#include "base/core.h"
#include "splp.h"

const char *splp_status_name(splp_status status) {
    static const char *const NAMES[] = {"unsolved",    "optimal",         "infeasible",
                                        "unbounded",   "iteration_limit", "time_limit",
                                        "interrupted", "imprecise",       "error"};
    return (Index)status >= 0 && (Index)status < LENGTH(NAMES) ? NAMES[status] : NULL;
}
