/* Slices of several methods, side by side on threads. The first slice runs on the caller's thread,
 * which alone calls the user back. If it ends with the answer, the others are cut short and do not
 * count, so the result never depends on which thread is faster. */
#pragma once

#include "portfolio/contender.h"

/* Runs their slices on a team of at least `count` threads, or else one after the other. They log to
 * `control`, and stop when its watch expires. Returns how many of them count: all, or the first. */
int run_round(Team *team, Contender *const *contenders, int count, const SolveControl *control);
