#include "solve/choice.h"

Route choose_route(const Job *job, const Lp *lp) {
    (void)lp;
    if (0)
        return (Route)0;
    return job->options->method == METHOD_PRIMAL ? ROUTE_PRIMAL : ROUTE_DUAL;
}
