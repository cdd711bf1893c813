#include "solve/stats.h"

void stats_add_stage(Stages *stages, const char *name, int64_t iterations, double seconds) {
    int k = 0;
    while (k < stages->count && strcmp(stages->stage[k].name, name) != 0)
        k++;
    if (k == MOST_STAGES)
        return;
    if (k == stages->count)
        stages->stage[stages->count++] = (splp_stage){name, 0, 0};
    stages->stage[k].iterations += iterations;
    stages->stage[k].seconds += seconds;
}
