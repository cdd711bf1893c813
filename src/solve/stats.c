#include "solve/stats.h"

void stats_add_stage(SolveStats *stats, const char *name, int64_t iterations, double seconds) {
    int k = 0;
    while (k < stats->stages && strcmp(stats->stage[k].name, name) != 0)
        k++;
    if (k == MOST_STAGES)
        return;
    if (k == stats->stages)
        stats->stage[stats->stages++] = (splp_stage){name, 0, 0};
    stats->stage[k].iterations += iterations;
    stats->stage[k].seconds += seconds;
}
